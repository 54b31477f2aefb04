namespace Hcf.Cluster;

// These five are all that crosses between a worker and the coordinator. Any of them may be lost, doubled or overtaken.

/// <summary>A worker says that it is there and what it holds: when it starts, and then about every second.</summary>
/// <param name="Worker">Its name, unique among all nodes.</param>
/// <param name="Node">The process that it lives in.</param>
/// <param name="Run">The run that its leases are from; empty before its first.</param>
/// <param name="Holding">The leases that it has and has not answered.</param>
/// <param name="Seen">The latest lease that it has had, or been asked about.</param>
internal sealed record WorkWanted(string Worker, string Node, string Run, long[] Holding, long Seen);

/// <summary>Follows a lease that a worker does not report. If this gets there without it, it is lost, and not just slow.</summary>
internal sealed record LeaseQuery(string Run, long Lease);

/// <summary>A range of epochs to compute.</summary>
/// <param name="Run">New for each start of a coordinator, so that nothing from another one is taken for a result.</param>
/// <param name="Part">Where its rows belong in the run's store.</param>
/// <param name="CaseText">The whole case, so that a worker needs no study. Empty if its last lease was of the same part.</param>
internal sealed record Lease(string Run, long Id, int Part, string CaseText, int First, int Count)
{
    /// <summary>The case's number, for the log.</summary>
    public int Case { get; init; }

    /// <summary>The least time between two <see cref="WorkWanted"/> while it is held, so that a large cluster sends no more.</summary>
    public double QuietSeconds { get; init; }
}

/// <summary>A lease's rows. It says where they belong, so they count even after the lease has gone out again.</summary>
/// <param name="Seconds">How long the worker computed.</param>
internal sealed record LeaseComputed(string Run, string Worker, long Lease, int Part, int First, double[] Rows, double Seconds);

/// <summary>One epoch of a lease could not be computed, and the lease is given back.</summary>
internal sealed record LeaseFailed(string Run, string Worker, long Lease, int Epoch, string Reason);
