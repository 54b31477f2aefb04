namespace Hcf.Radio;

public sealed partial record Scenario
{
    /// <summary>The cells of the area: 1, 7 or 19 hexagons, or 1, 4, 9 or 16 squares. Each has the antennas and the users.</summary>
    public int Cells { get; init; } = 1;

    /// <summary>The distance between the centres of two hexagons.</summary>
    public double SpacingM { get; init; } = 500;

    /// <summary>The arrays of a cBS: 1 or 3. They share its antennas and its power equally.</summary>
    public int Sectors { get; init; } = 1;

    /// <summary>The pattern of the cBS's antennas.</summary>
    public AntennaPattern CentralPattern { get; init; }

    /// <summary>The pattern of an access point's antennas. A dropped access point with a pattern faces a random direction.</summary>
    public AntennaPattern ApPattern { get; init; }

    /// <summary>How far the cBS's arrays lean down.</summary>
    public double CentralTiltDeg { get; init; }

    /// <summary>How far an access point's array leans down.</summary>
    public double ApTiltDeg { get; init; }

    /// <summary>Which sites of other cells may serve a user.</summary>
    public Cooperation Cooperation { get; init; }

    /// <summary>How much weaker than the strongest site a site of another cell may be, for <see cref="Cooperation.Border"/>.</summary>
    public double BorderMarginDb { get; init; } = 10;

    /// <summary>The users of all cells. Given positions or gains decide their number, whatever the number of cells.</summary>
    internal long AllUsers => GivenUsers is null && Links is null ? (long)Users * Cells : Users;

    /// <summary>The pattern of a site, which is never <see cref="AntennaPattern.Auto"/>.</summary>
    internal AntennaPattern PatternOf(GivenSite site) =>
        (site.Pattern != AntennaPattern.Auto ? site.Pattern : site.IsCentral ? CentralPattern : ApPattern) switch
        {
            AntennaPattern.Auto => SectorsOf(site) > 1 ? AntennaPattern.Sector : AntennaPattern.Isotropic,
            var chosen => chosen,
        };

    /// <summary>The sectors of a site that is alone on its mast.</summary>
    internal int SectorsOf(GivenSite site) => site.Sectors ?? (site.IsCentral ? Sectors : 1);
}
