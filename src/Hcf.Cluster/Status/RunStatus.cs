using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>One moment of a run. Nothing in it ever changes.</summary>
/// <param name="Run">The identity that its leases and log events carry.</param>
/// <param name="ResumedEpochs">The epochs that were stored before it started.</param>
/// <param name="ReissuedLeases">The leases that were lost, overdue or left behind, and went out again.</param>
/// <param name="FailedEpochs">The epochs that failed every time.</param>
internal sealed record RunStatus(
    string Run,
    TimeSpan Elapsed,
    long ResumedEpochs,
    IReadOnlyList<CaseStatus> Cases,
    IReadOnlyList<WorkerStatus> Workers,
    long ReissuedLeases,
    int FailedEpochs)
{
    public long StoredEpochs { get; } = Cases.Sum(@case => (long)@case.StoredEpochs);

    /// <summary>With a precision, this falls whenever a case stops early.</summary>
    public long TotalEpochs { get; } = Cases.Sum(@case => (long)@case.StoredEpochs + @case.MissingEpochs);

    public double EpochsPerSecond => Elapsed > TimeSpan.Zero ? Math.Max(0, StoredEpochs - ResumedEpochs) / Elapsed.TotalSeconds : 0;

    /// <summary>From the time so far and the cases' predicted costs; null until something has been computed.</summary>
    public double? SecondsLeft { get; init; }

    /// <summary>Each process that lends workers, by name. Of those that are gone or refused, only the latest few are kept.</summary>
    public IReadOnlyList<NodeStatus> Nodes { get; init; } = [];

    /// <summary>Whether there are epochs to compute and no worker to take them.</summary>
    public bool IsWaitingForWorkers { get; init; }
}

/// <summary>How far one case is.</summary>
/// <param name="MissingEpochs">The most that this run will still compute.</param>
/// <param name="Percentiles">For each scheme, SE at 0%, 1%, … 100%, within 1%. Empty until its first epochs have been read.</param>
internal sealed record CaseStatus(
    int Number, Case Case, int StoredEpochs, int MissingEpochs, IReadOnlyList<IReadOnlyList<double>> Percentiles)
{
    /// <summary>The predicted time of its missing epochs on one core.</summary>
    public double MissingSeconds { get; } = MissingEpochs * CaseCost.Of(Case).SecondsPerEpoch;

    /// <summary>Running means for each kind of processing that its schemes use. Empty until its first epochs have been read.</summary>
    public IReadOnlyList<FronthaulSummary> Fronthaul { get; init; } = [];
}

internal enum WorkerState
{
    Active,

    /// <summary>It was late with a lease, or its node went silent, and it has not spoken since.</summary>
    Silent,

    Lost,
}

/// <summary>What one worker is doing.</summary>
/// <param name="EpochsPerSecond">Over its last few leases.</param>
internal sealed record WorkerStatus(string Name, string Node, WorkerState State, int Leases, long Epochs, double EpochsPerSecond);
