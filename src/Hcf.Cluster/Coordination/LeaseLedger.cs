using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>Who computes which epochs. Times are seconds on any one clock that never runs backwards.</summary>
/// <remarks>A lease and a result cost the same in a cluster of any size. Only the look for late leases visits every worker.</remarks>
internal sealed class LeaseLedger(IReadOnlyList<CaseWork> cases, LeasePolicy policy)
{
    /// <summary>A lease may take this many times as long as expected, on top of the policy's allowance.</summary>
    private const double Leniency = 3;

    private readonly WorkerAccounts _workers = new();
    private readonly Backlog _backlog = new(cases, policy.FirstRoundSeconds);
    private readonly List<FailedEpoch> _failures = [];
    private long _lastLease;
    private long _unstoredBytes;

    public IReadOnlyList<CaseWork> Cases => cases;

    public IReadOnlyList<FailedEpoch> Failures => _failures;

    public IEnumerable<int> AbandonedCases => cases.Where(@case => @case.IsAbandoned).Select(@case => @case.Number).Distinct();

    public bool IsDone => _backlog.IsSettled && _unstoredBytes == 0;

    /// <summary>The time in which each active worker can have one lease. All that visits every worker keeps to this pace.</summary>
    public double TurnSeconds => (double)_workers.Active / policy.MostPerSecond;

    private CaseWork? Next => _unstoredBytes < policy.UnstoredBytes ? _backlog.Next : null;

    /// <summary>Asks for all epochs of a part below a goal.</summary>
    public void Raise(int part, int goal)
    {
        cases[part].Raise(goal);
        _backlog.Refile(cases[part]);
    }

    /// <summary>Notes what a worker holds, and takes back and returns its leases that got lost on the way there or back.</summary>
    /// <param name="seen">A later lease may still be on its way, however long that takes.</param>
    public List<Grant> Hear(string name, string node, IEnumerable<long> holding, long seen, double now)
    {
        WorkerAccount worker = _workers.Find(name) ?? _workers.Hire(name, node);
        _workers.Set(worker, WorkerState.Active);
        worker.Holding.Clear();
        worker.Holding.UnionWith(holding);
        return Release(worker, grant => grant.Id <= seen && IsMissed(worker, grant, now));
    }

    /// <summary>The latest lease that a worker which has just spoken should have by now, and has not seen.</summary>
    public Grant? Unseen(string name, double now) =>
        _workers.Find(name) is { } worker ? worker.Grants.FindLast(grant => IsMissed(worker, grant, now)) : null;

    /// <summary>The next lease for a worker, or null if it has enough, nothing waits, or the store is behind.</summary>
    public Grant? Offer(string name, double now) => _workers.Find(name) is { } worker ? Offer(worker, now) : null;

    /// <summary>A lease for each worker that was left without any, as far as there is work now.</summary>
    public IEnumerable<Grant> OfferToIdle(double now)
    {
        for (int left = _workers.InLine; left > 0 && Next is not null; left--)
        {
            if (Offer(_workers.Call(), now) is { } grant)
            {
                yield return grant;
            }
        }
    }

    /// <summary>Books a result, and returns how many of its epochs are new. If any is, <see cref="Stored"/> must follow.</summary>
    public int Complete(LeaseComputed result, double now)
    {
        if (cases.ElementAtOrDefault(result.Part) is not { } @case || !@case.Fits(result.First, result.Rows.Length))
        {
            return 0;
        }

        EpochRange epochs = new(result.First, result.First + (result.Rows.Length / @case.Width));
        int added = @case.Settle(epochs);
        _backlog.Refile(@case);
        _unstoredBytes += added > 0 ? (long)result.Rows.Length * sizeof(double) : 0;
        if (_workers.Find(result.Worker) is { } worker)
        {
            worker.Measure(@case, epochs.Count, result.Seconds, now - worker.Began);
            Close(worker, result.Lease, now);
        }

        return added;
    }

    public void Stored(long bytes) => _unstoredBytes -= bytes;

    /// <summary>Books a failure, and returns the epoch if that was its last attempt.</summary>
    public FailedEpoch? Fail(LeaseFailed failure, double now)
    {
        if (_workers.Find(failure.Worker) is not { } worker || Close(worker, failure.Lease, now) is not { } grant)
        {
            return null;
        }

        int epoch = Math.Clamp(failure.Epoch, grant.Epochs.First, grant.Epochs.End - 1);
        bool givenUp = grant.Case.Fail(epoch, worker.Node, policy.Attempts);
        _backlog.Refile(grant.Case);
        if (!givenUp)
        {
            return null;
        }

        _failures.Add(new FailedEpoch(grant.Case.Number, epoch, failure.Reason));
        return _failures[^1];
    }

    /// <summary>Takes back and returns the leases of a worker that is gone.</summary>
    public List<Grant> Reclaim(string name) => Suspend(_workers.Find(name)!, WorkerState.Lost);

