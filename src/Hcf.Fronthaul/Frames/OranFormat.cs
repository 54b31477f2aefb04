using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Splits one symbol of one antenna into U-plane packets. Each holds a <i>fragment</i> of whole PRBs.</summary>
internal sealed class OranFormat
{
    /// <summary>A section header has 8 bits for the number of PRBs. Only the whole band may have more, and is then written as 0.</summary>
    public const int MostPrbs = 255;

    /// <summary>A C-plane message has these bytes beyond the headers of a U-plane packet.</summary>
    public const int ControlBytes = 8;

    private readonly PacketFormat _format;

    public OranFormat(NrGrid grid, FronthaulSettings settings)
    {
        Grid = grid;
        _format = new(settings);
        int fit = _format.SamplesPerPacket / GroupQuantiser.GroupSamples;
        PrbsPerPacket = fit >= grid.Prbs ? grid.Prbs : Math.Min(fit, MostPrbs);
        Fragments =
        [
            .. Enumerable.Range(0, grid.Prbs).Chunk(PrbsPerPacket)
                .Select(prbs => (prbs[0], prbs.Length, _format.WireBytes(prbs.Length * GroupQuantiser.GroupSamples))),
        ];
        SymbolWireBytes = Fragments.Sum(fragment => fragment.WireBytes);
    }

    public NrGrid Grid { get; }

    public int PrbsPerPacket { get; }

    public (int FirstPrb, int Prbs, int WireBytes)[] Fragments { get; }

    public int PrbBytes => _format.PayloadBytes(GroupQuantiser.GroupSamples);

    /// <summary>The bytes on the wire of one symbol of one antenna.</summary>
    public int SymbolWireBytes { get; }

    /// <summary>The C-plane messages of both directions go down. They count as bytes on the wire, but not as packets.</summary>
    public OfferedLoad OfferOf(int antennas, Link direction)
    {
        long symbols = (long)antennas * (direction == Link.Uplink ? Grid.UplinkSymbols : Grid.DownlinkSymbols);
        long control = direction == Link.Uplink ? 0 : (long)antennas * Grid.Sections * _format.FrameBytes(ControlBytes);
        return new(8.0 * symbols * Grid.Prbs * PrbBytes / Grid.Blocks, symbols * Fragments.Length, symbols * SymbolWireBytes + control);
    }
}
