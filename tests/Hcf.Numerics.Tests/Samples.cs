using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Numerics.Tests;

/// <summary>Random dense matrices, one for each lane.</summary>
internal static class Samples
{
    public static T[] PerLane<T>(Func<T> make) => [.. Enumerable.Range(0, Lanes.Count).Select(_ => make())];

    public static Matrix<Complex> Matrix(Random random, int rows, int columns) =>
        Matrix<Complex>.Build.Dense(rows, columns, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5));

    /// <summary>Three plane waves and white noise.</summary>
    public static Matrix<Complex> Toeplitz(Random random, int size)
    {
        double[] turns = [6 * random.NextDouble(), 6 * random.NextDouble(), 6 * random.NextDouble()];
        return Matrix<Complex>.Build.Dense(size, size, (a, b) =>
            turns.Aggregate(new Complex(a == b ? 0.5 : 0, 0), (sum, turn) => sum + Complex.FromPolarCoordinates(1, turn * (a - b))));
    }

    /// <summary>Row j holds column j of each lane's matrix.</summary>
    public static ComplexTable Pack(Matrix<Complex>[] matrices)
    {
        ComplexTable table = new(new Arena(), matrices[0].ColumnCount, matrices[0].RowCount);
        for (int lane = 0; lane < matrices.Length; lane++)
        {
            foreach ((int row, int column, Complex entry) in matrices[lane].EnumerateIndexed())
            {
                ComplexSpan target = table[column];
                target[row, lane] = entry;
            }
        }

        return table;
    }

    public static void AssertLanes(Func<int, IEnumerable<Complex>> expected, ComplexSpan actual)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Complex[] wanted = [.. expected(lane)];
            Assert.Equal(wanted.Length, actual.Length);
            for (int i = 0; i < wanted.Length; i++)
            {
                Assert.InRange((wanted[i] - actual[i, lane]).Magnitude, 0, 1e-10 * wanted.Max(entry => entry.Magnitude));
            }
        }
    }
}