    /// <summary>Takes back and returns the leases of a node. Its workers get no more until they speak.</summary>
    public List<Grant> Silence(string node) => [.. _workers.On(node).SelectMany(worker => Suspend(worker, WorkerState.Silent))];

    /// <summary>Closes the accounts of a silenced node, and returns them.</summary>
    public List<WorkerAccount> Forget(string node) => _workers.Dismiss(node);

    /// <summary>Takes back and returns the leases that are overdue. A worker's first has to wait for its code to be compiled.</summary>
    public List<Grant> Expire(double now) =>
        TakeLate(worker => now - ((worker.IsProven ? 1 : Leniency) * policy.OverdueSeconds));

    /// <summary>Takes back and returns the late leases that an idle worker of another node could compute.</summary>
    public List<Grant> Overtake(double now)
    {
        string[] idle = _backlog.Waiting > 0 ? [] : [.. _workers.All.Where(each => each.IsIdle).Select(each => each.Node).Distinct()];
        return idle.Length == 0 ? []
            : TakeLate(worker => idle.Any(node => node != worker.Node) ? now - policy.StragglingSeconds : double.NegativeInfinity);
    }

    /// <summary>Null for a worker that has not spoken, or is forgotten.</summary>
    public string? NodeOf(string worker) => _workers.Find(worker)?.Node;

    /// <summary>The lease that a node has been computing for longest, of the late ones if it has any.</summary>
    public LeaseStatus? LeaseOf(string node, double now) => _workers.On(node).Where(worker => worker.Grants.Count > 0)
        .Select(worker => new LeaseStatus(
            worker.Grants[0].Case.Number,
            now - worker.Began,
            worker.IsProven && now > worker.Grants[0].Late + policy.StragglingSeconds))
        .MaxBy(lease => (lease.IsLate, lease.Seconds));

    private bool IsMissed(WorkerAccount worker, Grant grant, double now) =>
        !worker.Holding.Contains(grant.Id) && now - grant.Issued > policy.LostSeconds;

    private Grant? Offer(WorkerAccount worker, double now)
    {
        if (!worker.HasRoom)
        {
            return null;
        }

        // One that has a lease speaks again when it is done, so only the others need to be called.
        if (Next is not { } @case || !MayTake(worker, @case))
        {
            if (worker.Grants.Count == 0)
            {
                _workers.LineUp(worker);
            }

            return null;
        }

        double epochSeconds = worker.Slowness * @case.PredictedSeconds;
        EpochRange epochs = @case.Take(worker.IsProven ? Size(@case, epochSeconds) : 1);
        _backlog.Refile(@case);

        worker.Began = worker.IsIdle ? now : worker.Began;
        double expected = epochs.Count * epochSeconds;
        double late = now + (Leniency * (expected + worker.Lag + worker.Grants.Sum(ahead => ahead.ExpectedSeconds)));
        worker.Grants.Add(new Grant(++_lastLease, worker.Name, @case, epochs, now, expected, late));
        return worker.Grants[^1];
    }

    // The last epochs are not queued behind others, so that all workers end together.
    // A machine that fails what others can do must not use up an epoch's attempts.
    private bool MayTake(WorkerAccount worker, CaseWork @case) =>
        (worker.Grants.Count == 0 || (worker.IsProven && _backlog.Waiting >= _workers.Active))
        && (!@case.NextFailedOn.Contains(worker.Node) || _workers.ActiveNodes.All(@case.NextFailedOn.Contains));

    /// <summary>A lease's epochs: cut finer at the end of the run, and at the end of a round unless the cluster needs it longer.</summary>
    private int Size(CaseWork @case, double epochSeconds)
    {
        double timely = Math.Max(policy.LeaseSeconds, TurnSeconds) / epochSeconds;
        double fairShare = Math.Max(_backlog.Waiting / (2.0 * _workers.Active), 0.02 * timely);
        double inRound = Math.Max(_backlog.LeftInRound(@case), TurnSeconds / epochSeconds);
        double fitting = policy.LeaseBytes / (sizeof(double) * @case.Width);
        return (int)Math.Max(1, Math.Min(Math.Min(timely, fairShare), Math.Min(inRound, fitting)));
    }

    private List<Grant> TakeLate(Func<WorkerAccount, double> lateBefore)
    {
        List<Grant> late = [];
        foreach (WorkerAccount worker in _workers.All.Where(worker => worker.Grants.Exists(grant => grant.Late < lateBefore(worker))))
        {
            // What is queued behind a late lease will be late too.
            worker.MissDeadline();
            late.AddRange(Suspend(worker, WorkerState.Silent));
        }

        return late;
    }

    /// <summary>Ends a lease that its worker has answered, and returns it unless it had ended before.</summary>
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
            _backlog.Refile(grant.Case);
        }

        return grants;
    }
}
