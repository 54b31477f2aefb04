namespace Hcf.Cluster;

/// <summary>Orders the runs for the next lease: by priority, then by the CPU time that their owners have used, then by arrival.</summary>
/// <remarks>
/// An owner cannot save CPU time for later. Each priority has a clock, which is the highest used time at which an owner got a lease. An
/// owner who is new, or who had no work, counts as two margins behind that clock. Such an owner gets the next free worker.
/// </remarks>
internal sealed class FairShares
{
    private const double LeastMarginSeconds = 0.5;

    private readonly List<Share> _shares = [];
    private readonly Dictionary<int, (RunLedger Run, Share Share)> _runs = [];
    private readonly Dictionary<int, double> _clocks = [];

    public IEnumerable<RunLedger> Runs => _runs.Values.Select(each => each.Run);

    public RunLedger? Find(int number) => _runs.GetValueOrDefault(number).Run;

    /// <summary>Adds a run, or moves it to another place.</summary>
    public void Put(RunLedger run, QueuePlace place)
    {
        Remove(run);
        run.Place = place;
        if (_shares.Find(each => each.Owner == place.Owner && each.Priority == place.Priority) is not { } share)
        {
            share = new Share(place.Owner, place.Priority) { UsedSeconds = double.NegativeInfinity };
            _shares.Add(share);
        }

        share.Runs.Insert(share.Runs.Count(other => other.Place.Order <= place.Order), run);
        _runs[run.Number] = (run, share);
    }

    public void Remove(RunLedger run)
    {
        if (_runs.Remove(run.Number, out (RunLedger, Share Share) found))
        {
            found.Share.Runs.Remove(run);
            _shares.RemoveAll(share => share.Runs.Count == 0);
        }
    }

    /// <summary>The runs in the order in which they may get a worker.</summary>
    /// <param name="lastRun">The run of the worker's last lease. A change of case costs time, so its owner is preferred.</param>
    /// <param name="cycleSeconds">The CPU time of one usual lease on every worker. It sets how far that owner may be ahead.</param>
    public IEnumerable<RunLedger> InOrder(int lastRun, double cycleSeconds)
    {
        double marginSeconds = LeastMarginSeconds + (cycleSeconds / (2 * Math.Max(1, _shares.Count)));
        Share? present = _runs.GetValueOrDefault(lastRun).Share;
        foreach (Share share in _shares)
        {
            share.UsedSeconds = Math.Max(share.UsedSeconds, _clocks.GetValueOrDefault(share.Priority) - (2 * marginSeconds));
        }

        return _shares.OrderBy(share => (-share.Priority, share.UsedSeconds - (share == present ? marginSeconds : 0)))
            .SelectMany(share => share.Runs);
    }

    /// <summary>Counts the expected time of a new lease, so that long leases count before they end.</summary>
    public void Lease(RunLedger run, double expectedSeconds)
    {
        Share share = _runs[run.Number].Share;
        _clocks[share.Priority] = Math.Max(_clocks.GetValueOrDefault(share.Priority), share.UsedSeconds);
        share.UsedSeconds += expectedSeconds;
    }

    /// <summary>Adds the difference between the measured and the expected time of a lease.</summary>
    public void Correct(RunLedger run, double seconds) => _runs.GetValueOrDefault(run.Number).Share?.UsedSeconds += seconds;

    /// <summary>Whether there is a run with a higher priority, or an earlier run of the same owner and priority.</summary>
    public bool IsBehindAnother(RunLedger run) =>
        _runs.TryGetValue(run.Number, out (RunLedger, Share Share) own)
        && (own.Share.Runs[0] != run || _shares.Exists(other => other.Priority > own.Share.Priority));

    private sealed class Share(string owner, int priority)
    {
        public string Owner => owner;

        public int Priority => priority;

        public List<RunLedger> Runs { get; } = [];

        public double UsedSeconds { get; set; }
    }
}
