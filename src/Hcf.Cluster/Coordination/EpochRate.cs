namespace Hcf.Cluster;

/// <summary>The run's present rate, which the page, the log, the bar and the metrics all show: its new epochs of the last 20 s.</summary>
/// <remarks>Where leases take long, it reaches back over three of them, so that it does not fall to 0 between two results.</remarks>
internal sealed class EpochRate
{
    private const double LeastSeconds = 20;

    private readonly Queue<(double Time, string Node, int Epochs, double Work)> _recent = [];
    private readonly Dictionary<string, long> _epochs = [];
    private double _work;
    private double _span = LeastSeconds;
    private double _now;

    public double EpochsPerSecond => PerSecond(_epochs.Values.Sum());

    public double WorkPerSecond => _recent.Count > 0 ? PerSecond(_work) : 0;

    public double EpochsPerSecondOf(string node) => PerSecond(_epochs.GetValueOrDefault(node));

    /// <param name="work">The epochs' predicted seconds.</param>
    /// <param name="leaseSeconds">How long they took.</param>
    public void Add(double now, string node, int epochs, double work, double leaseSeconds)
    {
        _span = Math.Max(Math.Max(LeastSeconds, 0.9 * _span), double.IsFinite(leaseSeconds) ? 3 * leaseSeconds : 0);
        _recent.Enqueue((now, node, epochs, work));
        _epochs[node] = _epochs.GetValueOrDefault(node) + epochs;
        _work = _work + work;
    }

    /// <summary>Sets the moment that the rates are of, in seconds since the start.</summary>
    public void Advance(double now)
    {
        for (_now = now; _recent.TryPeek(out var oldest) && oldest.Time <= now - _span; _recent.Dequeue())
        {
            _work -= oldest.Work;
            if ((_epochs[oldest.Node] -= oldest.Epochs) == 0)
            {
                _epochs.Remove(oldest.Node);
            }
        }
    }

    private double PerSecond(double amount) => _now > 0 ? amount / Math.Min(_span, _now) : 0;
}
