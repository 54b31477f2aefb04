using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>v_i = (H Hᴴ + α I)⁻¹ h_i in each lane, where H is length × count. It factors the smaller of H Hᴴ and Hᴴ H.</summary>
internal sealed class RidgeInverse(Arena arena)
{
    /// <summary>A ratio r has a relative error of about 1e-16 (1/r + g/α), where g is the Gram matrix's greatest entry.</summary>
    private const double MaxCondition = 1e7;

    /// <summary>The complex numbers that fit into half of a small L2 cache. H Hᴴ is summed over pieces of H of at most this size.</summary>
    private const int CachedEntries = 1 << 14;

    private readonly PartGrams _ofParts = new(arena);
    private ComplexTable _gram = new(arena, 0, 0), _coefficients = new(arena, 0, 0);
    private LaneTable _ratios = new(arena, 0, 0);

    /// <summary>
    /// h_iᴴ (Σ_{j≠i} h_j h_jᴴ + α I)⁻¹ h_i for each wanted i of the last solve, or 0 if its relative rounding error may exceed 1e-9.
    /// </summary>
    public LaneSpan Ratios => _ratios[0];

    /// <param name="columns">Row j is h_j.</param>
    /// <param name="wanted">The indices i to solve for, one for each row of <paramref name="vectors"/>.</param>
    /// <param name="vectors">Receives the vectors v_i. Pass null to compute only the <see cref="Ratios"/>.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ComplexTable columns, int count, int length, double ridge, int[] wanted, ComplexTable? vectors)
    {
        if (count > length)
        {
            SolveOuter(OuterGram(columns, count, length), columns, length, ridge, wanted, vectors);
            return;
        }

        EnsureCapacity(count, count);
        _gram[0].Slice(0, LaneCholesky.Entries(count)).Clear();
        LaneCholesky gram = new(_gram[0], count);
        InnerGram(columns, count, length, gram);
        Lanes condition = gram.MaxEntry() / ridge;
        gram.Factor(ridge);
        for (int row = 0; row < wanted.Length; row++)
        {
            ComplexSpan coefficients = SolveHalf(gram, count, wanted[row], ridge, row, condition);
            if (vectors is not null)
            {
                gram.SolveUpper(coefficients);
                CombineColumns(columns, coefficients, 0, length, vectors[row]);
            }
        }
    }

    /// <summary>H Hᴴ, in an own buffer. A caller may add a positive semidefinite matrix before <see cref="SolveOuter"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public LaneCholesky OuterGram(ComplexTable columns, int count, int length)
    {
        EnsureCapacity(length, count);
        LaneCholesky gram = new(_gram[0], length);
        _gram[0].Slice(0, LaneCholesky.Entries(length)).Clear();
        int pieces = 1 + (int)((long)count * length * Lanes.Count / CachedEntries);
        for (int piece = 0, stride = columns.Length; piece < pieces; piece++)
        {
            AddOuterGram(columns.All, piece * count / pieces * stride, (piece + 1) * count / pieces * stride, stride, length, gram);
        }

        return gram;
    }

    /// <summary>The rest of <c>Apply</c> after <see cref="OuterGram"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveOuter(LaneCholesky gram, ComplexTable columns, int length, double ridge, int[] wanted, ComplexTable? vectors)
    {
        Lanes condition = gram.MaxEntry() / ridge;
        gram.Factor(ridge);
        ComplexTable solved = vectors ?? (_coefficients = _coefficients.AtLeast(wanted.Length, length));
        for (int row = 0; row < wanted.Length; row++)
        {
            columns[wanted[row]].Slice(0, length).ScaleInto(1.0, solved[row]);
        }

        gram.SolveLower(solved, wanted.Length);
        for (int row = 0; row < wanted.Length; row++)
        {
            Lanes explained = solved[row].Slice(0, length).Energy();
            SetRatio(row, explained / (1.0 - explained), condition);
        }

        if (vectors is not null)
        {
            gram.SolveUpper(vectors, wanted.Length);
        }
    }

