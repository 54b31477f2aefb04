using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>Records which worker computes which epochs. Times are in seconds, on any monotonic clock.</summary>
/// <remarks>The cost of a lease or a result does not depend on the number of workers. Only the checks for late leases do.</remarks>
internal sealed class LeaseLedger(IReadOnlyList<CaseWork> cases, LeasePolicy policy)
{
    /// <summary>A lease may take this many times its expected time, plus the margin that the policy sets.</summary>
    private const double LateFactor = 3;

    private readonly WorkerAccounts _workers = new();
    private readonly Backlog _backlog = new(cases, policy.FirstRoundSeconds);
    private readonly List<FailedEpoch> _failures = [];
    private long _lastLease;
    private long _unstoredBytes;

    public IReadOnlyList<CaseWork> Cases => cases;

    public IReadOnlyList<FailedEpoch> Failures => _failures;

    public IEnumerable<int> AbandonedCases => cases.Where(@case => @case.IsAbandoned).Select(@case => @case.Number).Distinct();

    public bool IsDone => _backlog.IsSettled && _unstoredBytes == 0;

    /// <summary>The time to give each active worker one lease at the highest lease rate. Checks of all workers scale with it.</summary>
    public double LeaseCycleSeconds => (double)_workers.Active / policy.MostPerSecond;

    /// <summary>Whether all waiting epochs need own rules, and no active worker runs them.</summary>
    public bool LacksWorkersForCode => _backlog is { Next: not null, NextWithoutCode: null } && !_workers.NodesForCode.Any();

    private CaseWork? Next => _unstoredBytes < policy.UnstoredBytes ? _backlog.Next : null;

    /// <summary>Requests all epochs of a part below a goal.</summary>
    public void RaiseGoal(int part, int goal)
    {
        cases[part].RaiseGoal(goal);
        _backlog.Update(cases[part]);
    }

    /// <summary>Records the leases that a worker holds. Reclaims and returns each lease that was lost, or whose result was lost.</summary>
    /// <param name="seen">The latest lease that the worker has seen. A later lease may still be in transit, however old it is.</param>
    public List<Grant> RecordHeartbeat(string name, string node, IEnumerable<long> holding, long seen, double now)
    {
        WorkerAccount worker = _workers.Find(name) ?? _workers.Add(name, node);
        _workers.Set(worker, WorkerState.Active);
        worker.Holding.Clear();
        worker.Holding.UnionWith(holding);
        return Release(worker, grant => grant.Id <= seen && IsMissed(worker, grant, now));
    }

    /// <summary>The latest lease that a worker should have received by now, but that its last heartbeat does not list.</summary>
    public Grant? Unseen(string name, double now) =>
        _workers.Find(name) is { } worker ? worker.Grants.FindLast(grant => IsMissed(worker, grant, now)) : null;

    /// <summary>The next lease for a worker. Returns null if the worker has enough, no epoch waits, or the store is behind.</summary>
    public Grant? Offer(string name, double now) => _workers.Find(name) is { } worker ? Offer(worker, now) : null;

    /// <summary>Offers a lease to each worker in the idle queue, while there is work.</summary>
    public IEnumerable<Grant> OfferToIdle(double now)
    {
        for (int left = _workers.IdleCount; left > 0 && Next is not null; left--)
        {
            if (Offer(_workers.DequeueIdle(), now) is { } grant)
            {
                yield return grant;
            }
        }
    }

    /// <summary>Records a result, and returns how many of its epochs are new. If any is new, call <see cref="Stored"/> later.</summary>
    public int Complete(LeaseComputed result, double now)
    {
        if (cases.ElementAtOrDefault(result.Part) is not { } @case || !@case.Fits(result.First, result.Rows.Length))
        {
            return 0;
        }

        EpochRange epochs = new(result.First, result.First + (result.Rows.Length / @case.Width));
        int added = @case.Settle(epochs);
        _backlog.Update(@case);
        _unstoredBytes += added > 0 ? (long)result.Rows.Length * sizeof(double) : 0;
        if (_workers.Find(result.Worker) is { } worker)
        {
            worker.Measure(@case, epochs.Count, result.Seconds, now - worker.Began);
            Close(worker, result.Lease, now);
        }

        return added;
    }

