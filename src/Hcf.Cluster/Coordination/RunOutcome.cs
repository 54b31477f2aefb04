namespace Hcf.Cluster;

/// <summary>How a run ended. All results that had arrived by then are stored.</summary>
/// <param name="AbandonedCases">The cases in which so many epochs failed that the rest was not tried.</param>
internal sealed record RunOutcome(bool WasInterrupted, IReadOnlyList<FailedEpoch> Failures, IReadOnlyList<int> AbandonedCases)
{
    /// <summary>The failure of an own rule, which ended the run at once.</summary>
    public FailedEpoch? RuleFailure { get; init; }

    /// <summary>Whether the interrupt came from a client of a pool.</summary>
    public bool WasCancelled { get; init; }

    public bool HasFailed => Failures.Count > 0 || RuleFailure is not null;

    /// <summary>The final state of a run, or null if it has not ended.</summary>
    public static RunState? EndOf(Task<RunOutcome> outcome) =>
        !outcome.IsCompleted ? null : outcome.IsCompletedSuccessfully ? outcome.Result.State() : RunState.Failed;

    public RunState State() =>
        WasCancelled ? RunState.Cancelled : WasInterrupted ? RunState.Interrupted : HasFailed ? RunState.Failed : RunState.Finished;
}
