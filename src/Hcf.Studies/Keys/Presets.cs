using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The named sets of defaults.</summary>
internal static class Presets
{
    public const string Default = "micro";

    private static readonly Dictionary<string, Scenario> Scenarios = new()
    {
        [Default] = new Scenario(),
        ["macro"] = new Scenario
        {
            RadiusM = 2000,
            Antennas = 384,
            Users = 16,
            PathLoss = PathLoss.CostHata,
            ShadowingDb = 8,
            AngularSpreadDeg = 10,
        },
        ["square"] = new Scenario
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
        },
    };

    private static readonly Scheme[] Schemes =
        [.. new[] { "downlink/mr/equal", "downlink/mr/max-min", "uplink/mr/full", "uplink/mr/max-min" }.Select(name => Scheme.Find(name)!)];

    public static IReadOnlyList<string> Names { get; } = [.. Scenarios.Keys];

    /// <summary>The case that a study's keys are applied to. Its pilot length and its cBS are settled after them.</summary>
    public static Case Start(string preset) =>
        new() { Preset = preset, Architecture = Architecture.Hcf, Scenario = Scenarios[preset], Schemes = Schemes };

    public static int PilotLength(string preset, int users) => preset == "square" ? 10 : (users + 1) / 2;
}
