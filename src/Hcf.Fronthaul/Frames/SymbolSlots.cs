using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The outages on the NR grid. The slots are [frame][symbol][fragment], and a site's antennas share them.</summary>
/// <remarks>
/// Each fading block takes one frame, one block, one uplink data symbol and one downlink symbol. It needs all pilot symbols. Each choice
/// starts at random and is spread evenly, and all sites have the same choices.
/// </remarks>
internal sealed class SymbolSlots(OranFormat format) : SlotMap
{
    /// <summary>The steps of the choices from one fading block to the next. They are rationally independent.</summary>
    private static readonly double FrameStep = Math.Sqrt(2), UplinkStep = Math.Sqrt(3), DownlinkStep = (Math.Sqrt(5) + 1) / 2;

    private readonly NrGrid _grid = format.Grid;
    private BlockSlots _blocks = new(1, 0);
    private (double Frame, double Uplink, double Downlink) _starts;

    public int PerFrame => _grid.Symbols * format.Fragments.Length;

    /// <summary>The fragments that blocks span, with the number of blocks that span them.</summary>
    private KeyValuePair<Range, int>[] Spans => field ??= [.. Enumerable.Range(0, _grid.Blocks).CountBy(FragmentsOf)];

    /// <summary>Draws the choices of an epoch's fading blocks.</summary>
    public void Draw(int blocks, RandomStream random)
    {
        _blocks = new(blocks, random.Uniform());
        _starts = (random.Uniform(), random.Uniform(), random.Uniform());
    }

    public override bool Arrived(ReadOnlySpan<Arrival> slots, int block, Arrival needed)
    {
        int Choose(double start, double step, int count) => (int)((start + block * step) % 1 * count);
        ReadOnlySpan<Arrival> frame = slots.Slice(Choose(_starts.Frame, FrameStep, slots.Length / PerFrame) * PerFrame, PerFrame);
        Range fragments = FragmentsOf(_blocks.SlotOf(block, _grid.Blocks));
        int dataSymbols = _grid.UplinkSymbols - _grid.PilotSymbols;
        int up = _grid.PilotSymbols + Choose(_starts.Uplink, UplinkStep, dataSymbols);
        int down = _grid.UplinkSymbols + Choose(_starts.Downlink, DownlinkStep, _grid.DownlinkSymbols);
        return ShareOf(frame, fragments, needed, (up, Math.Min(dataSymbols, 1)), (down, Math.Min(_grid.DownlinkSymbols, 1))) == 1;
    }

    public override double Share(ReadOnlySpan<Arrival> slots, Arrival needed)
    {
        (int, int) up = (_grid.PilotSymbols, _grid.UplinkSymbols - _grid.PilotSymbols), down = (_grid.UplinkSymbols, _grid.DownlinkSymbols);
        double arrived = 0;
        for (int first = 0; first < slots.Length; first += PerFrame)
        {
            foreach ((Range fragments, int blocks) in Spans)
            {
                arrived += blocks * ShareOf(slots.Slice(first, PerFrame), fragments, needed, up, down);
            }
        }

        return arrived / _grid.Blocks / (slots.Length / PerFrame);
    }

    private Range FragmentsOf(int block)
    {
        (int first, int last) = _grid.PrbsOf(block);
        return (first / format.PrbsPerPacket)..(last / format.PrbsPerPacket + 1);
    }

    /// <summary>The share of the choices among these uplink and downlink symbols for which all that is needed has arrived.</summary>
    private double ShareOf(ReadOnlySpan<Arrival> frame, Range fragments, Arrival needed, (int, int) up, (int, int) down) =>
        (needed & Arrival.Pilots) != 0 && ShareOf(frame, fragments, (0, _grid.PilotSymbols)) < 1 ? 0
        : ((needed & Arrival.UplinkData) != 0 ? ShareOf(frame, fragments, up) : 1)
            * ((needed & Arrival.DownlinkData) != 0 ? ShareOf(frame, fragments, down) : 1);

    /// <summary>The share of some symbols whose fragments have all arrived. A phase without symbols lacks nothing.</summary>
    private double ShareOf(ReadOnlySpan<Arrival> frame, Range fragments, (int First, int Count) symbols)
    {
        int width = format.Fragments.Length, missing = 0;
        for (int symbol = symbols.First; symbol < symbols.First + symbols.Count; symbol++)
        {
            missing += frame.Slice(symbol * width, width)[fragments].ContainsAnyExcept(Arrival.All) ? 1 : 0;
        }

        return 1 - missing / Math.Max(symbols.Count, 1.0);
    }
}
