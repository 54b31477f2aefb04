using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The timing of frames. A frame lasts one coherence time, and has a whole number of blocks, adjacent in frequency.</summary>
internal readonly struct FrameClock(AirInterface air)
{
    public int Blocks { get; } =
        (int)Math.Clamp(Math.Round(air.BandwidthMhz * 1e3 * air.CoherenceTimeMs / air.CoherenceBlock), 1, int.MaxValue);

    /// <summary>The duration of a frame: the coherence time, rounded to whole blocks. The rate of blocks is therefore exact.</summary>
    public double FrameUs => (double)Blocks * air.CoherenceBlock / air.BandwidthMhz;

    public double Gbps(double bitsPerBlock) => bitsPerBlock * air.BandwidthMhz / (1e3 * air.CoherenceBlock);

    /// <summary>The time of one kind of samples within a frame. The order is pilots, uplink data, downlink data.</summary>
    public (double StartUs, double LengthUs) Phase(Arrival kind)
    {
        double symbolUs = FrameUs / air.CoherenceBlock;
        return kind switch
        {
            Arrival.Pilots => (0, air.PilotLength * symbolUs),
            Arrival.UplinkData => (air.PilotLength * symbolUs, air.UplinkSymbols * symbolUs),
            _ => ((air.PilotLength + air.UplinkSymbols) * symbolUs, air.DownlinkSymbols * symbolUs),
        };
    }
}
