using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A frame is one coherence time, in which the band carries a whole number of blocks side by side.</summary>
internal readonly struct FrameClock(AirInterface air)
{
    public int Blocks { get; } =
        (int)Math.Clamp(Math.Round(air.BandwidthMhz * 1e3 * air.CoherenceTimeMs / air.CoherenceBlock), 1, int.MaxValue);

    /// <summary>It is the coherence time where that holds whole blocks; the rate of blocks is exact in any case.</summary>
    public double FrameUs => (double)Blocks * air.CoherenceBlock / air.BandwidthMhz;

    /// <summary>The rate at which this many bits in every block flow.</summary>
    public double Gbps(double bitsPerBlock) => bitsPerBlock * air.BandwidthMhz / (1e3 * air.CoherenceBlock);

    /// <summary>When a kind of sample appears within its frame: pilots, then uplink data, then downlink data.</summary>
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
