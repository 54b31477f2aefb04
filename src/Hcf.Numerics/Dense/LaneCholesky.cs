using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A Hermitian matrix in each lane, stored as its lower triangle, row by row.</summary>
/// <remarks><see cref="Factor"/> replaces the matrix by its Cholesky factor L, with 1/L[a,a] on the diagonal.</remarks>
internal readonly ref struct LaneCholesky(ComplexSpan triangle, int size)
{
    private readonly ComplexSpan _triangle = triangle;

    public static int Entries(int size) => checked((int)((long)size * (size + 1) / 2));

    /// <summary>Row a, up to the diagonal.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Row(int a) => _triangle.Slice((int)((long)a * (a + 1) >> 1), a + 1);

    /// <summary>Sets the entries of rows a, a + 1 and columns b, b + 1 that lie in the triangle. Both a and b are even.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Set(int a, int b, ComplexLanes topLeft, ComplexLanes topRight, ComplexLanes bottomLeft, ComplexLanes bottomRight)
    {
        ComplexSpan top = Row(a);
        top[b] = topLeft;
        if (b < a)
        {
            top[b + 1] = topRight;
        }

        if (a + 1 < size)
        {
            ComplexSpan bottom = Row(a + 1);
            bottom[b] = bottomLeft;
            bottom[b + 1] = bottomRight;
        }
    }

    /// <summary>The largest entry of the matrix. Call this before <see cref="Factor"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes MaxEntry()
    {
        Lanes max = default;
        for (int a = 0; a < size; a++)
        {
            max = Lanes.Max(max, Row(a)[a].Re);
        }

        return max;
    }

    /// <summary>Factors A + ridge · I for a positive semidefinite A, two rows at a time. An odd last row is paired with itself.</summary>
    /// <returns>The smallest squared pivot. If rounding takes a pivot below the ridge, L uses the ridge instead.</returns>
    [MethodImpl(Lanes.Kernel)]
    public Lanes Factor(Lanes ridge)
    {
        Lanes minPivot = double.PositiveInfinity;
        for (int a = 0; a < size; a += 2)
        {
            ComplexSpan top = Row(a), bottom = Row(Math.Min(a + 1, size - 1));
            Eliminate(top, bottom, 0, a);
            Lanes upper = default, lower = default;
            ComplexLanes cross = default;
            for (nint n = 0; n < a; n++)
            {
                ComplexLanes t = top[n], u = bottom[n];
                upper += t.Power();
                lower += u.Power();
                cross += u.TimesConjugate(t);
            }

            minPivot = Lanes.Min(minPivot, Pivot(top, upper, ridge));
            if (a + 1 < size)
            {
                ComplexLanes below = (bottom[a] - cross) * top[a].Re;
                bottom[a] = below;
                minPivot = Lanes.Min(minPivot, Pivot(bottom, lower + below.Power(), ridge));
            }
        }

        return minPivot;
    }

    /// <summary>x ← L⁻¹ x, where x is zero before <paramref name="first"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveLower(ComplexSpan x, int first = 0)
    {
        for (int a = first; a < size; a++)
        {
            ComplexSpan row = Row(a);
            ComplexLanes sum = x[a];
            for (nint b = first; b < a; b++)
            {
                sum -= row[b] * x[b];
            }

            x[a] = sum * row[a].Re;
        }
    }

    /// <summary>Y ← Y L⁻ᴴ, for a square Y that is stored row after row.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveRows(ComplexSpan rows)
    {
        for (int first = 0; first < size; first += LaneGram.PanelRows)
        {
            for (int b = 0; b + 1 < size; b += 2)
            {
                for (int a = first; a < Math.Min(first + LaneGram.PanelRows, size); a += 2)
                {
                    Eliminate(rows.Slice(a * size, size), rows.Slice(Math.Min(a + 1, size - 1) * size, size), b, b + 2);
                }
            }
        }

        for (int a = 0, last = size - 1; size % 2 == 1 && a < size; a++)
        {
            ComplexSpan row = rows.Slice(a * size, size);
            row[last] = (row[last] - Row(last).Slice(0, last).Inner(row)) * Row(last)[last].Re;
        }
    }

    /// <summary>x ← L⁻ᴴ x.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveUpper(ComplexSpan x)
    {
        for (int a = size - 1; a >= 0; a--)
        {
            ComplexSpan row = Row(a);
            ComplexLanes solved = x[a] *= row[a].Re;
            for (nint b = 0; b < a; b++)
            {
                x[b] = x[b].MinusConjugate(solved, row[b]);
            }
        }
    }

    /// <summary>x ← L x. This turns white noise into noise with the covariance L Lᴴ.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Colour(ComplexSpan x)
    {
        for (int a = size - 1; a >= 0; a--)
        {
            ComplexSpan row = Row(a);
            ComplexLanes sum = x[a] * (1.0 / row[a].Re);
            for (nint b = 0; b < a; b++)
            {
                sum += row[b] * x[b];
            }

            x[a] = sum;
        }
    }

    /// <summary>Computes two rows of L, or of Y L⁻ᴴ, between two columns with even indices.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Eliminate(ComplexSpan top, ComplexSpan bottom, int start, int end)
    {
        for (int b = start; b < end; b += 2)
        {
            ComplexSpan left = Row(b), right = Row(b + 1);
            Tile known = Tile.Of(top, bottom, left, right, 0, b);
            ComplexLanes upper = (top[b] - known.TopLeft) * left[b].Re, lower = (bottom[b] - known.BottomLeft) * left[b].Re;
            ComplexLanes nextUpper = (top[b + 1] - known.TopRight).MinusConjugate(upper, right[b]) * right[b + 1].Re;
            ComplexLanes nextLower = (bottom[b + 1] - known.BottomRight).MinusConjugate(lower, right[b]) * right[b + 1].Re;
            top[b] = upper;
            top[b + 1] = nextUpper;
            bottom[b] = lower;
            bottom[b + 1] = nextLower;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static Lanes Pivot(ComplexSpan row, Lanes explained, Lanes ridge)
    {
        Lanes diagonal = row[row.Length - 1].Re, floor = Lanes.Max(ridge, diagonal * 1e-15), squared = diagonal + floor - explained;
        row[row.Length - 1] = new(1.0 / Lanes.Sqrt(Lanes.Max(floor, squared)), default);
        return squared;
    }
}
