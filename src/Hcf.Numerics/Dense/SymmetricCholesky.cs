using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A real symmetric matrix in each lane, stored as its lower triangle, row by row.</summary>
/// <remarks><see cref="Factor"/> replaces the matrix by its Cholesky factor L, with 1/L[a,a] on the diagonal.</remarks>
internal readonly ref struct SymmetricCholesky(LaneSpan triangle, int size)
{
    private readonly LaneSpan _triangle = triangle;

    /// <summary>An entry of the whole matrix, before <see cref="Factor"/>.</summary>
    public Lanes this[int a, int b]
    {
        [MethodImpl(Lanes.Inline)]
        get => Row(Math.Max(a, b))[Math.Min(a, b)];
    }

    /// <summary>Row a, up to the diagonal.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Row(int a) => _triangle.Slice((int)((long)a * (a + 1) >> 1), a + 1);

    /// <inheritdoc cref="LaneCholesky.Factor" path="/returns"/>
    /// <summary>Factors A + ridge · I for a positive semidefinite A, four rows at a time.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Lanes Factor(Lanes ridge)
    {
        Lanes minPivot = double.PositiveInfinity;
        for (int first = 0, last = size - 1; first < size; first += 4)
        {
            FourRows rows = new(Row(first), Row(Math.Min(first + 1, last)), Row(Math.Min(first + 2, last)), Row(Math.Min(first + 3, last)));
            for (int start = 0; start < first; start += FourRows.Depth)
            {
                Eliminate(rows, start, start, first);
            }

            for (int a = first; a < first + 4 && a < size; a++)
            {
                LaneSpan row = Row(a);
                for (int b = first; b < a; b++)
                {
                    row[b] = (row[b] - Row(b).Slice(0, b).Inner(row)) * Row(b)[b];
                }

                Lanes squared = row[a] + ridge - row.Slice(0, a).Inner(row);
                minPivot = Lanes.Min(minPivot, squared);
                row[a] = 1.0 / Lanes.Sqrt(Lanes.Max(ridge, squared));
            }
        }

        return minPivot;
    }

    /// <summary>Y ← Y L⁻ᵀ, for a square Y that is stored row after row.</summary>
    [MethodImpl(Lanes.Inline)]
    public void SolveRows(LaneSpan matrix)
    {
        for (int start = 0; start < size; start += FourRows.Depth)
        {
            for (int panel = start; panel < size; panel += FourRows.Panel)
            {
                for (int row = 0; row < size; row += 4)
                {
                    Eliminate(FourRows.Of(matrix, size, row), start, panel, Math.Min(panel + FourRows.Panel, size));
                }
            }
        }
    }

    /// <summary>x ← (L Lᵀ)⁻¹ x for vectors that lie end to end. They take turns, row by row, to hide the latency.</summary>
    /// <param name="factors">Factors with this layout, one in each lane of each row.</param>
    /// <param name="owners">For each vector, the index of its factor among all lanes of the table. A vector with −1 is skipped.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void SolveEach<TChoice>(LaneTable factors, int size, ReadOnlySpan<int> owners, ComplexSpan vectors)
        where TChoice : struct, ILaneChoice
    {
        LaneSpan all = factors.All;
        int entries = factors.Chunks, start = 0;
        for (int a = 0; a < size; start += ++a)
        {
            for (int vector = 0; vector < owners.Length; vector++)
            {
                if (owners[vector] >= 0)
                {
                    LaneSpan row = TChoice.Select(all, owners[vector], entries, start, a + 1);
                    ComplexSpan x = vectors.Slice(vector * size, size);
                    ComplexLanes sum = x[a];
                    for (nint b = 0; b < a; b++)
                    {
                        sum -= x[b] * TChoice.Read(row, b);
                    }

                    x[a] = sum * TChoice.Read(row, a);
                }
            }
        }

        for (int a = size - 1; a >= 0; a--)
        {
            start -= a + 1;
            for (int vector = 0; vector < owners.Length; vector++)
            {
                if (owners[vector] >= 0)
                {
                    LaneSpan row = TChoice.Select(all, owners[vector], entries, start, a + 1);
                    ComplexSpan x = vectors.Slice(vector * size, size);
                    ComplexLanes solved = x[a] *= TChoice.Read(row, a);
                    for (nint b = 0; b < a; b++)
                    {
                        x[b] = x[b].Minus(solved, TChoice.Read(row, b));
                    }
                }
            }
        }
    }

    /// <summary>Subtracts one piece from some columns of four rows of L, or of Y L⁻ᵀ. This finishes the piece's columns.</summary>
    /// <param name="start">The piece's first column.</param>
    [MethodImpl(Lanes.Kernel)]
    private void Eliminate(in FourRows target, int start, int firstColumn, int endColumn)
    {
        FourRows rows = target;
        for (int b = firstColumn, end = start + FourRows.Depth; b < endColumn; b += 3)
        {
            int next = Math.Min(b + 1, endColumn - 1), after = Math.Min(b + 2, endColumn - 1);
            LaneSpan left = Row(b), middle = Row(next), right = Row(after);
            rows.FindProducts(
                left, middle, right, start, Math.Min(b, end), out FourValues first, out FourValues second, out FourValues third);
            first = rows.Get(b) - first;
            second = rows.Get(next) - second;
            third = rows.Get(after) - third;
            if (b < end)
            {
                first *= left[b];
                second = second.Plus(first, -middle[b]) * middle[next];
                third = third.Plus(first, -right[b]).Plus(second, -right[next]) * right[after];
            }

            // At the end, a column may stand in for the missing ones. Its right value is written last.
            rows.Set(after, third);
            rows.Set(next, second);
            rows.Set(b, first);
        }
    }
}
