using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Products with a Hermitian Toeplitz matrix in each lane.</summary>
internal static class ToeplitzProduct
{
    private const int MinSizeToSplit = 48;

    /// <summary>Writes the 2N − 1 diagonals of the matrix with this first column, from the top right corner to the bottom left.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Unfold(ComplexSpan column, Lanes scale, ComplexSpan diagonals)
    {
        nint centre = column.Length - 1;
        for (nint m = 0; m <= centre; m++)
        {
            ComplexLanes entry = column[m] * scale;
            diagonals[centre - m] = entry.Conjugate();
            diagonals[centre + m] = entry;
        }
    }

    /// <summary>y = T x, for the diagonals that <see cref="Unfold"/> wrote.</summary>
    /// <remarks>The four blocks of T are Toeplitz, and two are equal. A large T therefore needs only three half-size products.</remarks>
    /// <param name="work">Work space of 4N entries.</param>
    [MethodImpl(Lanes.Inline)]
    public static void Multiply(ComplexSpan diagonals, ComplexSpan x, ComplexSpan y, ComplexSpan work)
    {
        if (x.Length < MinSizeToSplit || x.Length % 2 != 0)
        {
            MultiplyDirectly(diagonals, x, y);
        }
        else
        {
            MultiplyByHalves(diagonals, x, y, work);
        }
    }

    /// <summary>With T = [A B; C A], y = [A (x_0 + x_1) + (B − A) x_1; A (x_0 + x_1) + (C − A) x_0].</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void MultiplyByHalves(ComplexSpan diagonals, ComplexSpan x, ComplexSpan y, ComplexSpan work)
    {
        int half = x.Length / 2;
        ComplexSpan middle = diagonals.From(half), difference = work.Slice(0, 2 * half - 1), rest = work.From(4 * half);
        for (int side = 0; side < 2; side++)
        {
            for (nint i = 0; i < difference.Length; i++)
            {
                difference[i] = diagonals[2 * half * side + i] - middle[i];
            }

            Multiply(difference, x.Slice(half - half * side, half), y.Slice(half * side, half), rest);
        }

        ComplexSpan sum = work.Slice(2 * half, half), common = work.Slice(3 * half, half);
        for (nint i = 0; i < half; i++)
        {
            sum[i] = x[i] + x[half + i];
        }

        Multiply(middle, sum, common, rest);
        for (nint i = 0; i < half; i++)
        {
            y[i] += common[i];
            y[half + i] += common[i];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void MultiplyDirectly(ComplexSpan diagonals, ComplexSpan x, ComplexSpan y)
    {
        nint size = x.Length, row = 0;
        // Four rows share each load of x. Each row reuses the entry of T that the row above it used in the previous step.
        for (; row + 4 <= size; row += 4)
        {
            nint first = size - 1 + row;
            ComplexLanes y0 = default, y1 = default, y2 = default, y3 = default;
            ComplexLanes t1 = diagonals[first + 1], t2 = diagonals[first + 2], t3 = diagonals[first + 3];
            for (nint b = 0; b < size; b++)
            {
                ComplexLanes t0 = diagonals[first - b], entry = x[b];
                y3 = y3.Plus(t3, entry);
                y2 = y2.Plus(t2, entry);
                y1 = y1.Plus(t1, entry);
                y0 = y0.Plus(t0, entry);
                t3 = t2;
                t2 = t1;
                t1 = t0;
            }

            y[row] = y0;
            y[row + 1] = y1;
            y[row + 2] = y2;
            y[row + 3] = y3;
        }

        for (; row < size; row++)
        {
            ComplexLanes sum = default;
            for (nint b = 0; b < size; b++)
            {
                sum += diagonals[size - 1 + row - b] * x[b];
            }

            y[row] = sum;
        }
    }
}
