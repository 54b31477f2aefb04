namespace Hcf.Cluster;

internal enum NodeState
{
    Active,

    /// <summary>The node does not answer, but the coordinator still waits for it.</summary>
    Silent,

    /// <summary>The node crashed, froze or was cut off. It becomes active again if it reconnects.</summary>
    Lost,

    /// <summary>The node was stopped, and told the coordinator.</summary>
    Left,

    /// <summary>The node's build would give different results.</summary>
    Refused,
}

internal static class NodeStates
{
    /// <summary>Whether the node is still part of the run.</summary>
    public static bool IsPresent(this NodeState state) => state is NodeState.Active or NodeState.Silent;
}

/// <param name="Name">The machine name and the process id.</param>
/// <param name="Workers">The number of workers that the node has, or had when it went away.</param>
/// <param name="Epochs">The number of epochs that this node delivered first in this run.</param>
/// <param name="EpochsPerSecond">The node's share of the run's present rate.</param>
internal sealed record NodeStatus(string Name, NodeState State, int Workers, long Epochs, double EpochsPerSecond)
{
    /// <summary>The node's oldest running lease, or null if it has none.</summary>
    public LeaseStatus? Lease { get; init; }

    /// <summary>The last reported usage. It is null before the first report, and after the node has gone.</summary>
    public ProcessUsage? Usage { get; init; }

    /// <summary>The time since the node's last message.</summary>
    public double QuietSeconds { get; init; }
}

/// <summary>A lease that is being computed.</summary>
/// <param name="Seconds">The time since the worker started the lease.</param>
/// <param name="IsLate">Whether the lease has taken far longer than expected.</param>
internal sealed record LeaseStatus(int Case, double Seconds, bool IsLate);
