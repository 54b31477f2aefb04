namespace Hcf.Cluster;

/// <summary>The coordinator and the aggregator each post their half of the status here. Any thread can read it without blocking.</summary>
internal sealed class StatusBoard(string run)
{
    /// <summary>How often each half is posted. The coordinator of a large cluster posts less often.</summary>
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private long? _resumed;
    private volatile CaseStatus[] _cases = [];
    private volatile LeasingStatus _leasing = new();

    public IReadOnlyList<CaseStatus> Cases => _cases;

    public LeasingStatus Leasing => _leasing;

    public RunStatus Read() => new(run, _resumed ?? 0, _cases, _leasing);

    /// <summary>Posts the cases. The first call must come before any read.</summary>
    public void Post(CaseStatus[] cases)
    {
        _resumed ??= cases.Sum(@case => (long)@case.StoredEpochs);
        _cases = cases;
    }

    public void Post(LeasingStatus leasing) => _leasing = leasing;
}
