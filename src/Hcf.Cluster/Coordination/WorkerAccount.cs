using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>A lease as the ledger knows it, with times in seconds since the run started.</summary>
/// <param name="Late">When it has had three times what it and those ahead of it should take.</param>
internal sealed record Grant(long Id, string Worker, CaseWork Case, EpochRange Epochs, double Issued, double ExpectedSeconds, double Late);

/// <summary>What one worker holds, and how fast it has been.</summary>
internal sealed class WorkerAccount(string name, string node)
{
    /// <summary>One lease to compute and one to follow it, so that the worker never waits for the coordinator.</summary>
    private const int Slots = 2;

    private double _recentEpochs;
    private double _recentSeconds;

    public string Name => name;

    public string Node => node;

    /// <summary>Its leases that count as running.</summary>
    public List<Grant> Grants { get; } = [];

    /// <summary>The leases that it last said it holds; some may have been taken back.</summary>
    public HashSet<long> Holding { get; } = [];

    public WorkerState State { get; set; } = WorkerState.Active;

    /// <summary>Its measured over the predicted time of an epoch. It starts high, because code that has just been loaded is slow.</summary>
    public double Slowness { get; private set; } = 4;

    public long Epochs { get; private set; }

    public bool HasRoom =>
        State == WorkerState.Active && Grants.Count < Slots && Holding.Count + Grants.Count(grant => !Holding.Contains(grant.Id)) < Slots;

    public bool IsIdle => State == WorkerState.Active && Grants.Count == 0 && Holding.Count == 0;

    public WorkerStatus Status => new(name, node, State, Grants.Count, Epochs, _recentSeconds > 0 ? _recentEpochs / _recentSeconds : 0);

    public void Measure(CaseWork @case, int epochs, double seconds)
    {
        Epochs += epochs;
        if (double.IsFinite(seconds) && seconds > 0)
        {
            (_recentEpochs, _recentSeconds) = ((0.8 * _recentEpochs) + epochs, (0.8 * _recentSeconds) + seconds);

            // A slowdown counts at once and a speed-up by degrees, so that one quick lease does not earn a huge one.
            Slowness = Math.Max(Slowness / 4, seconds / (epochs * @case.PredictedSeconds));
        }
    }

    /// <summary>
    /// It gets no more leases until it speaks, and then more time for each, so that even a very slow worker gets through.
    /// </summary>
    public void MissDeadline() => (State, Slowness) = (WorkerState.Silent, Math.Min(2 * Slowness, 1e12));
}
