namespace Hcf.Fronthaul;

/// <summary>How many frames an epoch simulates: some to bring the queues to their steady state, and then some that count.</summary>
internal readonly record struct FramePlan(int WarmUp, int Measured)
{
    /// <summary>Bounds an epoch's time and memory, except that one frame of each kind is always simulated.</summary>
    public const int MostPackets = 2_000_000;

    private const int MostWarmUp = 100;

    /// <summary>Without loss or overload every frame is like the one before.</summary>
    private const int Steady = 2;

    private const int Irregular = 20;

    /// <param name="framesToFill">How long the slowest overloaded link takes to fill its buffer; 0 when none is overloaded.</param>
    public static FramePlan For(long packetsPerFrame, double framesToFill, bool lossy)
    {
        int affordable = (int)Math.Max(MostPackets / Math.Max(packetsPerFrame, 1), 2);
        int measured = Math.Min(lossy || framesToFill > 0 ? Irregular : Steady, affordable / 2);
        return new((int)Math.Min(Steady + Math.Ceiling(framesToFill), Math.Min(MostWarmUp, affordable - measured)), measured);
    }
}
