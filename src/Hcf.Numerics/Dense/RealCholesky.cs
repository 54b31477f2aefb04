using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>L Lᵀ of a small symmetric matrix, in place and row after row. MathNet's would allocate in a solver's inner loop.</summary>
internal static class RealCholesky
{
    /// <summary>Reads and writes the lower triangle.</summary>
    /// <param name="leastPivot">What no squared pivot is below but for rounding. One that is, is raised to it.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Factor(Span<double> matrix, int size, double leastPivot)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> row = matrix.Slice(i * size, i + 1);
            for (int j = 0; j <= i; j++)
            {
                Span<double> other = matrix.Slice(j * size, j + 1);
                double rest = row[j];
                for (int k = 0; k < j; k++)
                {
                    rest -= row[k] * other[k];
                }

                row[j] = j < i ? rest / other[j] : Math.Sqrt(Math.Max(rest, leastPivot));
            }
        }
    }

    /// <summary>Replaces a right-hand side, whose length is the factor's size, by its solution.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Solve(ReadOnlySpan<double> factor, Span<double> side)
    {
        int size = side.Length;
        for (int i = 0; i < size; i++)
        {
            double rest = side[i];
            for (int k = 0; k < i; k++)
            {
                rest -= factor[(i * size) + k] * side[k];
            }

            side[i] = rest / factor[(i * size) + i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            double value = side[i] /= factor[(i * size) + i];
            for (int k = 0; k < i; k++)
            {
                side[k] -= factor[(i * size) + k] * value;
            }
        }
    }
}
