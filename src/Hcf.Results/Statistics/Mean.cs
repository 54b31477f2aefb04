namespace Hcf.Results;

/// <summary>A running mean that is exact when all values are the same, so that a constant prints as it was given.</summary>
internal sealed class Mean
{
    private double _sum;
    private double _first;
    private long _count;
    private bool _varies;

    public double? Value => _count == 0 ? null : _varies ? _sum / _count : _first;

    public void Add(double value)
    {
        _first = _count == 0 ? value : _first;
        _count++;
        _varies |= value != _first;
        _sum += value;
    }
}
