namespace Hcf.Results;

/// <summary>Keeps only the smallest values of a sequence. They are enough to compute a low quantile.</summary>
internal sealed class SmallestValues(int kept)
{
    // The values are negated, so that the queue removes the largest value first.
    private readonly PriorityQueue<bool, double> _negated = new(kept);

    public void Add(double value)
    {
        if (_negated.Count < kept)
        {
            _negated.Enqueue(false, -value);
        }
        else
        {
            _negated.EnqueueDequeue(false, -value);
        }
    }

    /// <summary>Removes and returns the largest of the kept values.</summary>
    public double Pop() => _negated.TryDequeue(out _, out double negated) ? -negated : throw new InvalidOperationException("No values.");
}
