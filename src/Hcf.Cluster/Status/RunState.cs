namespace Hcf.Cluster;

internal enum RunState
{
    Running,
    Waiting,
    Finished,
    Interrupted,
    Failed,

    /// <summary>The run's process ended unexpectedly. Only a reader of the folder can see this state.</summary>
    Crashed,

    /// <summary>Another run of the pool goes first.</summary>
    Queued,

    /// <summary>A client has stopped the run on its pool. Unlike an interrupted run, it does not resume with the pool.</summary>
    Cancelled,
}

internal static class RunStates
{
    public static bool HasEnded(this RunState state) => state is not (RunState.Running or RunState.Waiting or RunState.Queued);
}

internal enum ReissueCause
{
    /// <summary>The lease or its result was lost in transit.</summary>
    Lost,

    Overdue,

    /// <summary>The lease is late, and another node is idle.</summary>
    Straggling,

    /// <summary>The lease's worker or node is gone or silent.</summary>
    LeftBehind,
}
