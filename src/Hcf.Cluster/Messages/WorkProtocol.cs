namespace Hcf.Cluster;

// All messages between a worker and the coordinator. Any of them may be lost, duplicated or reordered.
// A session is one start of a coordinator. Its identifier is always new, so that results for another coordinator are never accepted.

/// <summary>A worker's heartbeat. It is sent when the worker starts, and then about every second.</summary>
/// <param name="Worker">The worker's name, which is unique among all nodes.</param>
/// <param name="Node">The name of the worker's process.</param>
/// <param name="Session">The session of the worker's leases, or an empty string before its first lease.</param>
/// <param name="Holding">The leases that the worker has received and not yet answered.</param>
/// <param name="Seen">The latest lease that the worker has received or been asked about.</param>
internal sealed record WorkWanted(string Worker, string Node, string Session, long[] Holding, long Seen)
{
    /// <summary>The memory that the worker's process may use.</summary>
    public long NodeBytes { get; init; } = long.MaxValue;
}

/// <summary>Sent after a lease that a worker does not list. If this query arrives first, the lease counts as lost, not delayed.</summary>
internal sealed record LeaseQuery(string Session, long Lease);

/// <summary>A range of epochs to compute.</summary>
/// <param name="Part">The index of the part in the run's store.</param>
/// <param name="CaseText">The whole case, so that a worker needs no study. Empty if the worker's last lease had the same part.</param>
internal sealed record Lease(string Session, long Id, int Part, string CaseText, int First, int Count)
{
    /// <summary>The number of the run within the session.</summary>
    public int Run { get; init; }

    /// <summary>The run's identifier, for the log.</summary>
    public string RunName { get; init; } = "";

    /// <summary>The case's number, for the log.</summary>
    public int Case { get; init; }

    /// <summary>The shortest time between heartbeats while the worker holds this lease. It limits the load in a large cluster.</summary>
    public double QuietSeconds { get; init; }

    /// <summary>Whether the node's other workers may need the memory of this case as soon as this worker has no lease.</summary>
    public bool IsLarge { get; init; }
}

/// <summary>The rows of a lease. The message names their run, part and epochs, so they count even if the lease was reissued.</summary>
/// <param name="Seconds">How long the worker computed.</param>
internal sealed record LeaseComputed(string Session, string Worker, long Lease, int Part, int First, double[] Rows, double Seconds)
{
    public int Run { get; init; }
}

/// <summary>One epoch of a lease could not be computed, and the worker returns the lease.</summary>
internal sealed record LeaseFailed(string Session, string Worker, long Lease, int Epoch, string Reason)
{
    public int Run { get; init; }
}

/// <summary>An own rule gave no answer, and no other attempt on this worker would succeed. The worker returns the lease.</summary>
/// <param name="IsUnavailable">Whether the worker may not or cannot run the rule. Otherwise the rule is wrong.</param>
internal sealed record RuleFailed(string Session, string Worker, long Lease, int Case, int Epoch, string Reason, bool IsUnavailable)
{
    public int Run { get; init; }
}
