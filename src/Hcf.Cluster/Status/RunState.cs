namespace Hcf.Cluster;

internal enum RunState
{
    Running,
    Waiting,
    Finished,
    Interrupted,
    Failed,

    /// <summary>Its process ended without a word. Only its folder can show that.</summary>
    Crashed,
}

internal static class RunStates
{
    public static bool HasEnded(this RunState state) => state is not (RunState.Running or RunState.Waiting);
}

/// <summary>Why a lease goes out again.</summary>
internal enum ReissueCause
{
    /// <summary>It or its result went missing on the way.</summary>
    Lost,

    Overdue,

    /// <summary>It is late, and another node has nothing to do.</summary>
    Straggling,

    /// <summary>Its worker or its node has gone.</summary>
    LeftBehind,
}
