using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Y Yᵀ for a real square matrix in each lane. Both matrices are stored row after row.</summary>
internal static class LaneGram
{
    /// <summary>Writes the lower triangle. Up to three entries after the diagonal of each row are written too.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Of(LaneSpan matrix, int size, LaneSpan gram)
    {
        for (int start = 0; start < size; start += FourRows.Depth)
        {
            int end = Math.Min(start + FourRows.Depth, size);
            for (int a = 0; a < size; a += 4)
            {
                FourRows rows = FourRows.Of(matrix, size, a), sums = FourRows.Of(gram, size, a);
                for (int b = 0; b < a + 4 && b < size; b += 2)
                {
                    int next = Math.Min(b + 1, size - 1);
                    FourValues first = default, second = default;
                    if (start > 0)
                    {
                        first = sums.Get(b);
                        second = sums.Get(next);
                    }

                    rows.AddProducts(matrix.Slice(b * size, size), matrix.Slice(next * size, size), start, end, ref first, ref second);
                    sums.Set(b, first);
                    sums.Set(next, second);
                }
            }
        }
    }
}
