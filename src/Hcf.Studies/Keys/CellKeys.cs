using Hcf.Radio;
using static Hcf.Studies.Applicability;
using static Hcf.Studies.ChannelApplicability;
using static Hcf.Studies.Key;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

/// <summary>The keys of cities, sectors and the cooperation between cells.</summary>
internal static class CellKeys
{
    public static ValueKind<int> SectorCount { get; } = WholeAmong(Ranges.Sectors);

    // Any count is read, so that the error for a wrong one can name the counts of the study's shape.
    private static ValueKind<int> CellCount { get; } = Whole(Ranges.Cells, "1, 7 or 19, or in squares 1, 4, 9 or 16");

    public static readonly Key Cells = OfScenario("area.cells", new("Cells") { Counts = ("cell", "") }, CellCount,
        "The number of hexagons or squares. Each cell has network.antennas and network.users.",
        s => s.Cells, (s, v) => s with { Cells = v }, noEffect: c => c.Scenario.Shape == AreaShape.Square ? null : UnlessDropped(c));

    public static readonly Key Spacing = OfScenario("area.spacing_m", new("Spacing of the cells", "m"), Number(Ranges.LengthM),
        "The distance between the centres of two hexagons.",
        s => s.SpacingM, (s, v) => s with { SpacingM = v }, c => UnlessShape(c, AreaShape.Hexagon) ?? UnlessDropped(c));

    public static readonly Key Sectors = OfScenario("network.sectors", new("Sectors") { Counts = ("sector", "") }, SectorCount,
        "The number of arrays of a cBS. They share its antennas and its power equally.",
        s => s.Sectors, (s, v) => s with { Sectors = v }, UnlessCentralSite,
        noEffect: c => UnlessRoleLacks(c, ofCentral: true, site => site.Sectors is not null, "sectors"));

    public static readonly Key CentralPattern = PatternKey(
        "network.central_pattern", "Antenna pattern of the cBS", "a cBS", ofCentral: true,
        s => s.CentralPattern, (s, v) => s with { CentralPattern = v });

    public static readonly Key ApPattern = PatternKey(
        "network.ap_pattern", "Antenna pattern of the APs", "an access point", ofCentral: false,
        s => s.ApPattern, (s, v) => s with { ApPattern = v });

    public static readonly Key CentralTilt = TiltKey(
        "network.central_tilt_deg", "Tilt of the cBS", "a cBS", ofCentral: true,
        s => s.CentralTiltDeg, (s, v) => s with { CentralTiltDeg = v });

    public static readonly Key ApTilt = TiltKey(
        "network.ap_tilt_deg", "Tilt of the APs", "an access point", ofCentral: false,
        s => s.ApTiltDeg, (s, v) => s with { ApTiltDeg = v });

    public static readonly Key Cooperation = OfScenario("network.cooperation", "Cooperation", Choice<Cooperation>(),
        "Which sites of other cells may serve a user. A user's own cell is that of its strongest site.",
        s => s.Cooperation, (s, v) => s with { Cooperation = v }, UnlessSeveralCells);

    public static readonly Key BorderMargin = OfScenario("network.border_margin_db", new("Border margin", "dB"), Number(Ranges.MarginDb),
        "Under \"border\", how much weaker than a user's strongest site a serving site of another cell may be.",
        s => s.BorderMarginDb, (s, v) => s with { BorderMarginDb = v },
        c => UnlessSeveralCells(c) ?? (c.Scenario.Cooperation == Radio.Cooperation.Border ? null : $"unless {Cooperation} is \"border\""));

    /// <summary>The keys of the table <c>[network]</c>, in the order of a study file.</summary>
    public static IReadOnlyList<Key> OfNetwork { get; } =
        [Sectors, CentralPattern, ApPattern, CentralTilt, ApTilt, Cooperation, BorderMargin];

    private static Key PatternKey(
        string name, Label label, string whose, bool ofCentral, Func<Scenario, AntennaPattern> get,
        Func<Scenario, AntennaPattern, Scenario> set) => OfScenario(
        name, label, Choice<AntennaPattern>(),
        $"The pattern of the antennas of {whose}. \"sector\" is the element of TR 38.901. "
        + "\"auto\" is \"sector\" with three sectors, and otherwise \"isotropic\".",
        get, set, c => UnlessRole(c, ofCentral),
        noEffect: c => UnlessRoleLacks(c, ofCentral, site => site.Pattern != AntennaPattern.Auto, "pattern") ?? UnlessPathLoss(c));

    private static Key TiltKey(
        string name, string label, string whose, bool ofCentral, Func<Scenario, double> get, Func<Scenario, double, Scenario> set) =>
        OfScenario(
            name, new(label, "degrees"), Number(Ranges.TiltDeg), $"How far the arrays of {whose} lean down.",
            get, set, c => UnlessRole(c, ofCentral),
            noEffect: c => UnlessRoleLacks(c, ofCentral, site => site.TiltDeg is not null, "tilt") ?? UnlessOrientationIsUsed(c));
}
