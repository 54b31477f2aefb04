namespace Hcf.Cluster;

/// <summary>
/// The time in which its owner could have heard something. A process that was frozen or starved must not blame others for its own pause.
/// </summary>
/// <remarks>Its owner reads it at least once a second, and from one thread.</remarks>
internal sealed class AwakeClock(TimeProvider time)
{
    private const double LongestStep = 2;

    private long _read = time.GetTimestamp();
    private double _seconds;

    public double Seconds
    {
        get
        {
            long before = _read;
            _read = time.GetTimestamp();
            return _seconds += Math.Min(LongestStep, time.GetElapsedTime(before, _read).TotalSeconds);
        }
    }
}
