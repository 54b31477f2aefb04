namespace Hcf.Cluster;

// All messages between a worker and the coordinator. Any of them may be lost, duplicated or reordered.

/// <summary>A worker's heartbeat. It is sent when the worker starts, and then about every second.</summary>
/// <param name="Worker">The worker's name, which is unique among all nodes.</param>
/// <param name="Node">The name of the worker's process.</param>
/// <param name="Run">The run of the worker's leases, or an empty string before its first lease.</param>
/// <param name="Holding">The leases that the worker has received and not yet answered.</param>
/// <param name="Seen">The latest lease that the worker has received or been asked about.</param>
internal sealed record WorkWanted(string Worker, string Node, string Run, long[] Holding, long Seen);

/// <summary>Sent after a lease that a worker does not list. If this query arrives first, the lease counts as lost, not delayed.</summary>
internal sealed record LeaseQuery(string Run, long Lease);

/// <summary>A range of epochs to compute.</summary>
/// <param name="Run">New for each start of a coordinator, so that results for another coordinator are never accepted.</param>
/// <param name="Part">The index of the part in the run's store.</param>
/// <param name="CaseText">The whole case, so that a worker needs no study. Empty if the worker's last lease had the same part.</param>
internal sealed record Lease(string Run, long Id, int Part, string CaseText, int First, int Count)
{
    /// <summary>The case's number, for the log.</summary>
    public int Case { get; init; }

    /// <summary>The shortest time between heartbeats while the worker holds this lease. It limits the load in a large cluster.</summary>
    public double QuietSeconds { get; init; }
}

/// <summary>The rows of a lease. The message names their part and epochs, so they count even if the lease was reissued.</summary>
/// <param name="Seconds">How long the worker computed.</param>
internal sealed record LeaseComputed(string Run, string Worker, long Lease, int Part, int First, double[] Rows, double Seconds);

/// <summary>One epoch of a lease could not be computed, and the worker returns the lease.</summary>
internal sealed record LeaseFailed(string Run, string Worker, long Lease, int Epoch, string Reason);

/// <summary>An own rule gave no answer, and no other attempt on this worker would succeed. The worker returns the lease.</summary>
/// <param name="IsUnavailable">Whether the worker may not or cannot run the rule. Otherwise the rule is wrong.</param>
internal sealed record RuleFailed(string Run, string Worker, long Lease, int Case, int Epoch, string Reason, bool IsUnavailable);
