namespace Hcf.Radio;

internal enum SiteRole
{
    /// <summary>An eAP, whose samples cross the fronthaul.</summary>
    Edge,

    /// <summary>An array of a cBS, which needs no fronthaul link.</summary>
    Central,
}

/// <summary>One antenna array of a <see cref="Deployment"/>.</summary>
/// <param name="Cell">The index of its cell.</param>
/// <param name="RandomKey">Selects the random streams of the array's fading and noise. It says nothing about the site's role.</param>
/// <param name="PowerMw">The maximum transmit power of the whole array.</param>
internal readonly record struct DeployedSite(SiteRole Role, int Cell, int RandomKey, int Antennas, int Rows, double PowerMw)
{
    /// <summary>Selects the random streams of the position, the LOS states and the shadowing. The arrays of a mast share it.</summary>
    public int MastKey { get; init; }

    /// <summary>For given sites: the index of the <see cref="GivenSite"/> that this array belongs to.</summary>
    public int GivenIndex { get; init; }

    /// <summary>The array's number from 0, if its site is divided into sectors.</summary>
    public int? Sector { get; init; }

    /// <summary>The fixed position, or null if the site is dropped again in each epoch.</summary>
    public Position? Place { get; init; }

    public double HeightM { get; init; }

    /// <summary>Whether the height was given for this site, rather than for all sites.</summary>
    public bool HasOwnHeight { get; init; }

    /// <summary>The site's height above a user of the common height. If it is set, distances use it instead of the heights.</summary>
    public double? HeightGapM { get; init; }

    /// <summary>The direction of the broadside, clockwise from north. Null means east.</summary>
    public double? AzimuthDeg { get; init; }

    /// <summary>Whether the azimuth is drawn again in each epoch.</summary>
    public bool FacesAtRandom { get; init; }

    /// <summary>How far the array leans down.</summary>
    public double TiltDeg { get; init; }

    /// <summary>Whether the gains include the pattern <see cref="AntennaPattern.Sector"/>.</summary>
    public bool IsDirectional { get; init; }

    /// <inheritdoc cref="Site.PhaseErrorDeg"/>
    public double PhaseErrorDeg { get; init; }

    /// <summary>The next site towards the hub, as the input gives it. Null if the site is wired to the hub.</summary>
    public int? Parent { get; init; }

    /// <inheritdoc cref="GivenSite.LinkGbps"/>
    public double? LinkGbps { get; init; }

    /// <inheritdoc cref="GivenSite.Unavailability"/>
    public double? Unavailability { get; init; }

    /// <summary>The site's path-loss model, or null if the gains are given.</summary>
    public PathLossModel? PathLoss { get; init; }

    public bool IsEdge => Role == SiteRole.Edge;

    public double PowerW => PowerMw / 1e3;

    public int Columns => Antennas / Rows;
}
