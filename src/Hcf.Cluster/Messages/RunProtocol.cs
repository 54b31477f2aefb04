using Akka.Actor;

namespace Hcf.Cluster;

// What the actors of the coordinator's own process tell each other.

/// <summary>The aggregator has stored some results.</summary>
/// <param name="Bytes">The size of their rows as they were handed over.</param>
/// <param name="Goals">The epochs that parts need now, for all whose needs may have changed.</param>
internal sealed record EpochsStored(long Bytes, IReadOnlyList<(int Part, int Goal)> Goals);

/// <summary>Asks the aggregator to store what it has been sent and stop.</summary>
internal sealed record CloseStore;

/// <summary>Tells the coordinator what has become of a node. It takes work only from those that are active or silent.</summary>
internal sealed record NodeChanged(string Node, Address Address, NodeState State);

/// <summary>Tells the coordinator that a node has spoken.</summary>
internal sealed record NodeHeard(string Node, ProcessUsage Usage);

/// <summary>Asks the coordinator to store what has arrived and end.</summary>
internal sealed record InterruptRun : INoSerializationVerificationNeeded;
