using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Y Yᵀ for a real square matrix in each lane. Both matrices are stored row after row.</summary>
internal static class LaneGram
{
    /// <summary>Writes the lower triangle. Up to three entries after the diagonal of each row are written too.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Of(LaneSpan matrix, int size, LaneSpan gram)
    {
        for (int start = 0; start < size; start += FourRows.Depth)
        {
            for (int panel = 0; panel < size; panel += FourRows.Panel)
            {
                for (int a = panel; a < size; a += 4)
                {
                    Add(matrix, size, gram, a, panel, start);
                }
            }
        }
    }

    /// <summary>Adds the products of four rows with the rows of a panel, over one piece.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Add(LaneSpan matrix, int size, LaneSpan gram, int a, int panel, int start)
    {
        FourRows rows = FourRows.Of(matrix, size, a), sums = FourRows.Of(gram, size, a);
        nint end = Math.Min(start + FourRows.Depth, size);
        for (int b = panel, last = Math.Min(Math.Min(a + 4, panel + FourRows.Panel), size) - 1; b <= last; b += 3)
        {
            int next = Math.Min(b + 1, last), after = Math.Min(b + 2, last);
            rows.FindProducts(
                matrix.Slice(b * size, size), matrix.Slice(next * size, size), matrix.Slice(after * size, size), start, end,
                out FourValues first, out FourValues second, out FourValues third);
            if (start > 0)
            {
                first += sums.Get(b);
                second += sums.Get(next);
                third += sums.Get(after);
            }

            sums.Set(b, first);
            sums.Set(next, second);
            sums.Set(after, third);
        }
    }
}
