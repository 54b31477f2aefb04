using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The <see cref="NoEffectReason"/> methods for the keys of path-loss models, heights and arrays.</summary>
internal static class ChannelApplicability
{
    private const string WithLinksFile = "with the gains of a links file";

    public static string? UnlessPathLoss(Case c) => c.Scenario.Links is null ? null : WithLinksFile;

    public static string? UnlessCentralSite(Case c) => c.Deployment.Sites.HasCentral ? null : "without antennas at the cBS";

    public static string? UnlessCommonModel(Case c) => UnlessPathLoss(c)
        ?? (c.Deployment.Sites.Edges == 0 && c.Scenario.CentralPathLossModel is not null
            ? "where the only site has channel.central_path_loss"
            : null);

    public static string? UnlessCarrierAndHeights(Case c) =>
        UnlessPathLoss(c) ?? (c.Deployment.Sites.PathLossModels.Any(model => model.UsesCarrierAndHeights) ? null
            : $"under the path-loss model {ValueText.Toml(c.Deployment.Sites.PathLossModels[0])}, which does not use it");

    public static string? UnlessApHeightIsUsed(Case c) =>
        AnySite(c, site => !site.HasOwnHeight && NeedsHeight(c, site)) ? null
        : UnlessCarrierAndHeights(c) ?? "where each site that needs a height has its own height";

    public static string? UnlessCentralHeightIsUsed(Case c) => UnlessCentralSite(c) ?? UnlessHeights(c)
        ?? UnlessRoleLacks(c, ofCentral: true, site => site.HeightM is not null, "cBS's height");

    public static string? UnlessUserHeightIsUsed(Case c) =>
        c.Scenario.UserHeightsM is { } heights
            ? UnlessHeights(c)
                ?? (heights.Contains(double.NaN) || UnlessHeightGap(c) is null ? null : "where the users file gives each height")
        : AnySite(c, site => NeedsHeight(c, site)) ? null
        : UnlessCarrierAndHeights(c);

    public static string? UnlessHeightGap(Case c) => AnySite(c, site => site.HeightGapM is not null) ? null
        : UnlessPathLoss(c) ?? "where the heights of sites and users give the distance";

    public static string? UnlessOutdoorModel(Case c) => UnlessPathLoss(c)
        ?? (c.Deployment.Sites.PathLossModels.Any(model => model.HasBuildings) ? null : "without \"uma\", \"umi-street\" or \"rma\"");

    public static string? UnlessIndoorUsers(Case c) =>
        UnlessOutdoorModel(c) ?? (c.Scenario.IndoorShare > 0 ? null : "without channel.indoor_share");

    public static string? UnlessPlainShadowing(Case c) => UnlessPathLoss(c)
        ?? (c.Deployment.Sites.PathLossModels.All(model => model.IsStandard) ? "under the models of TR 38.901, which define the shadowing"
            : c.Scenario.ShadowingDb > 0 ? null
            : "without shadowing");

    public static string? UnlessLos(Case c) => (c.Scenario.Links?.HasKFactors ?? c.Deployment.Sites.HaveStandardModel) ? null
        : c.Scenario.Links is null ? "without a path-loss model of TR 38.901, because all links are then NLOS"
        : "without k_factor_db in the links file";

    public static string? UnlessArrays(Case c) => AnySite(c, site => site.Antennas > 1) ? null : "on single antennas";

    public static string? UnlessScattering(Case c) => c.Scenario.Correlation == Correlation.LocalScattering ? null : "without correlation";

    public static string? UnlessDirections(Case c) => UnlessArrays(c) ?? UnlessAngularChannel(c);

    public static string? UnlessAngularChannel(Case c) => c.Deployment.Channel.IsRician ? null : UnlessScattering(c);

    public static string? UnlessRowsAreUsed(Case c, bool ofCentral) => UnlessRoleLacks(c, ofCentral, site => site.Rows is not null, "rows");

    public static string? UnlessRole(Case c, bool ofCentral) =>
        ofCentral ? UnlessCentralSite(c) : c.Deployment.Sites.Edges > 0 ? null : "without access points";

    /// <summary>For a key that gives the sites of one role a value that a sites file may also give.</summary>
    public static string? UnlessRoleLacks(Case c, bool ofCentral, Func<GivenSite, bool> hasOwn, string noun) =>
        UnlessRole(c, ofCentral)
        ?? (c.Scenario.GivenSites?.All(site => site.IsCentral != ofCentral || hasOwn(site)) == true
            ? $"where the sites file gives the {noun}"
            : null);

    /// <summary>For the azimuth and the tilt of an array.</summary>
    public static string? UnlessOrientationIsUsed(Case c) =>
        c.Scenario.Links is { HasAngles: true } ? "when the links file has angle_deg, which is measured from each array's own broadside"
        : AnySite(c, site => site.IsDirectional) ? null
        : UnlessDirections(c);

    /// <summary>With a links file, heights are used only to compute elevations that the file does not give.</summary>
    public static string? UnlessHeights(Case c) =>
        c.Scenario is { Links: null } or { Links.HasElevations: false, ElevationSpreadDeg: not null } ? null : WithLinksFile;

    private static bool AnySite(Case c, Func<DeployedSite, bool> holds) => c.Deployment.Sites.Groups.Any(group => holds(group.Site));

    private static bool NeedsHeight(Case c, DeployedSite site) =>
        UnlessHeights(c) is null && (site.HeightGapM is null || site.PathLoss!.UsesCarrierAndHeights);
}
