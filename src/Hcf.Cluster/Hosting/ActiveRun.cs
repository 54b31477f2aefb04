using Akka.Actor;

namespace Hcf.Cluster;

/// <summary>A run whose coordinator has started.</summary>
/// <param name="Coordinator">The actor that workers ask for work.</param>
/// <param name="Outcome">Completes when no actor uses the store any more. It throws if the store failed.</param>
internal sealed record ActiveRun(IActorRef Coordinator, StatusBoard Status, Task<RunOutcome> Outcome)
{
    /// <summary>The state and the status of the run. If the state is final, the status is final too.</summary>
    public (RunState State, RunStatus Status) Read()
    {
        RunState? end = RunOutcome.EndOf(Outcome);
        RunStatus status = Status.Read();
        return (end ?? (status.Leasing.IsWaitingForWorkers ? RunState.Waiting : RunState.Running), status);
    }

    /// <summary>Waits up to a given time for the run to end, and returns whether it has ended in any state.</summary>
    public async Task<bool> EndsWithinAsync(TimeSpan time)
    {
        await Task.WhenAny(Outcome, Task.Delay(time));
        return Outcome.IsCompleted;
    }
}
