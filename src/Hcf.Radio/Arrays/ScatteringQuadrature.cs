using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>t(i,l) as a sum of plane waves at even steps in both angles, with Gaussian weights.</summary>
/// <remarks>The integrand has no frequency much above π times the aperture, so such steps are exact to rounding.</remarks>
internal sealed class ScatteringQuadrature(Arena arena, Aperture array) : PlanarScattering(arena, array)
{
    /// <summary>In standard deviations.</summary>
    private const double Reach = 8.5;

    private readonly Node[] _across = NodesOf(array.Spread, array.Columns - 1);
    private readonly Node[] _up = NodesOf(array.ElevationSpread, double.Hypot(array.Rows - 1, array.Columns - 1));
    private readonly ComplexTable _row = new(arena, 1, array.Columns);

    /// <summary>A sine and a cosine count as a hundred.</summary>
    public static double Operations(Aperture array) =>
        (2.0 * Steps(array.ElevationSpread, double.Hypot(array.Rows - 1, array.Columns - 1)).Half + 1)
        * ((2.0 * Steps(array.Spread, array.Columns - 1).Half + 1) * (100 + 8 * array.Columns) + 4 * array.Lags);

    [MethodImpl(Lanes.Kernel)]
    public override void FindLags(in Direction direction, ComplexSpan lags)
    {
        lags.Clear();
        ComplexSpan row = _row[0];
        foreach (Node up in _up)
        {
            Direction raised = new(direction.Azimuth, direction.Elevation * new ComplexLanes(up.Cosine, up.Sine));
            SumAcross(raised, row);
            ComplexLanes step = raised.RowStep(), wave = new(up.Weight, default);
            for (int i = 0; i < Array.Rows; i++, wave *= step)
            {
                lags.Slice(Array.PlaceOf(i, 0), row.Length).AddScaled(wave, row);
                if (i > 0)
                {
                    lags.Slice(Array.PlaceOf(-i, 0), row.Length).AddScaled(wave.Conjugate(), row);
                }
            }
        }
    }

    /// <summary>The nodes to each side, and the angle between two.</summary>
    private static (int Half, double Step) Steps(double spread, double aperture)
    {
        double z = Math.PI * aperture, step = Math.Tau / (z + 11 * Math.Cbrt(z) + Reach / spread);
        return (step > 0 && aperture > 0 ? (int)Math.Ceiling(Reach * spread / step) : 0, step);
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
    private void SumAcross(in Direction direction, ComplexSpan row)
    {
        row.Clear();
        foreach (Node across in _across)
        {
            Direction turned = new(direction.Azimuth * new ComplexLanes(across.Cosine, across.Sine), direction.Elevation);
            ComplexLanes step = turned.ColumnStep(), wave = new(across.Weight, default);
            for (nint l = 0; l < row.Length; l++, wave *= step)
            {
                row[l] += wave;
            }
        }
    }

    private readonly record struct Node(double Cosine, double Sine, double Weight);
}
