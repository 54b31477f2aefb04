namespace Hcf.Cluster;

/// <summary>The run's new epochs per second over the last 20 s. The page, the log, the progress bar and the metrics show it.</summary>
/// <remarks>If leases are long, the window grows to three leases, so that the rate does not fall to 0 between two results.</remarks>
internal sealed class EpochRate
{
    private const double LeastSeconds = 20;

    private readonly Queue<(double Time, string Node, int Epochs, double Work, double Seconds)> _recent = [];
    private readonly Dictionary<string, long> _epochs = [];
    private double _work;
    private double _seconds;
    private double _span = LeastSeconds;
    private double _now;

    public double EpochsPerSecond => PerSecond(_epochs.Values.Sum());

    public double WorkPerSecond => _recent.Count > 0 ? PerSecond(_work) : 0;

    /// <summary>The measured computing time per second, which is the mean number of busy workers.</summary>
    public double BusyWorkers => _recent.Count > 0 ? PerSecond(_seconds) : 0;

    public double EpochsPerSecondOf(string node) => PerSecond(_epochs.GetValueOrDefault(node));

    /// <param name="work">The predicted computing time of the epochs, in seconds.</param>
    /// <param name="leaseSeconds">The measured computing time of the lease.</param>
    public void Add(double now, string node, int epochs, double work, double leaseSeconds)
    {
        _span = Math.Max(Math.Max(LeastSeconds, 0.9 * _span), 3 * leaseSeconds);
        _recent.Enqueue((now, node, epochs, work, leaseSeconds));
        _epochs[node] = _epochs.GetValueOrDefault(node) + epochs;
        _work += work;
        _seconds += leaseSeconds;
    }

    /// <summary>Moves the end of the window to a time, in seconds since the start.</summary>
    public void Advance(double now)
    {
        for (_now = now; _recent.TryPeek(out var oldest) && oldest.Time <= now - _span; _recent.Dequeue())
        {
            _work -= oldest.Work;
            _seconds -= oldest.Seconds;
            _epochs[oldest.Node] -= oldest.Epochs;
            if (_epochs[oldest.Node] == 0)
            {
                _epochs.Remove(oldest.Node);
            }
        }
    }

    private double PerSecond(double amount) => _now > 0 ? amount / Math.Min(_span, _now) : 0;
}
