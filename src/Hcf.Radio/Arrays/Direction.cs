using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Where a site sees the user of each lane: e^(jφ) from its broadside, and e^(jα) from the horizon.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct Direction(ComplexLanes azimuth, ComplexLanes elevation)
{
    public readonly ComplexLanes Azimuth = azimuth, Elevation = elevation;

    /// <summary>What turns a plane wave from one column of an array to the next: exp(jπ sin φ cos α).</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes ColumnStep() => ComplexLanes.Phasor(Math.PI * Azimuth.Im * Elevation.Re);

    /// <summary>The same from row to row: exp(jπ sin α).</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes RowStep() => ComplexLanes.Phasor(Math.PI * Elevation.Im);
}
