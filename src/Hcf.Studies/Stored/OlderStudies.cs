using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The rules that keep the samples of older studies, and the names and results of older run folders.</summary>
/// <remarks>The rules that concern the network itself are in <see cref="ScenarioReader"/>.</remarks>
internal static class OlderStudies
{
    /// <summary>For each key that came after the first release, the value that all cases had until then.</summary>
    private static readonly Dictionary<string, object?> LegacyDefaults = new()
    {
        ["area.site_placement"] = SitePlacement.Random,
        [Keys.ApRows.Name] = 1,
        [Keys.CentralRows.Name] = 1,
        [NearBest.MarginDb.Key] = NearBest.MarginDb.Default,
        [ChannelKeys.CentralPathLoss.Name] = null,
        [ChannelKeys.CentralHeight.Name] = null,
        [ChannelKeys.IndoorShare.Name] = 0.0,
        [ChannelKeys.Walls.Name] = WallLoss.Mixed,
        [ChannelKeys.Fading.Name] = Fading.Rayleigh,
        [ChannelKeys.ElevationSpread.Name] = null,
        [FronthaulKeys.StreamBits.Name] = null,
        [CellKeys.Cells.Name] = 1,
        [CellKeys.Sectors.Name] = 1,
        [CellKeys.CentralPattern.Name] = AntennaPattern.Auto,
        [CellKeys.ApPattern.Name] = AntennaPattern.Auto,
        [CellKeys.CentralTilt.Name] = 0.0,
        [CellKeys.ApTilt.Name] = 0.0,
        [FronthaulKeys.Framing.Name] = Framing.Even,
        [FronthaulKeys.Unavailability.Name] = 0.0,
        [FronthaulKeys.Cut.Name] = null,
        [FronthaulKeys.Background.Name] = 0.0,
        [DriftKeys.Speed.Name] = 0.0,
        [DriftKeys.PrecoderDelay.Name] = 0.0,
        [DriftKeys.PhaseError.Name] = 0.0,
        [DriftKeys.CentralPhaseError.Name] = null,
    };

    /// <summary>Older studies ignored the columns of cells and sectors. Each of these keys makes a study read them.</summary>
    private static readonly (Key Key, Func<Case, bool> ReadsCells)[] CellColumnKeys =
    [
        .. new[] { CellKeys.Cells, CellKeys.Sectors, CellKeys.CentralPattern, CellKeys.ApPattern, CellKeys.CentralTilt, CellKeys.ApTilt }
            .Select(key => (key, (Func<Case, bool>)(c => !HasLegacyDefault(key, c)))),
    ];

    /// <summary>
    /// Older studies ignored heights, azimuths and rows in their files. A study reads those columns only if it uses one of these newer
    /// keys in at least one case.
    /// </summary>
    public static IReadOnlyList<(Key Key, Func<Case, bool> ReadsMountings)> MountingKeys { get; } =
    [
        (Keys.LinksFile, c => c.LinksFile is not null),
        (ChannelKeys.PathLoss, c => c.Scenario.PathLossModel is not (UrbanMicro or CostHata)),
        (ChannelKeys.CentralPathLoss, c => c.Scenario.CentralPathLossModel is not null),
        (ChannelKeys.CentralHeight, c => c.Scenario.CentralHeightM is not null),
        (ChannelKeys.ElevationSpread, c => c.Scenario.ElevationSpreadDeg is not null),
        (Keys.ApRows, c => c.Scenario.ApRows > 1),
        (Keys.CentralRows, c => c.Scenario.CentralRows > 1),
        .. CellColumnKeys,
    ];

    /// <summary>The columns of its files that a case's keys ask for.</summary>
    public static ColumnSet ColumnsOf(Case @case) =>
        CellColumnKeys.Any(each => each.ReadsCells(@case)) ? ColumnSet.Cells
        : KeysThatReadMountings(@case).Any() ? ColumnSet.Mountings
        : ColumnSet.Positions;

    public static IEnumerable<Key> KeysThatReadMountings(Case @case) =>
        MountingKeys.Where(each => each.ReadsMountings(@case)).Select(each => each.Key);

    /// <summary>A case's settings omit a key that has its legacy default, so that an older study finds its default folder.</summary>
    public static bool HasLegacyDefault(Key key, Case @case) =>
        LegacyDefaults.TryGetValue(key.Name, out object? legacy) && Equals(legacy, key.ValueIn(@case));

    /// <summary>The case as the first release computed it. An older folder is continued like this, so its epochs stay consistent.</summary>
    public static Case WithoutCorrections(Case @case) => @case with { Fronthaul = @case.Fronthaul with { PadsFrames = false } };

    /// <summary>A warning if a stored case's epochs lack a later correction, or null.</summary>
    public static string? CorrectionWarning(Case stored) =>
        !stored.Fronthaul.PadsFrames && LinkSimulator.MayHaveShortFrames(stored.ToSimulation())
        ? "an older hcf started this folder, and did not pad short frames to Ethernet's minimum. All epochs of the folder are computed " +
            "without padding, so the load on the wire is too low. For corrected results, give another folder with --out."
        : null;
}
