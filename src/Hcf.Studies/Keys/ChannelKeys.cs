using Hcf.Radio;
using static Hcf.Studies.ChannelIdle;
using static Hcf.Studies.Key;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

/// <summary>The keys of the table <c>[channel]</c>.</summary>
internal static class ChannelKeys
{
    /// <summary>The value of <see cref="Shadowing"/> that leaves it to the law.</summary>
    public const string Standard = "standard";

    public static readonly Key Law = OfScenario("channel.path_loss", Choice<PathLoss>(),
        "The path-loss law. All but the first two are from 3GPP TR 38.901.",
        s => s.PathLoss, (s, v) => s with { PathLoss = v }, UnlessCommonLaw);

    public static readonly Key CentralLaw = OfScenario("channel.central_path_loss", Choice<PathLoss>().OrNone(),
        "The law of the cBS, if it has its own.",
        s => s.CentralPathLoss, (s, v) => s with { CentralPathLoss = v }, c => UnlessLaws(c) ?? UnlessCentralSite(c)).Implying(null);

    public static readonly Key Carrier = OfScenario("channel.carrier_mhz", Number(100, 1e5),
        "The carrier frequency, for every law but \"umi\".", s => s.CarrierMhz, (s, v) => s with { CarrierMhz = v }, UnlessFullLaw);

    public static readonly Key ApHeight = OfScenario("channel.ap_height_m", Number(1, 1000),
        "A site's height, for every law but \"umi\".", s => s.ApHeightM, (s, v) => s with { ApHeightM = v }, UnlessSiteHeightIsOpen);

    public static readonly Key CentralHeight = OfScenario("channel.central_height_m", Number(1, 1000).OrNone(),
        "The height of the cBS, if it has its own.",
        s => s.CentralHeightM, (s, v) => s with { CentralHeightM = v }, UnlessCentralHeightIsOpen).Implying(null);

    public static readonly Key UserHeight = OfScenario("channel.user_height_m", Number(0, 100),
        "A user's height, for every law but \"umi\".", s => s.UserHeightM, (s, v) => s with { UserHeightM = v }, UnlessUserHeightIsOpen);

    public static readonly Key Walls = OfScenario("channel.wall_loss", Choice<WallLoss>(),
        "What a building costs a user inside: the standard's mix of low and high loss, or its simple model for carriers below 6 GHz.",
        s => s.WallLoss, (s, v) => s with { WallLoss = v }, UnlessIndoorUsers).Implying(WallLoss.Mixed);

    public static readonly Key Shadowing = OfScenario<object>("channel.shadowing_db", Number(0, 30).Or(Standard),
        $"The standard deviation of shadowing. The laws of TR 38.901 have their own, which is \"{Standard}\".",
        s => s.HasStandardLaw ? s.StandardShadowingDb as object ?? Standard : s.ShadowingDb,
        (s, v) => s with { ShadowingDb = v as double? ?? s.ShadowingDb, StandardShadowingDb = v as double? },
        UnlessLaws);

    public static readonly Key Fading = OfScenario("channel.fading", Choice<Fading>(),
        "Whether a link in sight has a part that does not fade.",
        s => s.Fading, (s, v) => s with { Fading = v }, UnlessSight).Implying(Radio.Fading.Rayleigh);

    public static readonly Key ElevationSpread = OfScenario("channel.elevation_spread_deg", Number(NumberRange.AngularSpreadDeg).OrNone(),
        "The standard deviation of the elevation of arrival. Without it, elevation is ignored.",
        s => s.ElevationSpreadDeg, (s, v) => s with { ElevationSpreadDeg = v }, idle: UnlessDirections).Implying(null);

    /// <summary>In the order of a study file.</summary>
    public static IReadOnlyList<Key> All { get; } =
    [
        Law, CentralLaw, Carrier, ApHeight, CentralHeight, UserHeight,
        OfScenario("channel.indoor_share", Number(0, 1),
            "The share of the users who are in a building, under the outdoor laws of TR 38.901.",
            s => s.IndoorShare, (s, v) => s with { IndoorShare = v }, UnlessOutdoors).Implying(0.0),
        Walls,
        Shadowing,
        OfScenario("channel.shadowing_decorrelation_m", Number(0, 1e6),
            "The distance at which two users' shadowing is correlated by one half; 0 makes it independent.",
            s => s.ShadowingDecorrelationM, (s, v) => s with { ShadowingDecorrelationM = v }, UnlessPlainShadowing),
        Fading,
        OfScenario("channel.correlation", Choice<Correlation>(), "How the antennas of an array are correlated.",
            s => s.Correlation, (s, v) => s with { Correlation = v }, idle: UnlessArrays),
        OfScenario("channel.angular_spread_deg", Number(NumberRange.AngularSpreadDeg), "The standard deviation of the angle of arrival.",
            s => s.AngularSpreadDeg, (s, v) => s with { AngularSpreadDeg = v },
            UnlessScattering, idle: c => UnlessScattering(c) ?? UnlessArrays(c)),
        ElevationSpread,
    ];

    /// <summary>Without a law of TR 38.901, a case is the same whether its shadowing was given or is its preset's.</summary>
    public static Case Settled(Case @case) =>
        @case.Scenario.HasStandardLaw ? @case : @case with { Scenario = @case.Scenario with { StandardShadowingDb = null } };
}
