namespace Hcf.Radio;

/// <summary>A site that has the same position in every epoch.</summary>
/// <param name="Position">The site's position.</param>
/// <param name="Antennas">The number of antennas.</param>
/// <param name="PowerMw">The maximum transmit power of the whole array.</param>
/// <param name="IsCentral">Whether the site is a cBS, which needs no fronthaul link. Each cBS has its own cell.</param>
/// <remarks>Sites that have one position and the pattern <see cref="AntennaPattern.Sector"/> are the arrays of one mast.</remarks>
public sealed record GivenSite(Position Position, int Antennas, double PowerMw, bool IsCentral = false)
{
    /// <summary>With given wiring, the index of the next site towards the hub. Null if the site is wired to the hub.</summary>
    public int? Parent { get; init; }

    /// <summary>The rows of the site's array, or null to use the scenario's value.</summary>
    public int? Rows { get; init; }

    /// <summary>The site's height, or null to use the scenario's value.</summary>
    public double? HeightM { get; init; }

    /// <summary>The direction of the broadside, clockwise from north (y). Null means east.</summary>
    public double? AzimuthDeg { get; init; }

    /// <summary>The arrays that share the site's antennas and power: 1 or 3. With null, a cBS takes the scenario's value.</summary>
    public int? Sectors { get; init; }

    /// <summary>The pattern of the antennas. With <see cref="AntennaPattern.Auto"/>, the scenario's value applies.</summary>
    public AntennaPattern Pattern { get; init; }

    /// <summary>How far the site's arrays lean down, or null to use the scenario's value.</summary>
    public double? TiltDeg { get; init; }

    /// <summary>The index of the cBS to whose cell the site belongs, or null for the nearest cBS.</summary>
    public int? Cell { get; init; }

    /// <summary>The rate of the eAP's own fronthaul link, or null to use the rate of all links.</summary>
    public double? LinkGbps { get; init; }

    /// <summary>The probability that the eAP's own fronthaul link is down in an epoch, or null to use the value of all links.</summary>
    public double? Unavailability { get; init; }
}
