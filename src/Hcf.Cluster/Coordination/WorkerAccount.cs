using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>The ledger's record of a lease. Times are in seconds since the coordinator started.</summary>
/// <param name="LateAt">When the lease becomes late: after three times the expected time of itself and the leases ahead of it.</param>
internal sealed record Grant(
    long Id, string Worker, RunLedger Run, CaseWork Case, EpochRange Epochs, double Issued, double ExpectedSeconds, double LateAt)
{
    /// <summary>The CPU time that counts against the owner's share until the lease is answered.</summary>
    public double ChargedSeconds { get; init; }
}

internal enum WorkerState
{
    /// <summary>The worker was late with a lease, or its node became silent, and it has sent no message since.</summary>
    Silent,

    Active,
    Lost,
}

/// <summary>The leases and the measured speed of one worker.</summary>
internal sealed class WorkerAccount(string name, string node)
{
    /// <summary>A worker holds one running lease and one queued lease, so that it never waits for the coordinator.</summary>
    private const int Slots = 2;

    /// <summary>The slowness before any measurement. It is high, because newly loaded code is slow.</summary>
    private const double FirstSlowness = 4;

    /// <summary>By the number of the run. The error of the prediction depends on the study, and not only on the machine.</summary>
    private readonly Dictionary<int, double> _slowness = [];

    public string Name => name;

    public string Node => node;

    /// <summary>The worker's leases that have not been answered or reclaimed.</summary>
    public List<Grant> Grants { get; } = [];

    /// <summary>The leases that the worker listed in its last heartbeat. Some may have been reclaimed since.</summary>
    public HashSet<long> Holding { get; } = [];

    /// <summary>Only <see cref="WorkerAccounts"/> sets the state.</summary>
    public WorkerState State { get; set; }

    public bool HasDelivered { get; private set; }

    /// <summary>The memory that all workers of the node may use together.</summary>
    public double NodeBytes { get; set; } = double.PositiveInfinity;

    /// <summary>The memory of the largest case in the worker's leases.</summary>
    public double LeasedBytes => Grants.Count == 0 ? 0 : Grants.Max(grant => grant.Case.WorkerBytes);

    /// <summary>The number of the run of the worker's latest lease, or -1.</summary>
    public int LastRun { get; set; } = -1;

    /// <summary>When the worker last answered a lease, or received one while it was idle.</summary>
    public double Began { get; set; }

    /// <summary>The seconds that the worker's recent leases spent in queues and on the network.</summary>
    public double Lag { get; private set; }

    public bool HasFreeSlot =>
        State == WorkerState.Active && Grants.Count < Slots && Holding.Count + Grants.Count(grant => !Holding.Contains(grant.Id)) < Slots;

    public bool IsIdle => State == WorkerState.Active && Grants.Count == 0 && Holding.Count == 0;

    /// <summary>Measured time divided by predicted time of an epoch. A worker that is new to a run starts with that of another.</summary>
    public double SlownessIn(RunLedger run) => _slowness.GetValueOrDefault(run.Number, run.LatestSlowness ?? FirstSlowness);

    public void Forget(RunLedger run) => _slowness.Remove(run.Number);

    /// <param name="seconds">The computing time that the worker reports.</param>
    /// <param name="waited">The seconds from the start of the lease until its result arrived.</param>
    public void Measure(RunLedger run, CaseWork @case, int epochs, double seconds, double waited)
    {
        HasDelivered = true;
        Lag = double.MaxNumber(0.75 * Lag, Math.Min(waited, waited - seconds));
        if (double.IsFinite(seconds) && seconds > 0 && @case.NeedsCode)
        {
            @case.Measure(seconds / epochs);
            run.LatestRuleSeconds = seconds / epochs;
        }
        else if (double.IsFinite(seconds) && seconds > 0)
        {
            // A slowdown counts at once, but a speed-up counts gradually, so that one fast lease does not cause a huge one.
            _slowness[run.Number] = Math.Max(SlownessIn(run) / 4, seconds / (epochs * @case.PredictedSeconds));
            run.LatestSlowness = _slowness[run.Number];
        }
    }

    /// <summary>Gives the worker more time for each later lease, so that even a very slow worker can deliver results.</summary>
    public void MissDeadline(RunLedger run) => _slowness[run.Number] = Math.Min(2 * SlownessIn(run), 1e12);
}
