namespace Hcf.Cluster;

// What crosses between a worker node's agent and the coordinator's reception. The agent repeats itself until it is answered.
// Every build must read NodeHello and NodeRefused from every other, so their fields never change.

/// <summary>A node that has joined the cluster asks to take part in the run.</summary>
/// <param name="Process">Tells a process that comes back from another one with the same name.</param>
/// <param name="Incarnation">Akka's identity of its actor system.</param>
internal sealed record NodeHello(string Name, string Process, long Incarnation, NodeBuild Build);

/// <summary>The node would give other numbers than the coordinator, whose build this is.</summary>
internal sealed record NodeRefused(NodeBuild Build);

/// <summary>The node may start its workers.</summary>
/// <param name="Name">What it is called in this run.</param>
/// <param name="WorkerBytes">The memory that one worker needs for the run's largest case.</param>
internal sealed record NodeAdmitted(string Run, string Name, double WorkerBytes);

/// <summary>An admitted node asks whether the coordinator is still there.</summary>
/// <param name="DroppedEvents">Its warnings and errors since the last beat that were too many to forward.</param>
internal sealed record NodeBeat(int DroppedEvents, double CpuCores, long MemoryBytes);

/// <summary>The answer to a beat.</summary>
internal sealed record BeatHeard;

/// <summary>The node stops, and gives back its leases.</summary>
internal sealed record NodeLeaving;

/// <summary>The coordinator does not count on this node any more.</summary>
/// <param name="Ending">The <see cref="RunState"/> in which the run has ended, in lower case; empty if it goes on.</param>
internal sealed record NodeDismissed(string Ending);
