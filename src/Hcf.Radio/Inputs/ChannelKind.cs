namespace Hcf.Radio;

/// <summary>The antennas of an array, numbered row by row.</summary>
/// <remarks>
/// The antennas are put on a line, with a gap of C − 1 places after each row. The distance on that line then determines both the row lag
/// and the column lag. So a covariance is a part of a Toeplitz matrix, and that matrix's first column holds all its <i>lags</i>.
/// </remarks>
internal readonly record struct ArrayGrid(int Rows, int Columns)
{
    public int Lags => IndexOf(Rows - 1, Columns - 1) + 1;

    /// <summary>The place of an antenna on the line, and also the index of a lag. The opposite lag has the conjugate value.</summary>
    public int IndexOf(int row, int column) => row * (2 * Columns - 1) + column;
}

/// <summary>A half-wavelength array, and the standard deviations in radians of the azimuth and elevation at which waves arrive.</summary>
internal readonly record struct Aperture(int Rows, int Columns, double Spread, double ElevationSpread)
{
    public ArrayGrid Grid => new(Rows, Columns);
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

    /// <summary>An array's grid. Without correlation and LOS components, the rows do not matter.</summary>
    public ArrayGrid GridOf(int antennas, int rows) => SpreadDeg is not null || IsRician ? new(rows, antennas / rows) : new(1, antennas);

    /// <summary>The array's aperture. Null for independent antennas, and for one row without elevation.</summary>
    public Aperture? ApertureOf(int antennas, int rows) => SpreadDeg is { } spread && (rows > 1 || ElevationSpreadDeg is not null)
        ? new(rows, antennas / rows, double.DegreesToRadians(spread), double.DegreesToRadians(ElevationSpreadDeg ?? 0))
        : null;
}
