namespace Hcf.Cluster;

internal enum NodeState
{
    Active,

    /// <summary>It does not answer, and has not been given up yet.</summary>
    Silent,

    /// <summary>It crashed, froze or was cut off. It turns active again if it comes back.</summary>
    Lost,

    /// <summary>It said goodbye.</summary>
    Left,

    /// <summary>Its build would give different numbers.</summary>
    Refused,
}

internal static class NodeStates
{
    /// <summary>Whether the run still counts on it.</summary>
    public static bool IsPresent(this NodeState state) => state is NodeState.Active or NodeState.Silent;
}

/// <summary>What one process is doing for a run.</summary>
/// <param name="Name">Its machine and process id.</param>
/// <param name="Workers">The workers that it has, or had when it went.</param>
/// <param name="Epochs">Those that it was the first to deliver in this run.</param>
/// <param name="EpochsPerSecond">Its part of the run's present rate.</param>
internal sealed record NodeStatus(string Name, NodeState State, int Workers, long Epochs, double EpochsPerSecond)
{
    /// <summary>The one that it has been computing for longest; null if it has none.</summary>
    public LeaseStatus? Lease { get; init; }

    /// <summary>As it last told; null before that, and once it has gone.</summary>
    public ProcessUsage? Usage { get; init; }

    /// <summary>The time since its last message.</summary>
    public double QuietSeconds { get; init; }
}

/// <summary>A lease that is being computed.</summary>
/// <param name="Seconds">Since its turn came.</param>
/// <param name="IsLate">Whether it has taken far longer than expected.</param>
internal sealed record LeaseStatus(int Case, double Seconds, bool IsLate);
