using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Inner products between every lane of one run and every lane of another: the tile of a matrix product.</summary>
internal static class CrossProducts
{
    /// <summary>Adds Σ_i left[i][k] · right[i] to <paramref name="sums"/>[k · <paramref name="stride"/>], for each lane k.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(LaneSpan left, LaneSpan right, LaneSpan sums, int stride)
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
        sums[stride] += s1;
        if (Lanes.Count > 2)
        {
            sums[2 * stride] += s2;
            sums[3 * stride] += s3;
        }

        if (Lanes.Count > 4)
        {
            sums[4 * stride] += s4;
            sums[5 * stride] += s5;
            sums[6 * stride] += s6;
            sums[7 * stride] += s7;
        }
    }

    /// <summary>Adds Re Σ_i left_k[i]* · right[i] to <paramref name="sums"/>[k], for the sequence k in each lane of each row.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Add(ComplexTable left, int leftStart, ComplexSpan right, LaneSpan sums)
    {
        for (int row = 0; row < left.Rows; row++)
        {
            Add(left[row].Slice(leftStart, right.Length).Parts, right.Parts, sums.Slice(row * Lanes.Count, Lanes.Count), 1);
        }
    }

    /// <summary>
    /// Adds Re Σ_i left_k[i]* · right_j[i] to entry [k, j] of a square matrix, where row c of a table holds the sequences of chunk c.
    /// </summary>
    /// <param name="sums">Padded to whole vectors in both directions.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(ComplexTable left, int leftStart, ComplexTable right, int rightStart, int length, LaneSpan sums)
    {
        int chunks = left.Rows;
        for (int row = 0; row < chunks; row++)
        {
            LaneSpan sequences = left[row].Slice(leftStart, length).Parts;
            for (int column = 0; column < chunks; column++)
            {
                int corner = row * Lanes.Count * chunks + column;
                Add(sequences, right[column].Slice(rightStart, length).Parts, sums.Slice(corner, sums.Length - corner), chunks);
            }
        }
    }
}