    /// <summary>
    /// Solves for several parts of H, where a part consists of some segments of the rows. The Hᴴ H of a segment is formed once for all
    /// parts that contain it. Each part should have at least as many rows as H has columns.
    /// </summary>
    /// <param name="vectors">Receives the wanted vectors, part after part. Only the segments of each part are written.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ComplexTable columns, int count, RidgeParts overlap, double ridge, ComplexTable? vectors)
    {
        int[] offsets = overlap.Offsets;
        (int[] Segments, int[] Wanted)[] parts = overlap.All;
        EnsureCapacity(count, count);
        ComplexTable grams = _ofParts.Form(columns, count, overlap);
        for (int part = 0, row = 0; part < parts.Length; part++)
        {
            LaneCholesky gram = new(grams[part], count);
            Lanes condition = gram.MaxEntry() / ridge;
            gram.Factor(ridge);
            foreach (int wanted in parts[part].Wanted)
            {
                ComplexSpan coefficients = SolveHalf(gram, count, wanted, ridge, row, condition);
                if (vectors is not null)
                {
                    gram.SolveUpper(coefficients);
                    foreach (int segment in parts[part].Segments)
                    {
                        CombineColumns(columns, coefficients, offsets[segment], offsets[segment + 1], vectors[row]);
                    }
                }

                row++;
            }
        }
    }

    /// <summary>Entry [a, b] is h_aᴴ h_b. An odd last row is paired with itself.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void InnerGram(ComplexTable columns, int count, int length, LaneCholesky gram)
    {
        for (int a = 0; a < count; a += 2)
        {
            ComplexSpan top = columns[a], bottom = columns[Math.Min(a + 1, count - 1)];
            for (int b = 0; b <= a; b += 2)
            {
                Tile transposed = Tile.Of(columns[b], columns[Math.Min(b + 1, count - 1)], top, bottom, 0, length);
                gram.Add(a, b, transposed.TopLeft, transposed.BottomLeft, transposed.TopRight, transposed.BottomRight);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void AddOuterGram(ComplexSpan all, int start, int end, int stride, int length, LaneCholesky gram)
    {
        for (int a = 0; a < length; a += 2)
        {
            ComplexSpan top = all.From(a), bottom = all.From(Math.Min(a + 1, length - 1));
            for (int b = 0; b <= a; b += 2)
            {
                ComplexSpan left = all.From(b), right = all.From(Math.Min(b + 1, length - 1));
                Tile tile = Tile.Of(top, bottom, left, right, start, end, stride);
                gram.Add(a, b, tile.TopLeft, tile.TopRight, tile.BottomLeft, tile.BottomRight);
            }
        }
    }

    /// <summary>Writes Σ_j coefficients_j h_j for a range of entries, four entries at a time.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void CombineColumns(ComplexTable columns, ComplexSpan coefficients, nint start, nint end, ComplexSpan vector)
    {
        ComplexSpan all = columns.All;
        nint stride = columns.Length;
        for (; start + 4 <= end; start += 4)
        {
            ComplexLanes first = default, second = default, third = default, fourth = default;
            for (nint j = 0, i = start; j < coefficients.Length; j++, i += stride)
            {
                ComplexLanes weight = coefficients[j];
                first = first.Plus(weight, all[i]);
                second = second.Plus(weight, all[i + 1]);
                third = third.Plus(weight, all[i + 2]);
                fourth = fourth.Plus(weight, all[i + 3]);
            }

            vector[start] = first;
            vector[start + 1] = second;
            vector[start + 2] = third;
            vector[start + 3] = fourth;
        }

        for (; start < end; start++)
        {
            ComplexLanes sum = default;
            for (nint j = 0, i = start; j < coefficients.Length; j++, i += stride)
            {
                sum += coefficients[j] * all[i];
            }

            vector[start] = sum;
        }
    }

    private void EnsureCapacity(int size, int count)
    {
        _gram = _gram.AtLeast(1, LaneCholesky.Entries(size));
        _coefficients = _coefficients.AtLeast(1, size);
        _ratios = _ratios.Chunks < count ? new(arena, 1, count * Lanes.Count) : _ratios;
    }

    /// <summary>Returns L⁻¹ e_i, and sets the ratio from ‖L⁻¹ e_i‖² = 1 / (α (1 + ratio)).</summary>
    [MethodImpl(Lanes.Kernel)]
    private ComplexSpan SolveHalf(LaneCholesky gram, int count, int wanted, double ridge, int row, Lanes condition)
    {
        ComplexSpan coefficients = _coefficients[0].Slice(0, count);
        coefficients.Clear();
        coefficients[wanted] = new(1.0, default);
        gram.SolveLower(coefficients, wanted);
        SetRatio(row, 1.0 / (coefficients.Energy() * ridge) - 1.0, condition);
        return coefficients;
    }

    [MethodImpl(Lanes.Inline)]
    private void SetRatio(int row, Lanes ratio, Lanes condition)
    {
        LaneSpan ratios = Ratios;
        ratios[row] = Lanes.IfPositive((MaxCondition - condition) * ratio - 1.0, Lanes.IfPositive(ratio, ratio));
    }
}
