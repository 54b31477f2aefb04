using Hcf.Radio;

namespace Hcf.Fronthaul;

internal sealed record TooFewBitsForBfp() : Problem("Block floating point needs at least 2 bits.");

internal sealed record MtuTooSmall(PacketFormat Format) : Problem($"The MTU must be at least {Format.LeastMtu} bytes.");

internal sealed record StreamsWithBfp(Scheme Scheme) : Problem($"{Scheme} needs the Lloyd-Max codec.");

internal sealed record BandNotInGrid(int Khz) : Problem($"The NR grid has no carrier of this bandwidth at {Khz} kHz.");

internal sealed record BlockExceedsGrid(NrGrid Grid) : Problem($"A block must fit into the {Grid.ResourceElements} samples of a frame.");

internal sealed record OranWithoutCentral(Scheme Scheme) : Problem($"O-RAN framing needs central processing, which {Scheme} is not.");

internal sealed record OranWithOtherCodec() : Problem("O-RAN framing needs the codec OranBfp, or exact samples.");

/// <summary>The ranges of the links' settings, and the conditions between them. See <see cref="Problem"/>.</summary>
internal static class FronthaulValidation
{
    public static readonly NumberRange Bits = NumberRange.Whole(1, 16).Strict();
    public static readonly NumberRange Mtu = NumberRange.Whole(FronthaulSettings.HeaderBytes + 1, PacketFormat.LargestMtu).Strict();
    public static readonly NumberRange LinkGbps = new NumberRange(1e-6, 1e6).Unbounded();
    public static readonly NumberRange BufferKb = new NumberRange(0, 1e9).Unbounded(), DeadlineUs = BufferKb;
    public static readonly NumberRange Background = new NumberRange(0, 0.95).Strict();
    public static readonly NumberRange Price = new NumberRange(0, 1e12).Signed();

    /// <summary>Checks the single values that a program gives the library.</summary>
    public static IEnumerable<Problem> OfValues(FronthaulSettings links, Prices prices, Scenario scenario) => Problem.OfRanges(
            (nameof(Bits), links.Bits, Bits),
            (nameof(Mtu), links.Mtu, Mtu),
            (nameof(LinkGbps), links.LinkGbps, LinkGbps),
            (nameof(BufferKb), links.BufferKb, BufferKb),
            (nameof(DeadlineUs), links.DeadlineUs, DeadlineUs),
            (nameof(links.PrecoderDelayUs), links.PrecoderDelayUs, Ranges.PrecoderDelayUs),
            (nameof(links.Loss), links.Loss, Ranges.Share),
            (nameof(links.Unavailability), links.Unavailability, Ranges.Share),
            (nameof(Background), links.Background, Background),
            ("The price of a site", prices.Site, Price),
            ("The price of an antenna", prices.Antenna, Price),
            ("The price of fibre", prices.FibreKm, Price))
        .Concat(Problem.OfRanges(links.Parameters.ToCheck))
        .Concat((scenario.GivenSites ?? []).SelectMany(site => Problem.OfRanges(
            ("The LinkGbps of a site", site.LinkGbps, LinkGbps), ("The Unavailability of a site", site.Unavailability, Ranges.Share))));

    public static IEnumerable<Problem> Of(Simulation simulation)
    {
        FronthaulSettings links = simulation.Fronthaul;
        PacketFormat format = new(links);
        SiteList sites = simulation.Deployment.Sites;
        return
        [
            .. links.Framing == Framing.Oran ? OfOran(simulation) : [],
            .. new TooFewBitsForBfp().If(links is { Codec: not Codec.LloydMax, Bits: 1 }),
            .. new MtuTooSmall(format).If(links.Mtu < format.LeastMtu),
            .. Validation.Of(simulation),
            .. simulation.Schemes.Where(scheme => scheme.UsesStreams && links.Codec != Codec.LloydMax)
                .Select(scheme => new StreamsWithBfp(scheme)),
            .. new Problem($"There must be fewer than {short.MaxValue} eAPs.").If(sites.Edges >= short.MaxValue),
            .. new Problem($"Cut cannot be {links.Cut}. It must be the index of an eAP.")
                .If(links.Cut is { } cut && (cut < 0 || cut >= sites.Count || !sites[cut].IsEdge)),
        ];
    }

    private static IEnumerable<Problem> OfOran(Simulation simulation)
    {
        FronthaulSettings links = simulation.Fronthaul;
        AirInterface air = simulation.Deployment.AirInterface;
        int khz = NrGrid.SpacingOf(air, links);
        NrGrid? grid = NrGrid.BandsMhzAt(khz).Contains(air.BandwidthMhz) ? new(air, links) : null;
        return
        [
            .. grid is null ? [new BandNotInGrid(khz)] : new BlockExceedsGrid(grid).If(grid.Blocks == 0),
            .. simulation.Schemes.Where(scheme => scheme.Processing != Processing.Central).Select(each => new OranWithoutCentral(each)),
            .. new OranWithOtherCodec().If(links is { Bits: not null, Codec: not Codec.OranBfp }),
        ];
    }
}
