using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The direction from a site to each lane's user: e^(jφ) from the broadside, and e^(jα) from the horizon.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct Direction(ComplexLanes azimuth, ComplexLanes elevation)
{
    public readonly ComplexLanes Azimuth = azimuth, Elevation = elevation;

    /// <summary>The phase shift of a plane wave from one column of an array to the next: exp(jπ sin φ cos α).</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes ColumnStep() => ComplexLanes.Phasor(Math.PI * Azimuth.Im * Elevation.Re);

    /// <summary>The phase shift from one row to the next: exp(jπ sin α).</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes RowStep() => ComplexLanes.Phasor(Math.PI * Elevation.Im);
}
