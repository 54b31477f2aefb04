namespace Hcf.Radio;

/// <summary>A half-wavelength array, and the standard deviations in radians of the azimuth and elevation at which waves arrive.</summary>
internal readonly record struct Aperture(int Rows, int Columns, double Spread, double ElevationSpread)
{
    /// <summary>The number of stored lags. Row lags have both signs, and column lags are not negative.</summary>
    public int Lags => (2 * Rows - 1) * Columns;

    public int IndexOf(int rowLag, int columnLag) => (rowLag + Rows - 1) * Columns + columnLag;
}

/// <summary>The properties of a network's channels other than their gains and azimuths.</summary>
/// <param name="SpreadDeg">The angular spread in azimuth, or null for independent antennas.</param>
/// <param name="ElevationSpreadDeg">The angular spread in elevation, or null if every elevation is 0.</param>
/// <param name="IsRician">Whether a radio link may have a LOS component.</param>
internal readonly record struct ChannelKind(double? SpreadDeg, double? ElevationSpreadDeg, bool IsRician)
{
    public static ChannelKind Of(Network network) => new(
        network.AngularSpreadDeg,
        network.ElevationSpreadDeg > 0 || network.Sites.Any(site => site.ElevationDeg?.Any(angle => angle != 0) == true)
            ? network.ElevationSpreadDeg
            : null,
        network.Sites.Any(site => site.KFactorDb?.Any(double.IsFinite) == true));

    /// <summary>Whether an array with this many rows has covariances that are not Toeplitz.</summary>
    public bool IsDense(int rows) => rows > 1 && (SpreadDeg is not null || IsRician);

    /// <summary>The array's aperture. Null for independent antennas, and for one row without elevation.</summary>
    public Aperture? ApertureOf(int antennas, int rows) => SpreadDeg is { } spread && (rows > 1 || ElevationSpreadDeg is not null)
        ? new(rows, antennas / rows, double.DegreesToRadians(spread), double.DegreesToRadians(ElevationSpreadDeg ?? 0))
        : null;
}
