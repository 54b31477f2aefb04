using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Inner products between every lane of one span and every lane of another. They form one tile of a matrix product.</summary>
internal static class CrossProducts
{
    /// <summary>Adds Σ_i left[i][k] · right[i] to <paramref name="sums"/>[k], for each lane k.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(LaneSpan left, LaneSpan right, LaneSpan sums)
    {
        Lanes s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
        for (nint i = 0; i < left.Length; i++)
        {
            Lanes x = right[i];
            s0 = s0.Plus(left.At(i, 0), x);
            s1 = s1.Plus(left.At(i, 1), x);
            if (Lanes.Count > 2)
            {
                s2 = s2.Plus(left.At(i, 2), x);
                s3 = s3.Plus(left.At(i, 3), x);
            }

            if (Lanes.Count > 4)
            {
                s4 = s4.Plus(left.At(i, 4), x);
                s5 = s5.Plus(left.At(i, 5), x);
                s6 = s6.Plus(left.At(i, 6), x);
                s7 = s7.Plus(left.At(i, 7), x);
            }
        }

        sums[0] += s0;
        sums[1] += s1;
        if (Lanes.Count > 2)
        {
            sums[2] += s2;
            sums[3] += s3;
        }

        if (Lanes.Count > 4)
        {
            sums[4] += s4;
            sums[5] += s5;
            sums[6] += s6;
            sums[7] += s7;
        }
    }

    /// <summary>Adds Re Σ_i left_k[i]* · right[i] to <paramref name="sums"/>[k], for the sequence k in each lane of each row.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Add(ComplexTable left, ComplexSpan right, LaneSpan sums)
    {
        for (int row = 0; row < left.Rows; row++)
        {
            Add(left[row].Slice(0, right.Length).Parts, right.Parts, sums.Slice(row * Lanes.Count, Lanes.Count));
        }
    }
}
