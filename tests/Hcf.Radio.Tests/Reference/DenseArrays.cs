using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Hcf.Radio.Tests;

/// <summary>A direct implementation of the arrays' equations. It shares no code with the product.</summary>
internal static class DenseArrays
{
    /// <summary>T for a site and user.</summary>
    public static Func<int, int, Matrix<Complex>> Of(Network network) => (s, k) => Correlation(
        network.Sites[s].Antennas, network.Sites[s].AngleDeg[k], network.AngularSpreadDeg,
        network.Sites[s].Rows, network.Sites[s].ElevationDeg?[k] ?? 0, network.ElevationSpreadDeg);

    public static CVector Steering(Site site, int user) => CVector.Build.Dense(site.Antennas, n =>
        Wave(n / (site.Antennas / site.Rows), n % (site.Antennas / site.Rows), site.AngleDeg[user], site.ElevationDeg?[user] ?? 0));

    /// <summary>The defining integral, by a fine trapezoid rule.</summary>
    public static Matrix<Complex> Correlation(
        int antennas, double angleDeg, double? spreadDeg, int rows = 1, double elevationDeg = 0, double elevationSpreadDeg = 0)
    {
        if (spreadDeg is not double spread)
        {
            return Matrix<Complex>.Build.DenseIdentity(antennas);
        }

        int columns = antennas / rows;
        (double Angle, double Weight)[] across = Nodes(angleDeg, spread, columns);
        (double Angle, double Weight)[] up = Nodes(elevationDeg, elevationSpreadDeg, rows + columns);
        Complex[][] ofColumns =
        [
            .. up.Select(y => Enumerable.Range(0, columns)
                .Select(l => across.Aggregate(Complex.Zero, (sum, x) => sum + x.Weight * Wave(0, l, x.Angle, y.Angle))).ToArray()),
        ];
        Dictionary<(int, int), Complex> known = [];
        Complex Lag(int i, int l) => l < 0 ? Complex.Conjugate(Lag(-i, -l))
            : known.TryGetValue((i, l), out Complex value) ? value
            : known[(i, l)] = up.Zip(ofColumns, (y, row) => y.Weight * Wave(i, 0, 0, y.Angle) * row[l]).Aggregate(Complex.Add);
        return Matrix<Complex>.Build.Dense(antennas, antennas, (a, b) => Lag(a / columns - b / columns, a % columns - b % columns));
    }

    private static Complex Wave(int row, int column, double angleDeg, double elevationDeg) => Complex.FromPolarCoordinates(
        1, Math.PI * (column * double.SinPi(angleDeg / 180) * double.CosPi(elevationDeg / 180) + row * double.SinPi(elevationDeg / 180)));

    private static (double Angle, double Weight)[] Nodes(double meanDeg, double spreadDeg, int length)
    {
        int half = spreadDeg == 0 ? 0 : 40 + (int)((length + 4) * spreadDeg / 5);
        double[] offsets = [.. Enumerable.Range(-half, 2 * half + 1).Select(i => 9.0 * i / Math.Max(half, 1))];
        double total = offsets.Sum(z => Math.Exp(-z * z / 2));
        return [.. offsets.Select(z => (meanDeg + z * spreadDeg, Math.Exp(-z * z / 2) / total))];
    }
}
