using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A Hermitian matrix in each lane, stored as its lower triangle, row by row.</summary>
/// <remarks><see cref="Factor"/> replaces the matrix by its Cholesky factor L, with 1/L[a,a] on the diagonal.</remarks>
internal readonly ref struct LaneCholesky(ComplexSpan triangle, int size)
{
    /// <summary>The number of rows that are kept in the L2 cache while all earlier rows are multiplied by them.</summary>
    private const int PanelRows = 8;

    private readonly ComplexSpan _triangle = triangle;

    public static int Entries(int size) => checked((int)((long)size * (size + 1) / 2));

    /// <summary>Row a, up to the diagonal.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Row(int a) => _triangle.Slice((int)((long)a * (a + 1) >> 1), a + 1);

    /// <summary>Adds to the entries of rows a, a + 1 and columns b, b + 1 that lie in the triangle. Both a and b are even.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Add(int a, int b, ComplexLanes topLeft, ComplexLanes topRight, ComplexLanes bottomLeft, ComplexLanes bottomRight)
    {
        ComplexSpan top = Row(a);
        top[b] += topLeft;
        if (b < a)
        {
            top[b + 1] += topRight;
        }

        if (a + 1 < size)
        {
            ComplexSpan bottom = Row(a + 1);
            bottom[b] += bottomLeft;
            bottom[b + 1] += bottomRight;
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
            int panel = a - a % PanelRows;
            if (a == panel && a > 0)
            {
                EliminatePanel(panel);
            }

            ComplexSpan top = Row(a), bottom = Row(Math.Min(a + 1, size - 1));
            Eliminate(top, bottom, panel, a);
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
    public void SolveLower(ComplexSpan x, int first)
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

    /// <summary>x ← L⁻¹ x in each of the first rows of a table.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveLower(ComplexTable vectors, int rows) => SolveEach(vectors, rows, isUpper: false);

    /// <summary>x ← L⁻ᴴ x in each of the first rows of a table.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveUpper(ComplexTable vectors, int rows) => SolveEach(vectors, rows, isUpper: true);

    /// <summary>Four vectors share each load of L.</summary>
    [MethodImpl(Lanes.Inline)]
    private void SolveEach(ComplexTable vectors, int rows, bool isUpper)
    {
        ComplexSpan all = vectors.All, factor = _triangle;
        for (int vector = 0, stride = vectors.Length, last = rows - 1, count = size; vector < rows; vector += 4)
        {
            // If fewer than four remain, the last vector is solved more than once.
            ComplexSpan w = all.Slice(vector * stride, count), x = all.Slice(Math.Min(vector + 1, last) * stride, count);
            ComplexSpan y = all.Slice(Math.Min(vector + 2, last) * stride, count);
            ComplexSpan z = all.Slice(Math.Min(vector + 3, last) * stride, count);
            for (nint step = 0; step < count; step++)
            {
                nint a = isUpper ? count - 1 - step : step, diagonal = (a * (a + 3)) >> 1;
                ComplexLanes first = w[a], second = x[a], third = y[a], fourth = z[a];
                for (nint b = isUpper ? a + 1 : 0, end = b + step, at = isUpper ? diagonal + b : diagonal - a; b < end; b++)
                {
                    ComplexLanes entry = factor[at];
                    if (isUpper)
                    {
                        entry = entry.Conjugate();
                    }

                    at += isUpper ? b + 1 : 1;
                    first = first.Minus(entry, w[b]);
                    second = second.Minus(entry, x[b]);
                    third = third.Minus(entry, y[b]);
                    fourth = fourth.Minus(entry, z[b]);
                }

                Lanes inverse = factor[diagonal].Re;
                w[a] = first * inverse;
                x[a] = second * inverse;
                y[a] = third * inverse;
                z[a] = fourth * inverse;
            }
        }
    }

    /// <summary>x ← L x for several vectors, which lie end to end. This turns white noise into noise with the covariance L Lᴴ.</summary>
    /// <inheritdoc cref="SymmetricCholesky.SolveEach" path="/param"/>
    [MethodImpl(Lanes.Kernel)]
    public static void ColourEach<TChoice>(ComplexTable factors, int size, ReadOnlySpan<int> owners, ComplexSpan vectors)
        where TChoice : struct, ILaneChoice
    {
        LaneSpan all = factors.Parts.All;
        for (int a = size - 1, entries = 2 * factors.Length; a >= 0; a--)
        {
            for (int vector = 0, start = a * (a + 1); vector < owners.Length; vector++)
            {
                if (owners[vector] >= 0)
                {
                    LaneSpan row = TChoice.Select(all, owners[vector], entries, start, 2 * a + 2);
                    ComplexSpan x = vectors.Slice(vector * size, size);
                    ComplexLanes sum = x[a] * (1.0 / TChoice.Read(row, 2 * a));
                    for (nint b = 0; b < a; b++)
                    {
                        Lanes re = TChoice.Read(row, 2 * b), im = TChoice.Read(row, 2 * b + 1);
                        sum += new ComplexLanes(re, im) * x[b];
                    }

                    x[a] = sum;
                }
            }
        }
    }

    /// <summary>Computes the columns before a panel in all its rows, so that each earlier row is loaded from memory only once.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void EliminatePanel(int first)
    {
        int step = Math.Max(2, PanelRows * 64 / first & ~1);
        for (int b = 0; b < first; b += step)
        {
            for (int a = first; a < first + PanelRows && a < size; a += 2)
            {
                Eliminate(Row(a), Row(Math.Min(a + 1, size - 1)), b, Math.Min(b + step, first));
            }
        }
    }

    /// <summary>Computes two rows of L between two columns with even indices.</summary>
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
