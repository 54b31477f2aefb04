using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Inner products between every lane of a table and every lane of a span. They form one tile of a matrix product.</summary>
internal static class CrossProducts
{
    /// <summary>Eight independent sums keep the processor busy. With fewer than eight lanes, a tile takes two rows.</summary>
    private static int RowsPerTile => Lanes.Count > 4 ? 1 : 2;

    /// <summary>Adds Re Σ_i left_k[i]* · right[i] to <paramref name="sums"/>[k], for the sequence k in each lane of each row.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Add(ComplexTable left, ComplexSpan right, LaneSpan sums) => Add(left.Parts, right.Parts, sums);

    /// <summary>The same for real sequences. A row of the table may be longer than <paramref name="right"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Add(LaneTable left, LaneSpan right, LaneSpan sums)
    {
        for (int row = 0; row < left.Rows; row += RowsPerTile)
        {
            int rows = Math.Min(RowsPerTile, left.Rows - row);
            AddTile(left[row], left[row + rows - 1], right, sums.Slice(row * Lanes.Count, rows * Lanes.Count));
        }
    }

    /// <summary>The first half of the sums comes from <paramref name="top"/>, and the second half from <paramref name="bottom"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void AddTile(LaneSpan top, LaneSpan bottom, LaneSpan right, LaneSpan sums)
    {
        int half = Lanes.Count > 2 ? 4 : 2;
        int bottomLane = Lanes.Count > 4 ? 4 : 0;
        Lanes s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
        for (nint i = 0; i < right.Length; i++)
        {
            Lanes x = right[i];
            ref double upper = ref top.At(i, 0);
            ref double lower = ref bottom.At(i, bottomLane);
            Lanes.AddProduct(ref s0, Lanes.Broadcast(ref upper, 0), x);
            Lanes.AddProduct(ref s1, Lanes.Broadcast(ref upper, 1), x);
            Lanes.AddProduct(ref s4, Lanes.Broadcast(ref lower, 0), x);
            Lanes.AddProduct(ref s5, Lanes.Broadcast(ref lower, 1), x);
            if (Lanes.Count > 2)
            {
                Lanes.AddProduct(ref s2, Lanes.Broadcast(ref upper, 2), x);
                Lanes.AddProduct(ref s3, Lanes.Broadcast(ref upper, 3), x);
                Lanes.AddProduct(ref s6, Lanes.Broadcast(ref lower, 2), x);
                Lanes.AddProduct(ref s7, Lanes.Broadcast(ref lower, 3), x);
            }
        }

        AddHalf(sums, 0, s0, s1, s2, s3);
        if (sums.Length > half)
        {
            AddHalf(sums, half, s4, s5, s6, s7);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddHalf(LaneSpan sums, int start, Lanes first, Lanes second, Lanes third, Lanes fourth)
    {
        sums[start] += first;
        sums[start + 1] += second;
        if (Lanes.Count > 2)
        {
            sums[start + 2] += third;
            sums[start + 3] += fourth;
        }
    }
}
