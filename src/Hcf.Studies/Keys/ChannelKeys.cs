using Hcf.Radio;
using static Hcf.Studies.ChannelApplicability;
using static Hcf.Studies.Key;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

internal static class ChannelKeys
{
    /// <summary>The value of <see cref="Shadowing"/> that selects the standard deviations of TR 38.901.</summary>
    public const string Standard = "standard";

    public static readonly Key PathLoss = OfScenario("channel.path_loss", "Path-loss model", Choice(PathLossModels.All.Entries),
        "The path-loss model. All but \"umi\" and \"cost-hata\" are from 3GPP TR 38.901.",
        s => s.PathLossModel, (s, v) => s with { PathLossModel = v }, UnlessCommonModel);

    public static readonly Key CentralPathLoss = OfScenario("channel.central_path_loss", "Path-loss model of the cBS",
        ChoiceOrNone(PathLossModels.All), "The path-loss model of the cBS, if it differs from that of the access points.",
        s => s.CentralPathLossModel, (s, v) => s with { CentralPathLossModel = v }, c => UnlessPathLoss(c) ?? UnlessCentralSite(c));

    public static readonly Key Carrier = OfScenario("channel.carrier_mhz", new("Carrier frequency", "MHz"), Number(Ranges.CarrierMhz),
        "The carrier frequency. It sets the Doppler shift of a speed, and the path loss of every model except \"umi\".",
        s => s.CarrierMhz, (s, v) => s with { CarrierMhz = v }, c => c.Deployment.UsersMove ? null : UnlessCarrierAndHeights(c));

    public static readonly Key ApHeight = OfScenario("channel.ap_height_m", new("Height of the sites", "m"),
        Number(Ranges.CommonSiteHeightM), "The height of a site. The model \"umi\" does not use it.",
        s => s.ApHeightM, (s, v) => s with { ApHeightM = v }, UnlessApHeightIsUsed);

    public static readonly Key CentralHeight = OfScenario("channel.central_height_m", new("Height of the cBS", "m"),
        Number(Ranges.CommonSiteHeightM).OrNone(), "The height of the cBS, if it differs from that of the access points.",
        s => s.CentralHeightM, (s, v) => s with { CentralHeightM = v }, UnlessCentralHeightIsUsed);

    public static readonly Key UserHeight = OfScenario("channel.user_height_m", new("Height of the users", "m"),
        Number(Ranges.CommonUserHeightM), "The height of a user. The model \"umi\" does not use it.",
        s => s.UserHeightM, (s, v) => s with { UserHeightM = v }, UnlessUserHeightIsUsed);

    public static readonly Key IndoorShare = OfScenario("channel.indoor_share", "Share of users indoors", Number(Ranges.Share),
        "The share of the users who are in a building, under the outdoor models of TR 38.901.",
        s => s.IndoorShare, (s, v) => s with { IndoorShare = v }, UnlessOutdoorModel);

    public static readonly Key Walls = OfScenario("channel.wall_loss", "Wall loss", Choice<WallLoss>(),
        "The building penetration loss of TR 38.901. \"mixed\" combines its low-loss and high-loss models. " +
        "\"simple\" is its model for carriers below 6 GHz.",
        s => s.WallLoss, (s, v) => s with { WallLoss = v }, UnlessIndoorUsers);

    public static readonly Key Shadowing = OfCase<object>("channel.shadowing_db", new("Shadowing", "dB"),
        Number(Ranges.ShadowingDb).Or(Standard),
        $"The standard deviation of shadowing. With \"{Standard}\", the models of TR 38.901 use their own values.",
        c => c.Deployment.Sites.HaveStandardModel ? c.Scenario.StandardShadowingDb as object ?? Standard : c.Scenario.ShadowingDb,
        (c, v) => c with
        {
            Scenario = c.Scenario with { ShadowingDb = v as double? ?? c.Scenario.ShadowingDb, StandardShadowingDb = v as double? },
        },
        UnlessPathLoss);

    public static readonly Key Fading = OfScenario("channel.fading", "Fading", Choice<Fading>(),
        "Whether a LOS link has a direct component that does not fade.", s => s.Fading, (s, v) => s with { Fading = v }, UnlessLos);

    public static readonly Key ElevationSpread = OfScenario("channel.elevation_spread_deg", new("Elevation spread", "degrees"),
        Number(Ranges.AngularSpreadDeg).OrNone(),
        "The standard deviation of the elevation of arrival. With \"none\", every elevation is 0.",
        s => s.ElevationSpreadDeg, (s, v) => s with { ElevationSpreadDeg = v }, noEffect: UnlessDirections);

    /// <summary>All keys of the table, in the order of a study file.</summary>
    public static IReadOnlyList<Key> All { get; } =
    [
        PathLoss, CentralPathLoss, .. ModelKeys.OfPathLossModels,
        Carrier, ApHeight, CentralHeight, UserHeight, IndoorShare, Walls, Shadowing,
        OfScenario("channel.shadowing_decorrelation_m", new("Decorrelation distance", "m"), Number(Ranges.DecorrelationM),
            "The distance at which the correlation of two users' shadowing is one half. 0 makes the shadowing independent.",
            s => s.ShadowingDecorrelationM, (s, v) => s with { ShadowingDecorrelationM = v }, UnlessPlainShadowing),
        Fading,
        OfScenario("channel.correlation", "Antenna correlation", Choice<Correlation>(), "How the antennas of an array are correlated.",
            s => s.Correlation, (s, v) => s with { Correlation = v }, noEffect: UnlessArrays),
        OfScenario("channel.angular_spread_deg", new("Angular spread", "degrees"), Number(Ranges.AngularSpreadDeg),
            "The standard deviation of the angle of arrival.", s => s.AngularSpreadDeg, (s, v) => s with { AngularSpreadDeg = v },
            UnlessScattering, noEffect: c => UnlessScattering(c) ?? UnlessArrays(c)),
        ElevationSpread,
        DriftKeys.Speed,
    ];

    /// <summary>Clears the shadowing of TR 38.901 if no site uses it. Setting a preset's own value then gives an equal case.</summary>
    public static Case Normalise(Case @case) => @case.Deployment.Sites.HaveStandardModel || @case.Scenario.StandardShadowingDb is null
        ? @case
        : @case with { Scenario = @case.Scenario with { StandardShadowingDb = null } };
}
