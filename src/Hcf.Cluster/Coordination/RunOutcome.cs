namespace Hcf.Cluster;

/// <summary>How a run ended. All that had arrived by then is stored.</summary>
/// <param name="AbandonedCases">The cases in which so many epochs failed that the rest was not tried.</param>
internal sealed record RunOutcome(bool WasInterrupted, IReadOnlyList<FailedEpoch> Failures, IReadOnlyList<int> AbandonedCases)
{
    /// <summary>Null while the run lasts.</summary>
    public static RunState? EndOf(Task<RunOutcome> outcome) => !outcome.IsCompleted ? null
        : !outcome.IsCompletedSuccessfully ? RunState.Failed
        : outcome.Result.WasInterrupted ? RunState.Interrupted
        : outcome.Result.Failures.Count > 0 ? RunState.Failed : RunState.Finished;
}
