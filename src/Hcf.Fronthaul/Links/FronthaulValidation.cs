using Hcf.Radio;

namespace Hcf.Fronthaul;

internal sealed record TooFewBitsForBfp() : Problem("Block floating point needs at least 2 bits.");

internal sealed record MtuTooSmall(PacketFormat Format) : Problem($"The MTU must be at least {Format.LeastMtu} bytes.");

internal sealed record StreamsWithBfp(Scheme Scheme) : Problem($"{Scheme} needs the Lloyd-Max codec.");

/// <summary>The ranges of the links' settings, and the conditions between them. See <see cref="Problem"/>.</summary>
internal static class FronthaulValidation
{
    public static readonly NumberRange Bits = NumberRange.Whole(1, 16).Strict();
    public static readonly NumberRange Mtu = NumberRange.Whole(FronthaulSettings.HeaderBytes + 1, PacketFormat.LargestMtu).Strict();
    public static readonly NumberRange LinkGbps = new NumberRange(1e-6, 1e6).Unbounded();
    public static readonly NumberRange BufferKb = new NumberRange(0, 1e9).Unbounded(), DeadlineUs = BufferKb;
    public static readonly NumberRange Price = new NumberRange(0, 1e12).Signed();

    /// <summary>Checks the single values that a program gives the library.</summary>
    public static IEnumerable<Problem> OfValues(FronthaulSettings links, Prices prices) => Problem.OfRanges(
            (nameof(Bits), links.Bits, Bits),
            (nameof(Mtu), links.Mtu, Mtu),
            (nameof(LinkGbps), links.LinkGbps, LinkGbps),
            (nameof(BufferKb), links.BufferKb, BufferKb),
            (nameof(DeadlineUs), links.DeadlineUs, DeadlineUs),
            (nameof(links.Loss), links.Loss, Ranges.Share),
            ("The price of a site", prices.Site, Price),
            ("The price of an antenna", prices.Antenna, Price),
            ("The price of fibre", prices.FibreKm, Price))
        .Concat(Problem.OfRanges(links.Parameters.ToCheck));

    public static IEnumerable<Problem> Of(Simulation simulation)
    {
        FronthaulSettings links = simulation.Fronthaul;
        PacketFormat format = new(links);
        return
        [
            .. new TooFewBitsForBfp().If(links is { Codec: Codec.Bfp, Bits: 1 }),
            .. new MtuTooSmall(format).If(links.Mtu < format.LeastMtu),
            .. Validation.Of(simulation),
            .. simulation.Schemes.Where(scheme => scheme.UsesStreams && links.Codec == Codec.Bfp).Select(each => new StreamsWithBfp(each)),
            .. new Problem($"There must be fewer than {short.MaxValue} eAPs.").If(simulation.Deployment.Sites.Edges >= short.MaxValue),
        ];
    }
}