    public void Stored(long bytes) => _unstoredBytes -= bytes;

    /// <summary>Records a failure, and returns the epoch if that was its last attempt.</summary>
    public FailedEpoch? Fail(LeaseFailed failure, double now)
    {
        if (_workers.Find(failure.Worker) is not { } worker || Close(worker, failure.Lease, now) is not { } grant)
        {
            return null;
        }

        int epoch = Math.Clamp(failure.Epoch, grant.Epochs.First, grant.Epochs.End - 1);
        bool givenUp = grant.Case.Fail(epoch, worker.Node, policy.Attempts);
        _backlog.Update(grant.Case);
        if (!givenUp)
        {
            return null;
        }

        _failures.Add(new FailedEpoch(grant.Case.Number, epoch, failure.Reason));
        return _failures[^1];
    }

    /// <summary>Takes back a lease whose own rules the worker cannot run. The worker gets no such lease again.</summary>
    public void Decline(string name, long lease, double now)
    {
        if (_workers.Find(name) is { } worker)
        {
            worker.DeclinesCode = true;
            Close(worker, lease, now);
        }
    }

    /// <summary>Reclaims and returns the leases of a worker that is gone.</summary>
    public List<Grant> Reclaim(string name) => Suspend(_workers.Find(name)!, WorkerState.Lost);

    /// <summary>Reclaims and returns the leases of a node. Each of its workers gets no lease until it sends a message.</summary>
    public List<Grant> SuspendNode(string node) => [.. _workers.On(node).SelectMany(worker => Suspend(worker, WorkerState.Silent))];

    /// <summary>Removes and returns the accounts of a suspended node.</summary>
    public List<WorkerAccount> RemoveNode(string node) => _workers.RemoveNode(node);

    /// <summary>Reclaims and returns the overdue leases. A worker's first lease gets more time, for JIT compilation.</summary>
    public List<Grant> ReclaimOverdue(double now) =>
        ReclaimLate(worker => now - ((worker.HasDelivered ? 1 : LateFactor) * policy.OverdueSeconds));

    /// <summary>Reclaims and returns the late leases that an idle worker on another node could compute.</summary>
    public List<Grant> ReclaimStragglers(double now)
    {
        string[] idle = _backlog.Waiting > 0 ? []
            : [.. _workers.All.Where(each => each is { IsIdle: true, DeclinesCode: false }).Select(each => each.Node).Distinct()];
        return idle.Length == 0 ? []
            : ReclaimLate(worker => idle.Any(node => node != worker.Node) ? now - policy.StragglingSeconds : double.NegativeInfinity);
    }

    /// <summary>The node of a worker, or null if the worker is unknown or was removed.</summary>
    public string? NodeOf(string worker) => _workers.Find(worker)?.Node;

    /// <summary>A node's oldest running lease. If any lease is late, the oldest late lease.</summary>
    public LeaseStatus? LeaseOf(string node, double now) => _workers.On(node).Where(worker => worker.Grants.Count > 0)
        .Select(worker => new LeaseStatus(
            worker.Grants[0].Case.Number,
            now - worker.Began,
            worker.HasDelivered && now > worker.Grants[0].LateAt + policy.StragglingSeconds))
        .MaxBy(lease => (lease.IsLate, lease.Seconds));

    private bool IsMissed(WorkerAccount worker, Grant grant, double now) =>
        !worker.Holding.Contains(grant.Id) && now - grant.Issued > policy.LostSeconds;

