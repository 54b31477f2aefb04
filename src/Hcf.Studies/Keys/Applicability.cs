using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Returns the words that complete "the key has no effect …", or null if the key has an effect on the case.</summary>
internal delegate string? NoEffectReason(Case @case);

/// <summary>The conditions under which keys have an effect. Each method is a <see cref="NoEffectReason"/>.</summary>
internal static class Applicability
{
    public static string? Never(Case _) => null;

    /// <summary>For a key that only determines other values, such as a preset or a file name. Cases are compared by those values.</summary>
    public static string? OnceResolved(Case _) => "once it is resolved";

    public static string? UnlessMaxMin(Case c) => c.Schemes.Any(scheme => scheme.IsMaxMin) ? null : "without a max-min scheme";

    public static string? UnlessBlocksAreDrawn(Case c) =>
        c.Fidelity == Fidelity.Signal || !c.Schemes.All(scheme => scheme.IsClosedForm) ? null : "on these schemes, which are closed forms";

    public static string? UnlessFiles(Case c) => (c.SitesFile ?? c.UsersFile) is not null ? null : "without a sites or users file";

    public static string? UnlessShape(Case c, AreaShape shape) =>
        c.Scenario.Shape == shape ? null : $"in a {ValueText.Plain(c.Scenario.Shape)}";

    public static string? UnlessDropped(Case c) =>
        c.Scenario.GivenUsers is null || UnlessAccessPointsAreDropped(c) is null
        || c.Scenario is { GivenSites: null, Shape: not AreaShape.Disc }
            ? null
            : "where no user and no site is dropped";

    public static string? UnlessDroppedInDisc(Case c) => UnlessShape(c, AreaShape.Disc) ?? UnlessDropped(c);

    public static string? UnlessSeveralCells(Case c) => c.Deployment.Cells.Count > 1 ? null : "with one cell";

    public static string? UnlessRandomInDisc(Case c) =>
        UnlessDroppedInDisc(c)
            ?? (c.Deployment is { Users.Places: not null, Sites.AreFixed: true } ? "where nothing is placed at random" : null);

    public static string? UnlessSitesAreDropped(Case c) => c.Scenario.GivenSites is null ? null : "when all sites come from a file";

    public static string? UnlessAccessPointsAreDropped(Case c) =>
        UnlessSitesAreDropped(c) ?? (c.Deployment.Sites.Edges > 0 ? null : "without access points");

    public static string? UnlessApAntennasAreUsed(Case c) => c.Scenario.GivenSites is null ? UnlessAccessPointsAreDropped(c)
        : c.Places?.SitesFile?.Places.All(site => site.Antennas is not null) == true ? "where the sites file gives each site's antennas"
        : null;

    public static string? UnlessAntennaPowerIsUsed(Case c) =>
        c.Schemes.All(scheme => scheme.Link == Link.Uplink) ? "without a downlink scheme"
        : c.Scenario.GivenSites is not null && c.Places?.SitesFile?.Places.All(site => site.PowerMw is not null) == true
            ? "where the sites file gives each site's power"
            : null;

    public static string? UnlessHcf(Case c) => c.Architecture == Architecture.Hcf ? null : "without the architecture \"hcf\"";

    public static string? UnlessSeveralSites(Case c) =>
        c.Deployment.Sites.Count > 1 || c.Scenario.ClusterRule is OwnClusters ? null : "with one site";

    public static string? UnlessFronthaul(Case c) => c.Deployment.Sites.Edges > 0 ? null : "without fronthaul links";

    public static string? UnlessStreams(Case c) =>
        c.Schemes.Any(scheme => scheme.UsesStreams) ? null : "without a scheme of \"stream-mmse\"";

    public static string? UnlessSamples(Case c) =>
        c.Schemes.Any(scheme => !scheme.UsesStreams) ? null : "on streams, which use fronthaul.stream_bits";

    /// <summary>For a key that only changes metrics derived from the stored epochs. A run folder accepts a new value for it.</summary>
    public static string? OnSamples(Case _) => "on any sample";

    public static string? UnlessBits(Case c) => c.Fronthaul.Bits is not null ? null : "without fronthaul.bits";

    public static string? UnlessGrid(Case c) => c.Fronthaul.Framing == Framing.Oran ? null : "unless fronthaul.framing is \"oran\"";

    public static string? UnlessRate(Case c) => c.ToSimulation().HasRates ? null : "without fronthaul.link_gbps";

    public static string? UnlessBackground(Case c) => UnlessRate(c) ?? (c.Fronthaul.Background > 0 ? null : "without fronthaul.background");

    public static string? UnlessSomeLinkLacks(Case c, Func<DeployedSite, double?> own, string column) =>
        c.Deployment.Sites.LinkKinds.Any(site => own(site) is null) ? null : $"where the sites file gives each link's {column}";

    public static string? UnlessPacketsAreSent(Case c) =>
        c.LinksAreIdeal ? "on ideal links; set fronthaul.link_gbps or fronthaul.loss" : null;
}
