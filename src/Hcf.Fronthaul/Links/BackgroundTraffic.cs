using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Fronthaul;

/// <summary>The Poisson frames that share one direction of one link with the fronthaul. Times are in µs.</summary>
internal sealed class BackgroundTraffic(FronthaulSettings settings, double usPerByte, RandomStream random)
{
    public const int WireBytes = 1542;

    private readonly double _frameUs = WireBytes * usPerByte, _bufferUs = 1e3 * settings.BufferKb * usPerByte;
    private readonly double _meanGapUs = WireBytes * usPerByte / settings.Background;
    private readonly double _memoryUs = WireBytes * usPerByte * MemoryFrames(settings.Background);
    private readonly double _drainFactor = 2 / (1 - settings.Background);
    private readonly bool _yields = settings.Queue == Queueing.Priority;
    private RandomStream _random = random;

    /// <summary>The arrival of the oldest frame that is neither sent nor dropped.</summary>
    private double _next = double.NegativeInfinity;

    /// <summary>Until this time, the link is busy with a frame that takes no space in the fronthaul's buffer.</summary>
    public double UnbufferedUntil { get; private set; } = double.NegativeInfinity;

    /// <summary>The time after which a queue has forgotten its past, in units of a frame's duration.</summary>
    /// <remarks>This is ten relaxation times of the M/M/1 queue. A queue of equal frames forgets faster.</remarks>
    public static double MemoryFrames(double load) => 10 / Math.Pow(1 - Math.Sqrt(load), 2);

    /// <summary>Sends the frames that go before a fronthaul packet, and returns the time at which the link is free for it.</summary>
    /// <param name="arrival">The packet's arrival.</param>
    /// <param name="free">The end of the last packet or frame.</param>
    [MethodImpl(Lanes.Kernel)]
    public double SendBefore(double arrival, double free)
    {
        // Before the first packet and in a long pause, only the last frames matter. They start on an empty link.
        double backlog = free > _next ? free - _next : 0;
        if (arrival - _memoryUs > _next + _drainFactor * backlog)
        {
            _next = arrival - _memoryUs + Gap();
        }

        for (; _next < arrival && (!_yields || free < arrival); _next += Gap())
        {
            double end = Math.Max(free, _next) + _frameUs;
            bool overflows = !_yields && free > _next && end - _next > _bufferUs;
            free = overflows ? free : end;
            UnbufferedUntil = _yields ? end : UnbufferedUntil;
        }

        return free;
    }

    private double Gap() => -_meanGapUs * Math.Log(1 - _random.Uniform());
}