    private Grant? Offer(WorkerAccount worker, double now)
    {
        if (!worker.HasFreeSlot)
        {
            return null;
        }

        // A worker with a lease sends a message when it finishes, so only workers without a lease go into the idle queue.
        if ((worker.DeclinesCode && Next is not null ? _backlog.NextWithoutCode : Next) is not { } @case || !MayTake(worker, @case))
        {
            if (worker.Grants.Count == 0)
            {
                _workers.EnqueueIdle(worker);
            }

            return null;
        }

        // Until own rules have been timed, a lease has one epoch, and gets the rules' whole time limit.
        double epochSeconds = @case.MeasuredSeconds ?? (worker.Slowness * @case.PredictedSeconds) + (@case.RuleTimeoutS ?? 0);
        bool isTimed = worker.HasDelivered && (!@case.NeedsCode || @case.MeasuredSeconds is not null);
        EpochRange epochs = @case.Take(isTimed ? Size(@case, epochSeconds) : 1);
        _backlog.Update(@case);

        worker.Began = worker.IsIdle ? now : worker.Began;
        double expected = epochs.Count * epochSeconds;
        double late = now + (LateFactor * (expected + worker.Lag + worker.Grants.Sum(ahead => ahead.ExpectedSeconds)));
        worker.Grants.Add(new Grant(++_lastLease, worker.Name, @case, epochs, now, expected, late));
        return worker.Grants[^1];
    }

    // The last epochs are not queued behind other leases, so that all workers finish together. A failed epoch goes to another node if
    // possible, so that one faulty machine cannot use up its attempts.
    private bool MayTake(WorkerAccount worker, CaseWork @case) =>
        (worker.Grants.Count == 0 || (worker.HasDelivered && _backlog.Waiting >= _workers.Active))
        && (!@case.NextFailedOn.Contains(worker.Node)
            || (@case.NeedsCode ? _workers.NodesForCode : _workers.ActiveNodes).All(@case.NextFailedOn.Contains));

    /// <summary>The number of epochs in a lease. Leases are smaller at the end of the run.</summary>
    /// <remarks>A lease also stops at the end of a round, unless that would exceed the highest lease rate.</remarks>
    private int Size(CaseWork @case, double epochSeconds)
    {
        double byDuration = Math.Max(policy.LeaseSeconds, LeaseCycleSeconds) / epochSeconds;
        double fairShare = Math.Max(_backlog.Waiting / (2.0 * _workers.Active), 0.02 * byDuration);
        double byRound = Math.Max(_backlog.LeftInRound(@case), LeaseCycleSeconds / epochSeconds);
        double byBytes = policy.LeaseBytes / (sizeof(double) * @case.Width);
        return (int)Math.Max(1, Math.Min(Math.Min(byDuration, fairShare), Math.Min(byRound, byBytes)));
    }

    private List<Grant> ReclaimLate(Func<WorkerAccount, double> lateBefore)
    {
        List<Grant> late = [];
        foreach (WorkerAccount worker in _workers.All.Where(worker => worker.Grants.Exists(grant => grant.LateAt < lateBefore(worker))))
        {
            // A lease that is queued behind a late lease will be late too.
            worker.MissDeadline();
            late.AddRange(Suspend(worker, WorkerState.Silent));
        }

        return late;
    }

    /// <summary>Ends and returns a lease that its worker has answered. Returns null if the lease had already ended.</summary>
    private Grant? Close(WorkerAccount worker, long lease, double now)
    {
        _workers.Set(worker, worker.State == WorkerState.Silent ? WorkerState.Active : worker.State);
        worker.Began = now;
        worker.Holding.Remove(lease);
        return Release(worker, grant => grant.Id == lease).SingleOrDefault();
    }

    private List<Grant> Suspend(WorkerAccount worker, WorkerState state)
    {
        _workers.Set(worker, state);
        return Release(worker, _ => true);
    }

    private List<Grant> Release(WorkerAccount worker, Predicate<Grant> which)
    {
        List<Grant> grants = worker.Grants.FindAll(which);
        worker.Grants.RemoveAll(which);
        foreach (Grant grant in grants)
        {
            grant.Case.Return(grant.Epochs);
            _backlog.Update(grant.Case);
        }

        return grants;
    }
}
