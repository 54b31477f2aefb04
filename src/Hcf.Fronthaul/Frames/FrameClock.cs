using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The timing of frames. A frame lasts one coherence time, and has a whole number of blocks, adjacent in frequency.</summary>
internal sealed class FrameClock
{
    private readonly AirInterface _air;

    public FrameClock(AirInterface air, FronthaulSettings settings)
    {
        _air = air;
        Grid = NrGrid.Of(air, settings);
        Blocks = Grid?.Blocks
            ?? (int)Math.Clamp(Math.Round(air.BandwidthMhz * 1e3 * air.CoherenceTimeMs / air.CoherenceBlock), 1, int.MaxValue);
        UsefulMhz = Grid is null ? air.BandwidthMhz
            : (double)Blocks * air.CoherenceBlock * Grid.Khz * NrGrid.SlotSymbols / (15e3 * Grid.Symbols);
        FrameUs = (double)Blocks * air.CoherenceBlock / UsefulMhz;
    }

    /// <summary>Null under <see cref="Framing.Even"/>.</summary>
    public NrGrid? Grid { get; }

    public int Blocks { get; }

    /// <summary>The symbols of all blocks in one µs, which turns an SE into Mb/s. On the grid, guard bands and prefixes lower it.</summary>
    public double UsefulMhz { get; }

    /// <summary>The duration of a frame: the coherence time, rounded to whole blocks or, on the grid, to whole slots.</summary>
    public double FrameUs { get; }

    public double Gbps(double bitsPerBlock) => bitsPerBlock * UsefulMhz / (1e3 * _air.CoherenceBlock);

    /// <summary>The time of one kind of samples within an even frame. The order is pilots, uplink data, downlink data.</summary>
    public (double StartUs, double LengthUs) Phase(Arrival kind)
    {
        double symbolUs = FrameUs / _air.CoherenceBlock;
        return kind switch
        {
            Arrival.Pilots => (0, _air.PilotLength * symbolUs),
            Arrival.UplinkData => (_air.PilotLength * symbolUs, _air.UplinkSymbols * symbolUs),
            _ => ((_air.PilotLength + _air.UplinkSymbols) * symbolUs, _air.DownlinkSymbols * symbolUs),
        };
    }
}
