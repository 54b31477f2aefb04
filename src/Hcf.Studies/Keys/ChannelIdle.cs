using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>What the keys of laws, heights and arrays need to have an effect. Each is an <see cref="IdleReason"/>.</summary>
internal static class ChannelIdle
{
    private const string WithLinks = "with the gains of a links file";

    public static string? UnlessLaws(Case c) => c.Scenario.Links is null ? null : WithLinks;

    public static string? UnlessCentralSite(Case c) => c.Scenario.HasCentralSite ? null : "without antennas at the cBS";

    public static string? UnlessCommonLaw(Case c) => UnlessLaws(c)
        ?? (c.Scenario is { EdgeSites: 0, CentralPathLoss: not null } ? "where the only site has channel.central_path_loss" : null);

    public static string? UnlessFullLaw(Case c) =>
        UnlessLaws(c) ?? (c.Scenario.Laws.Any(law => law != PathLoss.Umi) ? null : "under the law \"umi\"; only the others use it");

    public static string? UnlessSiteHeightIsOpen(Case c) =>
        c.Scenario.SiteKinds.Any(site => !site.Mounting.HasOwnHeight && NeedsHeight(c, site.Mounting)) ? null
        : UnlessFullLaw(c) ?? "where each site that needs a height has its own";

    public static string? UnlessCentralHeightIsOpen(Case c) => UnlessCentralSite(c) ?? UnlessHeights(c)
        ?? (c.Scenario.GivenSites?.First(site => site.IsCentral).HeightM is null ? null : "where the sites file gives the cBS's height");

    public static string? UnlessUserHeightIsOpen(Case c) =>
        c.Scenario.UserHeightsM is { } heights
            ? UnlessHeights(c) ?? (heights.Contains(double.NaN) || UnlessGap(c) is null ? null : "where the users file gives each height")
        : c.Scenario.SiteKinds.Any(site => NeedsHeight(c, site.Mounting)) ? null
        : UnlessFullLaw(c);

    public static string? UnlessGap(Case c) => c.Scenario.SiteKinds.Any(site => site.Mounting.TakesHeightGap) ? null
        : UnlessLaws(c) ?? "where the heights of sites and users give the distance";

    public static string? UnlessOutdoors(Case c) => UnlessLaws(c)
        ?? (c.Scenario.Laws.Any(law => StandardLaw.Of(law)?.Walls is not null) ? null : "without \"uma\", \"umi-street\" or \"rma\"");

    public static string? UnlessIndoorUsers(Case c) =>
        UnlessOutdoors(c) ?? (c.Scenario.IndoorShare > 0 ? null : "without channel.indoor_share");

    public static string? UnlessPlainShadowing(Case c) => UnlessLaws(c)
        ?? (c.Scenario.Laws.All(Scenario.IsStandard) ? "under the laws of TR 38.901, which have their own"
            : c.Scenario.ShadowingDb > 0 ? null
            : "without shadowing");

    public static string? UnlessSight(Case c) => c.Scenario.KnowsSight ? null
        : c.Scenario.Links is null ? "without a law of TR 38.901, since no link is in sight"
        : "without k_factor_db in the links file";

    public static string? UnlessArrays(Case c) => c.Scenario.Arrays.Any(site => site.Antennas > 1) ? null : "on single antennas";

    public static string? UnlessScattering(Case c) => c.Scenario.Correlation == Correlation.LocalScattering ? null : "without correlation";

    public static string? UnlessDirections(Case c) => UnlessArrays(c) ?? UnlessWaves(c);

    public static string? UnlessWaves(Case c) => c.Scenario.Channel.IsRician ? null : UnlessScattering(c);

    public static string? UnlessRowsAreOpen(Case c, bool ofCentral) =>
        (ofCentral ? UnlessCentralSite(c) : c.Scenario.EdgeSites > 0 ? null : "without access points")
        ?? (c.Scenario.GivenSites?.All(site => site.IsCentral != ofCentral || site.Rows is not null) == true
            ? "where the sites file gives the rows"
            : null);

    /// <summary>With given gains, heights serve only for elevations that the file lacks.</summary>
    public static string? UnlessHeights(Case c) =>
        c.Scenario is { Links: null } or { Links.HasElevations: false, ElevationSpreadDeg: not null } ? null : WithLinks;

    private static bool NeedsHeight(Case c, Mounting site) =>
        UnlessHeights(c) is null && (!site.TakesHeightGap || site.Law != PathLoss.Umi);
}
