using Akka.Actor;

namespace Hcf.Cluster;

// The messages between the actors of the coordinator's process.

/// <summary>The aggregator has stored some results.</summary>
/// <param name="Bytes">The size of the rows that the aggregator received.</param>
/// <param name="Goals">The number of epochs that each part now needs, if that number may have changed.</param>
internal sealed record EpochsStored(long Bytes, IReadOnlyList<(int Part, int Goal)> Goals);

/// <summary>Asks the aggregator to store the results that it has received, and to stop.</summary>
internal sealed record CloseStore;

/// <summary>Tells the coordinator a node's new state. The coordinator accepts results only from active or silent nodes.</summary>
internal sealed record NodeChanged(string Node, Address Address, NodeState State);

/// <summary>Tells the coordinator that a node has sent a heartbeat.</summary>
internal sealed record NodeHeard(string Node, ProcessUsage Usage);

/// <summary>Asks the coordinator to store the results that have arrived, and to end a run.</summary>
/// <param name="IsCancel">Whether a client of a pool asks for it.</param>
internal sealed record InterruptRun(int Run, bool IsCancel) : INoSerializationVerificationNeeded;
