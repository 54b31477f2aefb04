using Akka.Actor;

namespace Hcf.Cluster;

/// <summary>A run whose coordinator has started.</summary>
/// <param name="Coordinator">Where workers ask for work.</param>
/// <param name="Outcome">Ends once no actor uses the store any more. It throws if the store failed.</param>
internal sealed record ActiveRun(IActorRef Coordinator, StatusBoard Status, Task<RunOutcome> Outcome)
{
    /// <summary>With a state that is an end comes the run's last status.</summary>
    public (RunState State, RunStatus Status) Read()
    {
        RunState? end = RunOutcome.EndOf(Outcome);
        RunStatus status = Status.Read();
        return (end ?? (status.Leasing.IsWaitingForWorkers ? RunState.Waiting : RunState.Running), status);
    }

    /// <summary>Waits for the run's end, whatever that is, but no longer than some time.</summary>
    public async Task<bool> EndsWithinAsync(TimeSpan time)
    {
        await Task.WhenAny(Outcome, Task.Delay(time));
        return Outcome.IsCompleted;
    }
}
