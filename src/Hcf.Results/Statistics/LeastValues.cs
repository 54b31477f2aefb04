namespace Hcf.Results;

/// <summary>Keeps the least few of many values, which is all that a quantile near an end needs.</summary>
internal sealed class LeastValues(int kept)
{
    // The largest one is on top, and is the next to go.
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

    /// <summary>Takes out the largest that it keeps.</summary>
    public double Pop() => _negated.TryDequeue(out _, out double negated) ? -negated : throw new InvalidOperationException("It is empty.");
}
