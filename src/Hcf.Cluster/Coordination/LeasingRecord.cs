using Serilog;

namespace Hcf.Cluster;

/// <summary>The statistics of one run, or of all runs of a coordinator. No lease depends on them.</summary>
/// <param name="log">Receives the reissued leases.</param>
/// <param name="start">The time at which the record begins.</param>
internal sealed class LeasingRecord(ILogger log, double start)
{
    private readonly EpochRate _rate = new();
    private Dictionary<string, long> _epochs = [];
    private long _completed;
    private double _cpuSeconds;

    public double Start => start;

    public Reissues Reissues { get; } = new(log);

    /// <param name="epochs">The number of new epochs in a result. It is at least 1.</param>
    /// <param name="seconds">The computing time that the worker reports.</param>
    public void Note(double now, string node, CaseWork @case, int epochs, double seconds)
    {
        seconds = double.IsFinite(seconds) && seconds > 0 ? seconds : 0;
        _completed++;
        _cpuSeconds += seconds;
        _epochs[node] = _epochs.GetValueOrDefault(node) + epochs;
        _rate.Add(now - start, node, epochs, epochs * @case.PredictedSeconds, seconds);
    }

    /// <param name="nodes">The nodes to show. The record forgets the epochs of all others.</param>
    public LeasingStatus Status(double now, IEnumerable<NodeStatus> nodes, Func<string, LeaseStatus?> leaseOf)
    {
        _rate.Advance(now - start);
        NodeStatus[] shown =
        [
            .. nodes.Select(node => node with
            {
                Epochs = _epochs.GetValueOrDefault(node.Name),
                EpochsPerSecond = _rate.EpochsPerSecondOf(node.Name),
                Lease = leaseOf(node.Name),
            }),
        ];
        _epochs = _epochs.Count > shown.Length ? shown.ToDictionary(node => node.Name, node => node.Epochs) : _epochs;
        return new LeasingStatus
        {
            ElapsedSeconds = now - start,
            EpochsPerSecond = _rate.EpochsPerSecond,
            WorkPerSecond = _rate.WorkPerSecond,
            BusyWorkers = _rate.BusyWorkers,
            CpuSeconds = _cpuSeconds,
            Nodes = shown,
            CompletedLeases = _completed,
            Reissues = Reissues.Counts,
        };
    }
}
