using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>Records which worker computes which epochs, over all runs. Times are in seconds, on any monotonic clock.</summary>
/// <remarks>The cost of a lease or a result does not depend on the number of workers. Only the checks for late leases do.</remarks>
internal sealed class LeaseLedger(LeasePolicy policy)
{
    /// <summary>A lease may take this many times its expected time, plus the margin that the policy sets.</summary>
    private const double LateFactor = 3;

    /// <summary>A lease is long if it takes this many seconds more than the usual lease.</summary>
    private const double LongExcessSeconds = 1;

    private readonly WorkerAccounts _workers = new();
    private readonly FairShares _shares = new();
    private double _largestBytes;
    private long _lastLease;

    /// <summary>The time to give each active worker one lease at the highest lease rate. Checks of all workers scale with it.</summary>
    public double LeaseCycleSeconds => (double)_workers.Active / policy.MostPerSecond;

    private double UsualSeconds => Math.Max(policy.LeaseSeconds, LeaseCycleSeconds);

    private long Waiting => _shares.Runs.Sum(run => run.Waiting);

    /// <summary>Adds a run, or moves it to another place in the queue.</summary>
    public void Put(RunLedger run, QueuePlace place)
    {
        _shares.Put(run, place);
        _largestBytes = Math.Max(_largestBytes, run.LargestBytes);
    }

    /// <summary>Gives a run no more leases. Its workers stay busy until they answer the leases that they hold.</summary>
    public void Remove(RunLedger run)
    {
        _shares.Remove(run);
        _workers.All.ToList().ForEach(worker => worker.Forget(run));
        _largestBytes = _shares.Runs.Select(other => other.LargestBytes).DefaultIfEmpty().Max();
    }

    /// <summary>Whether a run has no lease, and another run goes first.</summary>
    public bool IsQueued(RunLedger run) => run.Leases == 0 && _shares.IsBehindAnother(run);

    /// <summary>Whether epochs of a run wait, but every active worker lacks the memory for them or declines their own rules.</summary>
    public bool LacksSuitableWorkers(RunLedger run) =>
        run.Waiting > 0 && _workers.Active > 0 && !_workers.NodesWith(worker => run.NextFor(worker) is not null).Any();

    /// <summary>Whether the memory of any active node is enough for a part.</summary>
    public bool FitsAnyNode(CaseWork @case) => _workers.NodesWith(worker => @case.WorkerBytes <= worker.NodeBytes).Any();

    /// <summary>Whether a lease's case would not fit into its node's memory on all workers at once.</summary>
    public bool IsLarge(Grant grant) => _workers.Find(grant.Worker) is { } worker && !FitsOnAllWorkers(worker, grant.Case.WorkerBytes);

    /// <summary>Records the leases that a worker holds. Reclaims and returns each lease that was lost, or whose result was lost.</summary>
    /// <param name="seen">The latest lease that the worker has seen. A later lease may still be in transit, however old it is.</param>
    public List<Grant> RecordHeartbeat(
        string name, string node, IEnumerable<long> holding, long seen, double now, long nodeBytes = long.MaxValue)
    {
        WorkerAccount worker = _workers.Find(name) ?? _workers.Add(name, node);
        worker.NodeBytes = nodeBytes;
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
        for (int left = _workers.IdleCount; left > 0 && _shares.Runs.Any(run => run.WantsWorkers); left--)
        {
            if (Offer(_workers.DequeueIdle(), now) is { } grant)
            {
                yield return grant;
            }
        }
    }

    /// <summary>Records a result, and returns how many of its epochs are new. None is new if the run has ended.</summary>
    public int Complete(LeaseComputed result, double now)
    {
        WorkerAccount? worker = _workers.Find(result.Worker);
        int added = 0;
        if (_shares.Find(result.Run) is { } run)
        {
            if (run.Cases.ElementAtOrDefault(result.Part) is not { } @case || !@case.Fits(result.First, result.Rows.Length))
            {
                return 0;
            }

            EpochRange epochs = new(result.First, result.First + (result.Rows.Length / @case.Width));
            added = run.Settle(@case, epochs);
            worker?.Measure(run, @case, epochs.Count, result.Seconds, now - worker.Began);
        }

        if (worker is not null)
        {
            Close(worker, result.Lease, now, result.Seconds);
        }

        return added;
    }

