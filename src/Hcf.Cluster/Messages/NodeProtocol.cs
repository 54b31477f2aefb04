namespace Hcf.Cluster;

// The messages between a worker node's agent and the coordinator's admission actor. The agent repeats a request until it is answered. Every
// build must be able to read NodeHello and NodeRefused from every other build, so their fields never change.

/// <summary>A node that has joined the cluster asks to take part in the run.</summary>
/// <param name="Process">Distinguishes a process that rejoins from another process with the same name.</param>
/// <param name="Incarnation">Akka's unique identifier of the node's actor system.</param>
internal sealed record NodeHello(string Name, string Process, long Incarnation, NodeBuild Build);

/// <summary>The node is refused, because it would give different results. The message carries the coordinator's build.</summary>
internal sealed record NodeRefused(NodeBuild Build);

/// <summary>The node may start its workers.</summary>
/// <param name="Run">The identifier of the run or of the pool.</param>
/// <param name="Name">The node's name among the coordinator's nodes.</param>
/// <param name="WorkerBytes">The memory that one worker needs for the run's largest case. It is 0 for a pool.</param>
internal sealed record NodeAdmitted(string Run, string Name, double WorkerBytes)
{
    public bool IsPool { get; init; }
}

/// <summary>The heartbeat of an admitted node. The answer shows that the coordinator is alive.</summary>
/// <param name="DroppedEvents">The number of warnings and errors since the last heartbeat that were not forwarded.</param>
internal sealed record NodeBeat(int DroppedEvents, double CpuCores, long MemoryBytes);

internal sealed record BeatHeard;

/// <summary>The node stops, and returns its leases.</summary>
internal sealed record NodeLeaving;

/// <summary>The node is no longer part of the run.</summary>
/// <param name="Ending">The run's final <see cref="RunState"/> in lower case, or an empty string if the run continues.</param>
internal sealed record NodeDismissed(string Ending);
