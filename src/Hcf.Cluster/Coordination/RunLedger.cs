using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>A run's place in the queue.</summary>
/// <param name="Priority">A run with a higher priority goes first.</param>
/// <param name="Order">Within one priority, an owner's run with a lower order goes first.</param>
internal sealed record QueuePlace(string Owner = "", int Priority = 0, long Order = 0);

/// <summary>Records which epochs of one run wait, have arrived or have failed.</summary>
/// <param name="number">Identifies the run in leases and results. A coordinator never uses a number twice.</param>
internal sealed class RunLedger(int number, IReadOnlyList<CaseWork> cases, LeasePolicy policy)
{
    private readonly Backlog _backlog = new(cases, policy.FirstRoundSeconds);
    private readonly List<FailedEpoch> _failures = [];
    private readonly HashSet<WorkerAccount> _declining = [];
    private long _unstoredBytes;

    public int Number => number;

    /// <summary>Only <see cref="FairShares"/> sets the place.</summary>
    public QueuePlace Place { get; set; } = new();

    public IReadOnlyList<CaseWork> Cases => cases;

    /// <summary>The memory that one worker needs for the largest case.</summary>
    public double LargestBytes { get; } = cases.Max(@case => @case.WorkerBytes);

    public IReadOnlyList<FailedEpoch> Failures => _failures;

    public IEnumerable<int> AbandonedCases => cases.Where(@case => @case.IsAbandoned).Select(@case => @case.Number).Distinct();

    public bool IsDone => _backlog.IsSettled && _unstoredBytes == 0;

    /// <inheritdoc cref="Backlog.Waiting"/>
    public long Waiting => _backlog.Waiting;

    /// <summary>Whether epochs wait, and the store is fast enough to take more results.</summary>
    public bool WantsWorkers => _backlog.Waiting > 0 && _unstoredBytes < policy.UnstoredBytes;

    /// <summary>The slowness that a worker measured last. Null before the first result without own rules.</summary>
    public double? LatestSlowness { get; set; }

    /// <summary>The time of an epoch with own rules that was measured last, in any part. Null before the first such result.</summary>
    public double? LatestRuleSeconds { get; set; }

    /// <summary>The number of leases that have not been answered or reclaimed.</summary>
    public int Leases { get; private set; }

    /// <summary>Requests all epochs of a part below a goal.</summary>
    public void RaiseGoal(int part, int goal)
    {
        cases[part].RaiseGoal(goal);
        _backlog.Update(cases[part]);
    }

    /// <summary>The first waiting part that a worker can compute, or null.</summary>
    public CaseWork? NextFor(WorkerAccount worker) => _backlog.Next(worker.NodeBytes, allowsCode: !_declining.Contains(worker));

    public bool Suits(WorkerAccount worker, CaseWork @case) =>
        @case.WorkerBytes <= worker.NodeBytes && !(@case.NeedsCode && _declining.Contains(worker));

    /// <summary>The waiting part that would get the next lease, on a worker that can compute everything.</summary>
    public CaseWork? Next => _backlog.Next(double.PositiveInfinity, allowsCode: true);

    /// <summary>Records that a worker may not or cannot run this run's own rules.</summary>
    public void Decline(WorkerAccount worker) => _declining.Add(worker);

    /// <inheritdoc cref="Backlog.LeftInRound"/>
    public int LeftInRound(CaseWork @case) => _backlog.LeftInRound(@case);

    /// <summary>Takes the epochs of a new lease. Call <see cref="Return"/> when the lease ends in any way.</summary>
    public EpochRange Take(CaseWork @case, int most)
    {
        EpochRange epochs = @case.Take(most);
        _backlog.Update(@case);
        Leases++;
        return epochs;
    }

    /// <inheritdoc cref="CaseWork.Return"/>
    public void Return(CaseWork @case, EpochRange epochs)
    {
        @case.Return(epochs);
        _backlog.Update(@case);
        Leases--;
    }

    /// <summary>Records rows that have arrived, and returns how many are new. If any is new, call <see cref="Stored"/> later.</summary>
    public int Settle(CaseWork @case, EpochRange epochs)
    {
        int added = @case.Settle(epochs);
        _backlog.Update(@case);
        _unstoredBytes += added > 0 ? (long)epochs.Count * @case.Width * sizeof(double) : 0;
        return added;
    }

    public void Stored(long bytes) => _unstoredBytes -= bytes;

    /// <summary>Records a failed attempt, and returns the epoch if that was its last attempt.</summary>
    public FailedEpoch? Fail(CaseWork @case, int epoch, string node, string reason)
    {
        bool isGivenUp = @case.Fail(epoch, node, policy.Attempts);
        _backlog.Update(@case);
        if (!isGivenUp)
        {
            return null;
        }

        _failures.Add(new FailedEpoch(@case.Number, epoch, reason));
        return _failures[^1];
    }
}
