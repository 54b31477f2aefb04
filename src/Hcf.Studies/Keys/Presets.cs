using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The named sets of defaults.</summary>
internal static class Presets
{
    private static readonly Scenario Square = new()
    {
        Shape = AreaShape.Square,
        Placement = Placement.UniformArea,
        HeightGapM = 10,
        Antennas = 400,
        Users = 40,
        ShadowingDecorrelationM = 9,
        AngularSpreadDeg = 15,
        UserPowerMw = 100,
        BandwidthMhz = 20,
        NoiseFigureDb = 7,
    };

    /// <summary>What the presets with laws of TR 38.901 share.</summary>
    private static readonly Scenario Standard = new()
    {
        Placement = Placement.UniformArea,
        CarrierMhz = 3500,
        UserHeightM = 1.5,
        Fading = Fading.Rician,
        ApRows = 2,
        CentralRows = 4,
        AngularSpreadDeg = 15,
        ElevationSpreadDeg = 5,
        BandwidthMhz = 20,
    };

    private static readonly Dictionary<string, Scenario> Scenarios = new()
    {
        [Case.DefaultPreset] = new Scenario(),
        ["macro"] = new Scenario
        {
            RadiusM = 2000,
            Antennas = 384,
            Users = 16,
            PathLoss = PathLoss.CostHata,
            ShadowingDb = 8,
            AngularSpreadDeg = 10,
        },
        ["square"] = Square,
        ["book"] = Square with { PilotAssignment = PilotAssignment.Greedy, Clustering = Clustering.UserCentric, ElevationSpreadDeg = 15 },
        ["street"] = Standard with
        {
            RadiusM = 250,
            PathLoss = PathLoss.UmiStreet,
            CentralPathLoss = PathLoss.Uma,
            ApHeightM = 10,
            CentralHeightM = 25,
        },
        ["factory"] = Standard with { RadiusM = 100, PathLoss = PathLoss.InfSh, ApHeightM = 8 },
    };

    private static readonly Scheme[] Schemes =
        [.. new[] { "downlink/mr/equal", "downlink/mr/max-min", "uplink/mr/full", "uplink/mr/max-min" }.Select(name => Scheme.Find(name)!)];

    public static IReadOnlyList<string> Names { get; } = [.. Scenarios.Keys];

    /// <summary>The case that a study's keys are applied to. Its pilot length and its cBS are settled after them.</summary>
    public static Case Start(string preset) =>
        new() { Preset = preset, Architecture = Architecture.Hcf, Scenario = Scenarios[preset], Schemes = Schemes };

    public static int PilotLength(string preset, int users) => preset is "square" or "book" ? 10 : (users + 1) / 2;

    /// <summary>What a preset gives a key that is not set. The pilot length follows the users, and the shadowing the laws.</summary>
    /// <param name="start">From <see cref="Start"/>.</param>
    public static object? DefaultOf(Key key, Case @case, Case start) =>
        key == Keys.PilotLength ? PilotLength(start.Preset, @case.Scenario.Users)
        : key == ChannelKeys.Shadowing ? (@case.Deployment.Sites.HaveStandardModel ? ChannelKeys.Standard : start.Scenario.ShadowingDb)
        : key.ValueIn(start);
}
