using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A frame is one coherence time, in which the band carries a whole number of blocks side by side.</summary>
internal readonly struct FrameClock(Scenario scenario)
{
    public int Blocks { get; } =
        (int)Math.Clamp(Math.Round(scenario.BandwidthMhz * 1e3 * scenario.CoherenceTimeMs / scenario.CoherenceBlock), 1, int.MaxValue);

    /// <summary>It is the coherence time where that holds whole blocks; the rate of blocks is exact in any case.</summary>
    public double FrameUs => (double)Blocks * scenario.CoherenceBlock / scenario.BandwidthMhz;

    /// <summary>The rate at which this many bits in every block flow.</summary>
    public double Gbps(double bitsPerBlock) => bitsPerBlock * scenario.BandwidthMhz / (1e3 * scenario.CoherenceBlock);

    /// <summary>When a kind of sample appears within its frame: pilots, then uplink data, then downlink data.</summary>
    public (double StartUs, double LengthUs) Phase(Arrival kind)
    {
        double symbolUs = FrameUs / scenario.CoherenceBlock;
        return kind switch
        {
            Arrival.Pilots => (0, scenario.PilotLength * symbolUs),
            Arrival.UplinkData => (scenario.PilotLength * symbolUs, scenario.UplinkSymbols * symbolUs),
            _ => ((scenario.PilotLength + scenario.UplinkSymbols) * symbolUs, scenario.DownlinkSymbols * symbolUs),
        };
    }
}
