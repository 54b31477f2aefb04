using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

internal static class Presets
{
    private const string Oran = "oran";

    private static readonly FronthaulSettings OranLinks =
        new() { Framing = Framing.Oran, SubcarrierKhz = 30, Codec = Codec.OranBfp, Bits = 9, DeadlineUs = 100 };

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

    /// <summary>The common values of the presets that use the path-loss models of TR 38.901.</summary>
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

    private static readonly Scenario Street = Standard with
    {
        RadiusM = 250,
        PathLoss = PathLoss.UmiStreet,
        CentralPathLoss = PathLoss.Uma,
        ApHeightM = 10,
        CentralHeightM = 25,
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
        ["street"] = Street,
        ["factory"] = Standard with { RadiusM = 100, PathLoss = PathLoss.InfSh, ApHeightM = 8 },
        ["city"] = Street with
        {
            Shape = AreaShape.Hexagon,
            Cells = 7,
            Antennas = 96,
            CentralRows = 2,
            Sectors = 3,
            CentralTiltDeg = 12,
            PilotAssignment = PilotAssignment.Greedy,
        },
        [Oran] = new Scenario { BandwidthMhz = 100 },
    };

    private static readonly Scheme[] Schemes =
        [.. new[] { "downlink/mr/equal", "downlink/mr/max-min", "uplink/mr/full", "uplink/mr/max-min" }.Select(name => Scheme.Find(name)!)];

    public static IReadOnlyList<string> Names { get; } = [.. Scenarios.Keys];

    /// <summary>The case to which a study's keys are applied. The pilot length and the cBS's antennas are set after the keys.</summary>
    public static Case Start(string preset) => new()
    {
        Preset = preset,
        Architecture = Architecture.Hcf,
        Scenario = Scenarios[preset],
        Schemes = Schemes,
        Fronthaul = preset == Oran ? OranLinks : new(),
    };

    public static int PilotLength(string preset, int users) =>
        preset switch { "square" or "book" => 10, "city" => 8, _ => (users + 1) / 2 };

    /// <summary>A key's default in a preset. The pilot length depends on the users, and the shadowing on the path-loss models.</summary>
    /// <param name="start">The preset's case, from <see cref="Start"/>.</param>
    public static object? DefaultOf(Key key, Case @case, Case start) =>
        key == Keys.PilotLength ? PilotLength(start.Preset, @case.Scenario.Users)
        : key == ChannelKeys.Shadowing ? (@case.Deployment.Sites.HaveStandardModel ? ChannelKeys.Standard : start.Scenario.ShadowingDb)
        : key.ValueIn(start);
}
