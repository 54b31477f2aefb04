using Akka.Actor;

namespace Hcf.Cluster;

/// <summary>A run whose coordinator has started.</summary>
/// <param name="Coordinator">The actor that workers ask for work.</param>
/// <param name="Number">The coordinator's number for the run.</param>
/// <param name="Outcome">Completes when no actor uses the store any more. It throws if the store failed.</param>
internal sealed record ActiveRun(IActorRef Coordinator, int Number, StatusBoard Status, Task<RunOutcome> Outcome)
{
    /// <summary>The state and the status of the run. If the state is final, the status is final too.</summary>
    public (RunState State, RunStatus Status) Read()
    {
        RunState? end = RunOutcome.EndOf(Outcome);
        RunStatus status = Status.Read();
        RunState present = status.Leasing.IsQueued ? RunState.Queued
            : status.Leasing.IsWaitingForWorkers ? RunState.Waiting
            : RunState.Running;
        return (end ?? present, status);
    }

    public RunProgress ReadProgress()
    {
        (RunState state, RunStatus status) = Read();
        return RunProgress.Of(state, status);
    }

    /// <summary>Ends the run as cancelled, unless it is already ending.</summary>
    public void Cancel() => Coordinator.Tell(new InterruptRun(Number, IsCancel: true));

    public void Move(QueuePlace place) => Coordinator.Tell(new MoveRun(Number, place));
}
