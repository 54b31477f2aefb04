namespace Hcf.Cluster;

/// <summary>An immutable snapshot of a run.</summary>
/// <param name="Run">The identifier that the run's leases and log events carry.</param>
/// <param name="ResumedEpochs">The number of epochs that were stored before this start of the run.</param>
internal sealed record RunStatus(string Run, long ResumedEpochs, IReadOnlyList<CaseStatus> Cases, LeasingStatus Leasing)
{
    public long StoredEpochs { get; } = Cases.Sum(@case => (long)@case.StoredEpochs);

    /// <summary>The expected number of epochs at the end. With a precision, it falls whenever a case stops early.</summary>
    public long TotalEpochs { get; } = Cases.Sum(@case => (long)@case.StoredEpochs + @case.MissingEpochs);

    public long ComputedEpochs => Math.Max(0, StoredEpochs - ResumedEpochs);

    /// <summary>The predicted cost of the missing epochs, divided by the predicted cost that is completed per second.</summary>
    /// <remarks>The value is null while no results arrive, and in the first seconds, when JIT compilation lowers the rate.</remarks>
    public double? SecondsLeft =>
        Leasing is { IsWaitingForWorkers: false, IsQueued: false, ElapsedSeconds: >= 3, WorkPerSecond: > 0 and double workRate }
            ? Cases.Sum(@case => @case.MissingSeconds) / workRate
            : null;
}

/// <summary>The coordinator's half of a run's status.</summary>
internal sealed record LeasingStatus
{
    /// <summary>The time since this process started the run.</summary>
    public double ElapsedSeconds { get; init; }

    /// <summary>The present rate. <see cref="NodeStatus.EpochsPerSecond"/> is each node's share of it.</summary>
    public double EpochsPerSecond { get; init; }

    /// <summary>The present rate, with each epoch weighted by its predicted time in seconds.</summary>
    public double WorkPerSecond { get; init; }

    /// <summary>The mean number of workers that computed, over the same time as the rate.</summary>
    public double BusyWorkers { get; init; }

    /// <summary>The computing time of the leases that delivered new epochs, summed over the workers.</summary>
    public double CpuSeconds { get; init; }

    /// <summary>Whether the run has no lease, because another run of its pool goes first.</summary>
    public bool IsQueued { get; init; }

    /// <summary>Each process that provides workers. Of the nodes that are gone or refused, only the latest are kept.</summary>
    public IReadOnlyList<NodeStatus> Nodes { get; init; } = [];

    public ProcessUsage? Usage { get; init; }

    /// <summary>Whether there are epochs to compute and no worker to take them.</summary>
    public bool IsWaitingForWorkers { get; init; }

    /// <summary>The number of leases that delivered new epochs.</summary>
    public long CompletedLeases { get; init; }

    /// <summary>The number of reissued leases for each cause that has occurred.</summary>
    public IReadOnlyDictionary<ReissueCause, long> Reissues { get; init; } = new Dictionary<ReissueCause, long>();

    public long ReissuedLeases => Reissues.Values.Sum();

    /// <summary>The number of epochs that failed in every attempt.</summary>
    public int FailedEpochs { get; init; }
}
