using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>In-place Cholesky factorisation of a small row-major symmetric matrix. Unlike MathNet's, it does not allocate.</summary>
internal static class RealCholesky
{
    /// <summary>Reads and writes the lower triangle.</summary>
    /// <param name="minPivot">A known lower bound on the squared pivots. A pivot that rounding takes below it is raised to it.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Factor(Span<double> matrix, int size, double minPivot)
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

                row[j] = j < i ? rest / other[j] : Math.Sqrt(Math.Max(rest, minPivot));
            }
        }
    }

    /// <summary>Replaces a right-hand side b by the solution of L Lᵀ x = b. The length of b gives the size of L.</summary>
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
