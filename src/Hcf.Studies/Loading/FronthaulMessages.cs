using Hcf.Fronthaul;
using Hcf.Radio;
using static Hcf.Studies.FronthaulKeys;

namespace Hcf.Studies;

/// <summary>Explains the problems of <see cref="FronthaulValidation"/> with the keys and line numbers of a study.</summary>
internal static class FronthaulMessages
{
    /// <summary>Returns null for a problem of another kind.</summary>
    public static BadInputException? Explain(Problem problem, Case @case, SweepPoint point) => problem switch
    {
        TooFewBitsForBfp => point.Fault(
            $"{Bits} 1 is too few for the codec {ValueText.Toml(@case.Fronthaul.Codec)}, which takes 2 to 16.", Bits, FronthaulKeys.Codec),
        MtuTooSmall(PacketFormat format) => point.Fault(
            $"{Mtu} {@case.Fronthaul.Mtu} is too small for {FronthaulSettings.HeaderBytes} B of headers and one " +
            $"{UnitOf(format, @case.Fronthaul)} at {format.Bits} bits. Use at least {format.LeastMtu}.",
            Mtu),
        StreamsWithBfp(Scheme scheme) => point.Fault(
            $"{scheme} gives each stream its own number of bits, which may be 1. The codec {ValueText.Toml(@case.Fronthaul.Codec)} " +
            $"cannot do this. Set {FronthaulKeys.Codec} to \"lloyd-max\", or leave the scheme out.",
            FronthaulKeys.Codec, Keys.Schemes),
        BandNotInGrid(int khz) => ExplainBand(@case.Scenario.BandwidthMhz, khz, point),
        BlockExceedsGrid(NrGrid grid) => point.Fault(
            $"{Keys.CoherenceBlock} {@case.Scenario.CoherenceBlock} does not fit into a frame of the NR grid, whose {grid.Prbs} PRBs and " +
            $"{grid.Symbols} symbols hold {grid.ResourceElements} samples. Shorten the block, or raise {Keys.CoherenceTime}.",
            Keys.CoherenceBlock, Keys.CoherenceTime, FronthaulKeys.Framing),
        OranWithoutCentral(Scheme scheme) => point.Fault(
            $"{FronthaulKeys.Framing} \"oran\" carries the samples of each antenna, so it needs central processing, but {scheme} uses " +
            $"{(scheme.UsesStreams ? "streams" : "local processing")}. Set the framing to \"even\", or leave the scheme out.",
            FronthaulKeys.Framing, Keys.Schemes),
        OranWithOtherCodec => point.Fault(
            $"{FronthaulKeys.Framing} \"oran\" cannot carry the codec {ValueText.Toml(@case.Fronthaul.Codec)}. " +
            $"Set {FronthaulKeys.Codec} to \"oran-bfp\", or {Bits} to \"none\".",
            FronthaulKeys.Codec, FronthaulKeys.Framing, Bits),
        _ => null,
    };

    private static string UnitOf(PacketFormat format, FronthaulSettings links) =>
        links.Framing == Fronthaul.Framing.Oran ? "PRB" : format.Unit > 1 ? $"group of {format.Unit} samples" : "sample";

    private static BadInputException ExplainBand(double mhz, int khz, SweepPoint point)
    {
        string[] others = [.. NrGrid.SpacingsKhz.Where(each => NrGrid.BandsMhzAt(each).Contains(mhz)).Select(each => $"{each}")];
        return point.Fault(
            $"{Keys.Bandwidth} is {ValueText.Plain(mhz)}, but at {khz} kHz the NR grid of the framing \"oran\" has only bands of " +
            $"{Wording.All(NrGrid.BandsMhzAt(khz).Select(each => ValueText.Plain(each)), most: 20)} MHz. " +
            $"Use one of these{(others.Length > 0 ? $", or set {Subcarrier} to {Wording.Either(others)}" : "")}.",
            Keys.Bandwidth, Subcarrier, FronthaulKeys.Framing);
    }
}
