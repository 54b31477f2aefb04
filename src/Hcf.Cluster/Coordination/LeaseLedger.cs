using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>Who computes which epochs. Times are seconds on any one clock that never runs backwards.</summary>
internal sealed class LeaseLedger(IReadOnlyList<CaseWork> cases, LeasePolicy policy)
{
    /// <summary>A lease may take this many times as long as expected, on top of the policy's allowance.</summary>
    private const double Leniency = 3;

    private readonly Dictionary<string, WorkerAccount> _workers = [];
    private readonly SortedSet<int> _withWaiting = [];
    private readonly HashSet<int> _unsettled = [];
    private readonly List<FailedEpoch> _failures = [];
    private long _lastLease;
    private long _unstoredBytes;

    public IReadOnlyCollection<WorkerAccount> Workers => _workers.Values;

    public IReadOnlyList<FailedEpoch> Failures => _failures;

    public IEnumerable<int> AbandonedCases => cases.Where(@case => @case.IsAbandoned).Select(@case => @case.Number).Distinct();

    /// <summary>How many leases were lost, overdue or straggling, or left behind by their worker.</summary>
    public long Reissued { get; private set; }

    public bool IsDone => _unsettled.Count == 0 && _unstoredBytes == 0;

    /// <summary>Asks for all epochs of a part below a goal.</summary>
    public void Raise(int part, int goal)
    {
        cases[part].Raise(goal);
        Refile(cases[part]);
    }

    /// <summary>Notes what a worker holds, and takes back and returns its leases that got lost on the way there or back.</summary>
    public List<Grant> Hear(string name, string node, IEnumerable<long> holding, double now)
    {
        WorkerAccount worker = _workers.GetValueOrDefault(name) ?? (_workers[name] = new WorkerAccount(name, node));
        worker.State = WorkerState.Active;
        worker.Holding.Clear();
        worker.Holding.UnionWith(holding);
        return TakeBack(worker, grant => !worker.Holding.Contains(grant.Id) && now - grant.Issued > policy.LostSeconds);
    }

    /// <summary>The next lease for a worker, or null if it has enough, nothing waits, or the store is behind.</summary>
    public Grant? Offer(string name, double now)
    {
        if (_withWaiting.Count == 0 || _unstoredBytes >= policy.UnstoredBytes
            || _workers.GetValueOrDefault(name) is not { HasRoom: true } worker)
        {
            return null;
        }

        // The last epochs are cut finer and not queued behind others, so that all workers end together.
        CaseWork @case = cases[_withWaiting.Min];
        int active = _workers.Values.Count(each => each.State == WorkerState.Active);
        long waiting = _withWaiting.Take(2 * active).Sum(part => (long)cases[part].Waiting);
        if (worker.Grants.Count > 0 && (worker.Epochs == 0 || waiting < active))
        {
            return null;
        }

        // A machine that fails what others can do must not use up an epoch's attempts.
        IReadOnlyList<string> failedOn = @case.NextFailedOn;
        if (failedOn.Contains(worker.Node)
            && _workers.Values.Any(each => each.State == WorkerState.Active && !failedOn.Contains(each.Node)))
        {
            return null;
        }

        double epochSeconds = worker.Slowness * @case.PredictedSeconds;
        double fairShare = Math.Max(waiting / (2.0 * active), 0.02 * policy.LeaseSeconds / epochSeconds);
        double most = Math.Min(Math.Min(policy.LeaseSeconds / epochSeconds, fairShare), policy.LeaseBytes / (sizeof(double) * @case.Width));
        EpochRange epochs = @case.Take((int)Math.Max(1, most));
        Refile(@case);

        double expected = epochs.Count * epochSeconds;
        double late = now + (Leniency * (expected + worker.Grants.Sum(ahead => ahead.ExpectedSeconds)));
        worker.Grants.Add(new Grant(++_lastLease, name, @case, epochs, now, expected, late));
        return worker.Grants[^1];
    }

    /// <summary>Books a result, and tells whether it holds new epochs. If so, <see cref="Stored"/> must follow.</summary>
    public bool Complete(LeaseComputed result)
    {
        if (cases.ElementAtOrDefault(result.Part) is not { } @case || !@case.Fits(result.First, result.Rows.Length))
        {
            return false;
        }

        EpochRange epochs = new(result.First, result.First + (result.Rows.Length / @case.Width));
        bool isNew = @case.Settle(epochs);
        Refile(@case);
        _unstoredBytes += isNew ? (long)result.Rows.Length * sizeof(double) : 0;
        if (Close(result.Worker, result.Lease) is not null || isNew)
        {
            _workers.GetValueOrDefault(result.Worker)?.Measure(@case, epochs.Count, result.Seconds);
        }

        return isNew;
    }