    /// <summary>Records a failure, and returns the epoch if that was its last attempt.</summary>
    public FailedEpoch? Fail(LeaseFailed failure, double now) =>
        _workers.Find(failure.Worker) is { } worker && Close(worker, failure.Lease, now) is { } grant
            ? grant.Run.Fail(grant.Case, Math.Clamp(failure.Epoch, grant.Epochs.First, grant.Epochs.End - 1), worker.Node, failure.Reason)
            : null;

    /// <summary>Takes back a lease whose own rules gave no answer. The worker gets no more leases with the rules of that run.</summary>
    public void Decline(string name, long lease, double now)
    {
        if (_workers.Find(name) is { } worker)
        {
            Close(worker, lease, now)?.Run.Decline(worker);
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
        ReclaimLate((worker, grant) => grant.LateAt < now - ((worker.HasDelivered ? 1 : LateFactor) * policy.OverdueSeconds));

    /// <summary>Reclaims and returns the late leases that an idle worker on another node could compute.</summary>
    public List<Grant> ReclaimStragglers(double now)
    {
        WorkerAccount[] idle = [.. _workers.All.Where(each => each.IsIdle)];
        return ReclaimLate((worker, grant) => grant.LateAt < now - policy.StragglingSeconds && grant.Run.Waiting == 0
            && Array.Exists(idle, other => other.Node != worker.Node && grant.Run.Suits(other, grant.Case)));
    }

    /// <summary>The node of a worker, or null if the worker is unknown or was removed.</summary>
    public string? NodeOf(string worker) => _workers.Find(worker)?.Node;

    /// <summary>A node's oldest running lease. If any lease is late, the oldest late lease.</summary>
    /// <param name="run">The run of the lease, or null for any run.</param>
    public LeaseStatus? LeaseOf(string node, double now, RunLedger? run = null) => _workers.On(node)
        .Where(worker => worker.Grants.Count > 0 && (run is null || worker.Grants[0].Run == run))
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
        if (Choose(worker) is not var (run, @case))
        {
            if (worker.Grants.Count == 0)
            {
                _workers.EnqueueIdle(worker);
            }

            return null;
        }

        // Until a run has been timed, a lease has one epoch. Own rules then get their whole time limit.
        double epochSeconds = @case.MeasuredSeconds ?? (worker.SlownessIn(run) * @case.PredictedSeconds) + (@case.RuleTimeoutS ?? 0);
        bool isTimed = worker.HasDelivered && (@case.NeedsCode ? @case.MeasuredSeconds : run.LatestSlowness) is not null;
        EpochRange epochs = run.Take(@case, isTimed ? Size(run, @case, epochSeconds) : 1);
        worker.LastRun = run.Number;

        worker.Began = worker.IsIdle ? now : worker.Began;
        double expected = epochs.Count * epochSeconds;
        double late = now + (LateFactor * (expected + worker.Lag + worker.Grants.Sum(ahead => ahead.ExpectedSeconds)));

        // Only the run's first epoch with rules counts with the whole time limit, so a rule that hangs cannot take all workers at once.
        double charged = @case is { NeedsCode: true, MeasuredSeconds: null } ? run.LatestRuleSeconds ?? expected : expected;
        _shares.Lease(run, charged);
        worker.Grants.Add(new Grant(++_lastLease, worker.Name, run, @case, epochs, now, expected, late) { ChargedSeconds = charged });
        return worker.Grants[^1];
    }

    private (RunLedger, CaseWork)? Choose(WorkerAccount worker)
    {
        // The last epochs are not queued behind other leases, so that all workers finish together. Nothing is queued behind a long lease,
        // so that a new run gets the worker as soon as that lease ends.
        if (worker.Grants is [var running, ..]
            && (!worker.HasDelivered || Waiting < _workers.Active || running.ExpectedSeconds > UsualSeconds + LongExcessSeconds))
        {
            return null;
        }

        foreach (RunLedger run in _shares.InOrder(worker.LastRun, _workers.Active * UsualSeconds))
        {
            if (run.WantsWorkers && run.NextFor(worker) is { } @case && !ShouldGoElsewhere(worker, run, @case))
            {
                if (HasRoom(worker, @case))
                {
                    return (run, @case);
                }

                // The worker waits until the node has room. Otherwise smaller cases could keep a large one out for ever.
                if (!_workers.On(worker.Node).Any(other => other.Grants.Exists(grant => grant.Run == run)))
                {
                    return null;
                }
            }
        }

        return null;
    }

    // A failed epoch goes to another node if possible, so that one faulty machine cannot use up its attempts.
    private bool ShouldGoElsewhere(WorkerAccount worker, RunLedger run, CaseWork @case) =>
        @case.NextFailedOn.Contains(worker.Node) && !_workers.NodesWith(other => run.Suits(other, @case)).All(@case.NextFailedOn.Contains);

    private bool FitsOnAllWorkers(WorkerAccount worker, double bytes) =>
        bytes * _workers.On(worker.Node).Count <= WorkerCount.UsableShare * worker.NodeBytes;

    /// <summary>Whether a case fits into the node's memory beside the cases of the node's other workers.</summary>
    private bool HasRoom(WorkerAccount worker, CaseWork @case) =>
        FitsOnAllWorkers(worker, _largestBytes)
        || (_workers.On(worker.Node).Sum(other => other == worker ? 0 : other.LeasedBytes) is var taken
            && (taken == 0 || taken + @case.WorkerBytes <= WorkerCount.UsableShare * worker.NodeBytes));

    /// <summary>The number of epochs in a lease. Leases are smaller when little work is left in all runs.</summary>
    /// <remarks>A lease also stops at the end of a round, unless that would exceed the highest lease rate.</remarks>
    private int Size(RunLedger run, CaseWork @case, double epochSeconds)
    {
        double byDuration = UsualSeconds / epochSeconds;
        double fairShare = Math.Max(Waiting / (2.0 * _workers.Active), 0.02 * byDuration);
        double byRound = Math.Max(run.LeftInRound(@case), LeaseCycleSeconds / epochSeconds);
        double byBytes = policy.LeaseBytes / (sizeof(double) * @case.Width);
        return (int)Math.Max(1, Math.Min(Math.Min(byDuration, fairShare), Math.Min(byRound, byBytes)));
    }

    private List<Grant> ReclaimLate(Func<WorkerAccount, Grant, bool> isLate)
    {
        List<Grant> late = [];
        foreach (WorkerAccount worker in _workers.All.Where(worker => worker.Grants.Exists(grant => isLate(worker, grant))))
        {
            // A lease that is queued behind a late lease will be late too.
            if (_shares.Find(worker.Grants[0].Run.Number) is { } run)
            {
                worker.MissDeadline(run);
            }

            late.AddRange(Suspend(worker, WorkerState.Silent));
        }

        return late;
    }

    /// <summary>Ends and returns a lease that its worker has answered. Returns null if the lease had already ended.</summary>
    /// <param name="seconds">The computing time that the worker reports, if any.</param>
    private Grant? Close(WorkerAccount worker, long lease, double now, double seconds = double.NaN)
    {
        Grant? closed = Release(worker, grant => grant.Id == lease).SingleOrDefault();
        if (closed is not null)
        {
            _shares.Correct(closed.Run, (double.IsFinite(seconds) && seconds >= 0 ? seconds : now - worker.Began) - closed.ChargedSeconds);
        }

        _workers.Set(worker, worker.State == WorkerState.Silent ? WorkerState.Active : worker.State);
        worker.Began = now;
        worker.Holding.Remove(lease);
        return closed;
    }

    private List<Grant> Suspend(WorkerAccount worker, WorkerState state)
    {
        _workers.Set(worker, state);
        return Release(worker, _ => true);
    }

    private static List<Grant> Release(WorkerAccount worker, Predicate<Grant> which)
    {
        List<Grant> grants = worker.Grants.FindAll(which);
        worker.Grants.RemoveAll(which);
        grants.ForEach(grant => grant.Run.Return(grant.Case, grant.Epochs));
        return grants;
    }
}
