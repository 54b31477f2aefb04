namespace Hcf.Cluster;

/// <summary>A clock that omits the time in which this process was frozen, so that its own pause does not count against others.</summary>
/// <remarks>The owner must read the clock at least once per second, and from one thread only.</remarks>
internal sealed class AwakeClock(TimeProvider time)
{
    private const double LongestStep = 2;

    private long _read = time.GetTimestamp();
    private double _seconds;

    /// <summary>Advances the clock, and returns its time in seconds.</summary>
    public double Read()
    {
        long before = _read;
        _read = time.GetTimestamp();
        _seconds += Math.Min(LongestStep, time.GetElapsedTime(before, _read).TotalSeconds);
        return _seconds;
    }
}
