namespace Hcf.Radio;

/// <summary>A site that has the same position in every epoch.</summary>
/// <param name="Position">The site's position.</param>
/// <param name="Antennas">The number of antennas.</param>
/// <param name="PowerMw">The maximum transmit power of the whole array.</param>
/// <param name="IsCentral">Whether the site is the cBS, which needs no fronthaul link. There is at most one cBS.</param>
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
}
