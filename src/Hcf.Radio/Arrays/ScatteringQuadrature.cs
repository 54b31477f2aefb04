using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Computes t(i,l) as a sum of plane waves with Gaussian weights, on a uniform grid of both angles.</summary>
/// <remarks>The integrand is band-limited to about π times the aperture, so the sum is exact up to rounding.</remarks>
internal sealed class ScatteringQuadrature(Arena arena, Aperture array) : PlanarScattering(array)
{
    private const double MaxDeviations = 8.5;

    private readonly Node[] _azimuths = NodesOf(array.Spread, array.Columns - 1);
    private readonly Node[] _elevations = NodesOf(array.ElevationSpread, double.Hypot(array.Rows - 1, array.Columns - 1));
    private readonly ComplexTable _row = new(arena, 1, array.Columns);

    /// <summary>The vector operations for one chunk of users. A sine and a cosine together count as 100.</summary>
    public static double Operations(Aperture array) =>
        (2.0 * Steps(array.ElevationSpread, double.Hypot(array.Rows - 1, array.Columns - 1)).Half + 1)
        * ((2.0 * Steps(array.Spread, array.Columns - 1).Half + 1) * (100 + 8 * array.Columns) + 4 * array.Grid.Lags);

    [MethodImpl(Lanes.Kernel)]
    public override void FindLags(in Direction direction, ComplexSpan lags)
    {
        lags.Clear();
        ComplexSpan row = _row[0];
        foreach (Node elevation in _elevations)
        {
            Direction atElevation = new(direction.Azimuth, direction.Elevation * new ComplexLanes(elevation.Cosine, elevation.Sine));
            SumAzimuths(atElevation, row);
            ComplexLanes step = atElevation.RowStep(), wave = new(elevation.Weight, default);
            for (int i = 0; i < Array.Rows; i++, wave *= step)
            {
                int centre = Array.Grid.IndexOf(i, 0);
                lags.Slice(centre, row.Length).AddScaled(wave, row);
                for (int l = 1; i > 0 && l < row.Length; l++)
                {
                    lags[centre - l] = lags[centre - l].PlusConjugate(wave, row[l]);
                }
            }
        }
    }

    /// <summary>The number of nodes on each side of the mean, and their spacing in radians.</summary>
    private static (int Half, double Step) Steps(double spread, double aperture)
    {
        double z = Math.PI * aperture, step = Math.Tau / (z + 11 * Math.Cbrt(z) + MaxDeviations / spread);
        return (step > 0 && aperture > 0 ? (int)Math.Ceiling(MaxDeviations * spread / step) : 0, step);
    }

    private static Node[] NodesOf(double spread, double aperture)
    {
        (int half, double step) = Steps(spread, aperture);
        double Density(int n) => n == 0 ? 1 : Math.Exp(-0.5 * Math.Pow(n * step / spread, 2));
        IEnumerable<int> all = Enumerable.Range(-half, 2 * half + 1);
        double total = all.Sum(Density);
        return [.. all.Select(n => new Node(Math.Cos(n * step), Math.Sin(n * step), Density(n) / total))];
    }

    /// <summary>The mean over the azimuth at one elevation, for each l. It is the same for every i.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SumAzimuths(in Direction direction, ComplexSpan row)
    {
        row.Clear();
        ComplexLanes mean = direction.Azimuth;
        Lanes scale = Math.PI * direction.Elevation.Re;
        foreach (Node azimuth in _azimuths)
        {
            Lanes sine = (mean.Im * azimuth.Cosine).Plus(mean.Re, azimuth.Sine);
            ComplexLanes step = ComplexLanes.Phasor(scale * sine), wave = new(azimuth.Weight, default);
            for (nint l = 0; l < row.Length; l++, wave *= step)
            {
                row[l] += wave;
            }
        }
    }

    private readonly record struct Node(double Cosine, double Sine, double Weight);
}
