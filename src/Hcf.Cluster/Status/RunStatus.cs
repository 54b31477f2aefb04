namespace Hcf.Cluster;

/// <summary>One moment of a run. Nothing in it ever changes.</summary>
/// <param name="Run">The identity that its leases and log events carry.</param>
/// <param name="ResumedEpochs">The epochs that were stored before it started.</param>
internal sealed record RunStatus(string Run, long ResumedEpochs, IReadOnlyList<CaseStatus> Cases, LeasingStatus Leasing)
{
    public long StoredEpochs { get; } = Cases.Sum(@case => (long)@case.StoredEpochs);

    /// <summary>With a precision, this falls whenever a case stops early.</summary>
    public long TotalEpochs { get; } = Cases.Sum(@case => (long)@case.StoredEpochs + @case.MissingEpochs);

    public long ComputedEpochs => Math.Max(0, StoredEpochs - ResumedEpochs);

    /// <summary>What the missing epochs take at the present rate, each at its case's predicted cost.</summary>
    /// <remarks>Null while nothing arrives, and in the first seconds, whose rate is that of code being compiled.</remarks>
    public double? SecondsLeft => Leasing is { IsWaitingForWorkers: false, ElapsedSeconds: >= 3, WorkPerSecond: > 0 and double pace }
        ? Cases.Sum(@case => @case.MissingSeconds) / pace
        : null;
}

/// <summary>The coordinator's half of a run's status.</summary>
internal sealed record LeasingStatus
{
    /// <summary>Since this process started the run.</summary>
    public double ElapsedSeconds { get; init; }

    /// <summary>The present rate. <see cref="NodeStatus.EpochsPerSecond"/> is each node's part of it.</summary>
    public double EpochsPerSecond { get; init; }

    /// <summary>The same with each epoch weighed by its predicted seconds.</summary>
    public double WorkPerSecond { get; init; }

    /// <summary>Each process that lends workers, by name. Of those that are gone or refused, only the latest few are kept.</summary>
    public IReadOnlyList<NodeStatus> Nodes { get; init; } = [];

    /// <summary>The coordinator's own process.</summary>
    public ProcessUsage? Usage { get; init; }

    /// <summary>Whether there are epochs to compute and no worker to take them.</summary>
    public bool IsWaitingForWorkers { get; init; }

    /// <summary>The leases whose results held new epochs.</summary>
    public long CompletedLeases { get; init; }

    /// <summary>The leases that went out again. A cause without any is left out.</summary>
    public IReadOnlyDictionary<ReissueCause, long> Reissues { get; init; } = new Dictionary<ReissueCause, long>();

    public long ReissuedLeases => Reissues.Values.Sum();

    /// <summary>The epochs that failed every time.</summary>
    public int FailedEpochs { get; init; }
}
