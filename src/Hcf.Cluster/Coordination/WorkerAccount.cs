using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>A lease as the ledger knows it, with times in seconds since the run started.</summary>
/// <param name="Late">When it has had three times what it and those ahead of it should take.</param>
internal sealed record Grant(long Id, string Worker, CaseWork Case, EpochRange Epochs, double Issued, double ExpectedSeconds, double Late);

internal enum WorkerState
{
    /// <summary>It was late with a lease, or its node went silent, and it has not spoken since.</summary>
    Silent,

    Active,
    Lost,
}

/// <summary>What one worker holds, and how fast it has been.</summary>
internal sealed class WorkerAccount(string name, string node)
{
    /// <summary>One lease to compute and one to follow it, so that the worker never waits for the coordinator.</summary>
    private const int Slots = 2;

    public string Name => name;

    public string Node => node;

    /// <summary>Its leases that count as running.</summary>
    public List<Grant> Grants { get; } = [];

    /// <summary>The leases that it last said it holds; some may have been taken back.</summary>
    public HashSet<long> Holding { get; } = [];

    /// <summary>Only the <see cref="WorkerAccounts"/> sets it.</summary>
    public WorkerState State { get; set; }

    /// <summary>Its measured over the predicted time of an epoch. It starts high, because code that has just been loaded is slow.</summary>
    public double Slowness { get; private set; } = 4;

    /// <summary>Whether it has delivered a result.</summary>
    public bool IsProven { get; private set; }

    /// <summary>When it last answered a lease, or got one while it had none.</summary>
    public double Began { get; set; }

    /// <summary>The seconds that its recent leases took beyond their computing: in queues, and on the network.</summary>
    public double Lag { get; private set; }

    public bool HasRoom =>
        State == WorkerState.Active && Grants.Count < Slots && Holding.Count + Grants.Count(grant => !Holding.Contains(grant.Id)) < Slots;

    public bool IsIdle => State == WorkerState.Active && Grants.Count == 0 && Holding.Count == 0;

    /// <param name="seconds">What it says that it computed for.</param>
    /// <param name="waited">From the lease's turn until its result was here.</param>
    public void Measure(CaseWork @case, int epochs, double seconds, double waited)
    {
        IsProven = true;
        Lag = double.MaxNumber(0.75 * Lag, Math.Min(waited, waited - seconds));
        if (double.IsFinite(seconds) && seconds > 0)
        {
            // A slowdown counts at once and a speed-up by degrees, so that one quick lease does not earn a huge one.
            Slowness = Math.Max(Slowness / 4, seconds / (epochs * @case.PredictedSeconds));
        }
    }

    /// <summary>It gets more time for each later lease, so that even a very slow worker gets through.</summary>
    public void MissDeadline() => Slowness = Math.Min(2 * Slowness, 1e12);
}