    public void Stored(long bytes) => _unstoredBytes -= bytes;

    /// <summary>Books a failure, and returns the epoch if that was its last attempt.</summary>
    public FailedEpoch? Fail(LeaseFailed failure)
    {
        if (Close(failure.Worker, failure.Lease) is not { } grant)
        {
            return null;
        }

        int epoch = Math.Clamp(failure.Epoch, grant.Epochs.First, grant.Epochs.End - 1);
        bool givenUp = grant.Case.Fail(epoch, _workers[failure.Worker].Node, policy.Attempts);
        Refile(grant.Case);
        if (!givenUp)
        {
            return null;
        }

        _failures.Add(new FailedEpoch(grant.Case.Number, epoch, failure.Reason));
        return _failures[^1];
    }

    /// <summary>Takes back and returns the leases of a worker that is gone.</summary>
    public List<Grant> Reclaim(string name)
    {
        _workers[name].State = WorkerState.Lost;
        return TakeBack(_workers[name], _ => true);
    }

    /// <summary>Takes back and returns the leases of a node. Its workers get no more until they speak.</summary>
    public List<Grant> Silence(string node) => [.. On(node).SelectMany(worker =>
    {
        worker.State = WorkerState.Silent;
        return TakeBack(worker, _ => true);
    })];

    /// <summary>Closes the accounts of a silenced node, and returns them.</summary>
    public List<WorkerAccount> Forget(string node) => On(node).FindAll(worker => _workers.Remove(worker.Name));

    /// <summary>Takes back and returns the leases that are overdue.</summary>
    public List<Grant> Expire(double now) => TakeLate(_workers.Values, now - policy.OverdueSeconds);

    /// <summary>Takes back and returns the late leases that an idle worker of another node could compute.</summary>
    public List<Grant> Overtake(double now)
    {
        string[] idle = _withWaiting.Count > 0 ? [] : [.. _workers.Values.Where(each => each.IsIdle).Select(each => each.Node).Distinct()];
        return TakeLate(_workers.Values.Where(worker => idle.Any(node => node != worker.Node)), now - policy.StragglingSeconds);
    }

    private List<WorkerAccount> On(string node) => [.. _workers.Values.Where(worker => worker.Node == node)];

    private List<Grant> TakeLate(IEnumerable<WorkerAccount> workers, double lateBefore)
    {
        List<Grant> late = [];
        foreach (WorkerAccount worker in workers.Where(worker => worker.Grants.Exists(grant => grant.Late < lateBefore)))
        {
            // What is queued behind a late lease will be late too.
            worker.MissDeadline();
            late.AddRange(TakeBack(worker, _ => true));
        }

        return late;
    }

    /// <summary>Ends a lease that its worker has answered, and returns it unless it had ended before.</summary>
    private Grant? Close(string name, long lease)
    {
        if (_workers.GetValueOrDefault(name) is not { } worker)
        {
            return null;
        }

        worker.State = worker.State == WorkerState.Silent ? WorkerState.Active : worker.State;
        worker.Holding.Remove(lease);
        return Release(worker, grant => grant.Id == lease).SingleOrDefault();
    }

    private List<Grant> TakeBack(WorkerAccount worker, Predicate<Grant> which)
    {
        List<Grant> grants = Release(worker, which);
        Reissued += grants.Count;
        return grants;
    }

    private List<Grant> Release(WorkerAccount worker, Predicate<Grant> which)
    {
        List<Grant> grants = worker.Grants.FindAll(which);
        foreach (Grant grant in grants)
        {
            worker.Grants.Remove(grant);
            grant.Case.Return(grant.Epochs);
            Refile(grant.Case);
        }

        return grants;
    }

    private void Refile(CaseWork @case)
    {
        _ = @case.Waiting > 0 ? _withWaiting.Add(@case.Part) : _withWaiting.Remove(@case.Part);
        _ = @case.IsSettled ? _unsettled.Remove(@case.Part) : _unsettled.Add(@case.Part);
    }
}
