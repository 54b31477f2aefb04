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

/// <summary>What one process is doing for a run.</summary>
/// <param name="Name">Its machine and process id.</param>
/// <param name="Workers">The workers that it has, or had when it went.</param>
/// <param name="Epochs">All that it has computed in this run.</param>
/// <param name="EpochsPerSecond">Over its workers' last few leases; 0 unless it is active.</param>
internal sealed record NodeStatus(string Name, NodeState State, int Workers, long Epochs, double EpochsPerSecond);
