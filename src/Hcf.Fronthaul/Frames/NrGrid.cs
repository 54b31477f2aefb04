using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>One coherence time of an NR carrier, in whole slots: pilot symbols, then uplink data, then downlink data.</summary>
/// <remarks>The blocks share the subcarriers evenly, and each of them spans all symbols.</remarks>
internal sealed class NrGrid
{
    public const int SlotSymbols = 14;

    private static readonly int[] LowBandsMhz = [5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100];

    /// <summary>The PRBs of each band at each subcarrier spacing.</summary>
    private static readonly Dictionary<int, (int Mhz, int Prbs)[]> Bands = new()
    {
        [15] = [.. LowBandsMhz.Zip([25, 52, 79, 106, 133, 160, 216, 270])],
        [30] = [.. LowBandsMhz.Zip([11, 24, 38, 51, 65, 78, 106, 133, 162, 189, 217, 245, 273])],
        [60] = [.. LowBandsMhz.Skip(1).Zip([11, 18, 24, 31, 38, 51, 65, 79, 93, 107, 121, 135])],
        [120] = [(50, 32), (100, 66), (200, 132), (400, 264)],
    };

    /// <summary>The band must be one of <see cref="BandsMhzAt"/>.</summary>
    public NrGrid(AirInterface air, FronthaulSettings settings)
    {
        Khz = SpacingOf(air, settings);
        Prbs = Bands[Khz].First(band => band.Mhz == air.BandwidthMhz).Prbs;
        Symbols = checked(SlotSymbols * Math.Max(1, (int)(air.CoherenceTimeMs * Khz / 15 + 0.5)));

        // Each phase that has symbols in a block keeps at least one symbol of the frame.
        long block = air.CoherenceBlock;
        int forUplink = Math.Sign(air.UplinkSymbols), forDownlink = Math.Sign(air.DownlinkSymbols);
        int pilots = (int)(((long)Symbols * air.PilotLength + block - 1) / block);
        int rounded = (int)((2L * Symbols * (air.PilotLength + air.UplinkSymbols) + block) / (2 * block));
        UplinkSymbols = Math.Min(Math.Max(rounded, pilots + forUplink), Symbols - forDownlink);
        PilotSymbols = Math.Min(pilots, UplinkSymbols - forUplink);
        Blocks = (int)Math.Min(ResourceElements / block, int.MaxValue);
    }

    public static IReadOnlyList<int> SpacingsKhz { get; } = [.. Bands.Keys];

    /// <summary>The subcarrier spacing.</summary>
    public int Khz { get; }

    public int Prbs { get; }

    /// <summary>The symbols of a frame.</summary>
    public int Symbols { get; }

    public int PilotSymbols { get; }

    /// <summary>The symbols that go to the hub, including the pilots.</summary>
    public int UplinkSymbols { get; }

    public int DownlinkSymbols => Symbols - UplinkSymbols;

    /// <summary>The whole blocks that fit into a frame.</summary>
    public int Blocks { get; }

    public long ResourceElements => (long)GroupQuantiser.GroupSamples * Prbs * Symbols;

    /// <summary>The duration of a symbol with its cyclic prefix.</summary>
    public double SymbolUs => 15_000.0 / (SlotSymbols * Khz);

    /// <summary>The uplink part and the downlink part of each slot. Each has one C-plane message for each antenna.</summary>
    public int Sections => Symbols / SlotSymbols + (UplinkSymbols % SlotSymbols > 0 ? 1 : 0);

    /// <summary>The grid of a framing, or null if it has none.</summary>
    public static NrGrid? Of(AirInterface air, FronthaulSettings settings) => settings.Framing == Framing.Oran ? new(air, settings) : null;

    public static int SpacingOf(AirInterface air, FronthaulSettings settings) =>
        settings.SubcarrierKhz ?? (air.BandwidthMhz > 50 ? 30 : 15);

    public static double[] BandsMhzAt(int khz) => [.. Bands.GetValueOrDefault(khz, []).Select(band => (double)band.Mhz)];

    public Arrival KindOf(int symbol) =>
        symbol < PilotSymbols ? Arrival.Pilots : symbol < UplinkSymbols ? Arrival.UplinkData : Arrival.DownlinkData;

    /// <summary>The symbols of the section that begins with this symbol, or 0 if none begins there.</summary>
    public int SectionFrom(int symbol)
    {
        int endOfSlot = symbol - symbol % SlotSymbols + SlotSymbols;
        return symbol % SlotSymbols != 0 && symbol != UplinkSymbols ? 0
            : (symbol < UplinkSymbols ? Math.Min(endOfSlot, UplinkSymbols) : endOfSlot) - symbol;
    }

    /// <summary>The first and the last PRB that hold a part of a block.</summary>
    public (int First, int Last) PrbsOf(int block) => ((int)((long)block * Prbs / Blocks), (int)(((block + 1L) * Prbs - 1) / Blocks));
}
