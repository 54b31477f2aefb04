namespace Hcf.Fronthaul;

/// <summary>The frames that an epoch simulates. Warm-up frames bring the queues to their steady state, and are not measured.</summary>
internal readonly record struct FramePlan(int WarmUp, int Measured)
{
    /// <summary>Limits the time and memory of an epoch. One warm-up frame and one measured frame are always simulated.</summary>
    public const int MostPackets = 2_000_000;

    private const int MostWarmUp = 100;

    /// <summary>Regular frames are equal, so few are needed.</summary>
    private const int SteadyFrames = 2;

    private const int IrregularFrames = 20;

    /// <summary>Whether nothing is random, and no link is overloaded.</summary>
    public bool IsRegular { get; private init; }

    /// <param name="framesToFill">The frames until every overloaded link has filled its buffer, or 0 if no link is overloaded.</param>
    /// <param name="isRandom">Whether packets are lost at random, or meet background traffic.</param>
    public static FramePlan For(long packetsPerFrame, double framesToFill, bool isRandom)
    {
        bool isRegular = !isRandom && framesToFill == 0;
        int mostFrames = (int)Math.Max(MostPackets / Math.Max(packetsPerFrame, 1), 2);
        int measured = Math.Min(isRegular ? SteadyFrames : IrregularFrames, mostFrames / 2);
        int warmUp = (int)Math.Min(SteadyFrames + Math.Ceiling(framesToFill), Math.Min(MostWarmUp, mostFrames - measured));
        return new(warmUp, measured) { IsRegular = isRegular };
    }
}
