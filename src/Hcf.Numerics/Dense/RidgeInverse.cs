using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>v_i = (Σ_j h_j h_jᴴ + α I)⁻¹ h_i in each lane, through the smaller of H Hᴴ and Hᴴ H.</summary>
internal sealed class RidgeInverse(Arena arena)
{
    /// <summary>A ratio r has a relative error of about 1e-16 (1/r + g/α), where g is the Gram matrix's greatest entry.</summary>
    private const double WorstCondition = 1e7;

    private readonly PartGrams _ofParts = new(arena);
    private ComplexTable _gram = new(arena, 0, 0), _mix = new(arena, 0, 0);
    private LaneTable _ratios = new(arena, 0, 0);

    /// <summary>
    /// For each wanted i of the last solve, h_iᴴ (Σ_{j≠i} h_j h_jᴴ + α I)⁻¹ h_i. It is 0 where rounding may have cost more than 1e-9 of it.
    /// </summary>
    public LaneSpan Ratios => _ratios[0];

    /// <param name="columns">Row j is h_j.</param>
    /// <param name="wanted">The i to solve for, in the order of the rows of <paramref name="vectors"/>.</param>
    /// <param name="vectors">Null where <see cref="Ratios"/> are all that is wanted.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ComplexTable columns, int count, int length, double ridge, int[] wanted, ComplexTable? vectors)
    {
        int size = Math.Min(count, length);
        MakeRoom(size, count);
        LaneCholesky gram = new(_gram[0], size);
        if (count <= length)
        {
            InnerGram(columns, count, length, gram);
        }
        else
        {
            OuterGram(columns, count, length, gram);
        }

        Lanes condition = gram.Greatest() / ridge;
        gram.Factor(ridge);
        for (int row = 0; row < wanted.Length; row++)
        {
            if (count > length)
            {
                ComplexSpan vector = (vectors is null ? _mix[0] : vectors[row]).Slice(0, length);
                columns[wanted[row]].Slice(0, length).ScaleInto(1.0, vector);
                gram.SolveLower(vector);
                Lanes explained = vector.Energy();
                SetRatio(row, explained / (1.0 - explained), condition);
                gram.SolveUpper(vector);
                continue;
            }

            ComplexSpan mix = SolveHalf(gram, count, wanted[row], ridge, row, condition);
            if (vectors is not null)
            {
                gram.SolveUpper(mix);
                Mix(columns, mix, 0, length, vectors[row]);
            }
        }
    }

    /// <summary>
    /// The same for several parts of H, each made of some segments of its entries. A segment's Hᴴ H is formed once for all the parts that
    /// have it, so no part should be shorter than H is wide.
    /// </summary>
    /// <param name="vectors">The parts' wanted vectors follow each other here, and fill only their own segments.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ComplexTable columns, int count, RidgeParts overlap, double ridge, ComplexTable? vectors)
    {
        int[] edges = overlap.Edges;
        (int[] Segments, int[] Wanted)[] parts = overlap.All;
        MakeRoom(count, count);
        ComplexTable grams = _ofParts.Form(columns, count, overlap);
        for (int part = 0, row = 0; part < parts.Length; part++)
        {
            LaneCholesky gram = new(grams[part], count);
            Lanes condition = gram.Greatest() / ridge;
            gram.Factor(ridge);
            foreach (int wanted in parts[part].Wanted)
            {
                ComplexSpan mix = SolveHalf(gram, count, wanted, ridge, row, condition);
                if (vectors is not null)
                {
                    gram.SolveUpper(mix);
                    foreach (int segment in parts[part].Segments)
                    {
                        Mix(columns, mix, edges[segment], edges[segment + 1], vectors[row]);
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
                Tile turned = Tile.Of(columns[b], columns[Math.Min(b + 1, count - 1)], top, bottom, 0, length);
                gram.Set(a, b, turned.TopLeft, turned.BottomLeft, turned.TopRight, turned.BottomRight);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void OuterGram(ComplexTable columns, int count, int length, LaneCholesky gram)
    {
        ComplexSpan all = columns.All;
        for (int a = 0; a < length; a += 2)
        {
            ComplexSpan top = all.From(a), bottom = all.From(Math.Min(a + 1, length - 1));
            for (int b = 0; b <= a; b += 2)
            {
                ComplexSpan left = all.From(b), right = all.From(Math.Min(b + 1, length - 1));
                Tile tile = Tile.Of(top, bottom, left, right, 0, count * columns.Length, columns.Length);
                gram.Set(a, b, tile.TopLeft, tile.TopRight, tile.BottomLeft, tile.BottomRight);
            }
        }
    }

    /// <summary>Σ_j mix_j h_j over a range of entries, four at a time.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Mix(ComplexTable columns, ComplexSpan mix, nint start, nint end, ComplexSpan vector)
    {
        ComplexSpan all = columns.All;
        nint stride = columns.Length;
        for (; start + 4 <= end; start += 4)
        {
            ComplexLanes first = default, second = default, third = default, fourth = default;
            for (nint j = 0, i = start; j < mix.Length; j++, i += stride)
            {
                ComplexLanes weight = mix[j];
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
            for (nint j = 0, i = start; j < mix.Length; j++, i += stride)
            {
                sum += mix[j] * all[i];
            }

            vector[start] = sum;
        }
    }

    private void MakeRoom(int size, int count)
    {
        _gram = _gram.AtLeast(1, LaneCholesky.Entries(size));
        _mix = _mix.AtLeast(1, size);
        _ratios = _ratios.Chunks < count ? new(arena, 1, count * Lanes.Count) : _ratios;
    }

    /// <summary>L⁻¹ e_i, whose energy is 1 / (α (1 + ratio)).</summary>
    [MethodImpl(Lanes.Kernel)]
    private ComplexSpan SolveHalf(LaneCholesky gram, int count, int wanted, double ridge, int row, Lanes condition)
    {
        ComplexSpan mix = _mix[0].Slice(0, count);
        mix.Clear();
        mix[wanted] = new(1.0, default);
        gram.SolveLower(mix, wanted);
        SetRatio(row, 1.0 / (mix.Energy() * ridge) - 1.0, condition);
        return mix;
    }

    [MethodImpl(Lanes.Inline)]
    private void SetRatio(int row, Lanes ratio, Lanes condition)
    {
        LaneSpan ratios = Ratios;
        ratios[row] = Lanes.IfPositive((WorstCondition - condition) * ratio - 1.0, Lanes.IfPositive(ratio, ratio));
    }
}
