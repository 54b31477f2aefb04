using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>What each user's vector v_k picks up from each user's channel in one block. Every table has row k and lane j.</summary>
internal sealed class Projections(NetworkShape shape)
{
    /// <summary>Diagonals are collected until a product of this depth, which fits the first-level cache, is worth starting.</summary>
    private const int PanelDepth = 48;

    private readonly ComplexTable _products = new(shape.Chunks, PanelDepth + shape.LargestArray);
    private readonly ComplexTable _entries = new(shape.Chunks, PanelDepth + shape.LargestArray);

    /// <summary>Re v_kᴴ ĥ_j.</summary>
    public LaneTable Real { get; } = shape.NewUserMatrix();

    /// <summary>Im v_kᴴ ĥ_j.</summary>
    public LaneTable Imaginary { get; } = shape.NewUserMatrix();

    /// <summary>v_kᴴ Θ_j v_k: the mean power from the part of j's channel that is not known, and from quantisation.</summary>
    public LaneTable Leak { get; } = shape.NewUserMatrix();

    /// <summary>‖v_ks‖², as [site, user].</summary>
    public LaneTable SitePower { get; } = shape.NewSiteMatrix();

    /// <param name="quantisationNoise">κ: at sites behind a link, each user's gain comes back as this much white noise.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Measure(ChannelStatistics statistics, Range sites, ComplexTable vectors, ComplexTable estimates, double quantisationNoise)
    {
        SiteShape last = shape.Sites[sites.End.Value - 1];
        Correlate(vectors, estimates, shape.Sites[sites.Start.Value].Offset, last.Offset + last.Antennas);
        LaneSpan leak = Leak.All;
        leak.Scalars.Clear();
        int depth = 0;
        for (int s = sites.Start.Value; s < sites.End.Value; s++)
        {
            depth = AddErrors(statistics, s, vectors, depth);
        }

        CrossProducts.Add(_products, 0, _entries, 0, depth, leak);
        for (nint i = 0; i < leak.Length; i++)
        {
            // Rounding can take the leak of a strong user's well-known channel below zero.
            leak[i] = Lanes.Max(default, leak[i]);
        }

        for (int s = sites.Start.Value; quantisationNoise > 0 && s < sites.End.Value; s++)
        {
            for (int k = 0; shape.Sites[s].IsEdge && k < shape.Users; k++)
            {
                Leak[k].AddScaled(quantisationNoise * SitePower[s, k], statistics.Drop.Gain[s]);
            }
        }
    }

    /// <summary>Adds |v_kᴴ ĥ_j|² for j ≠ k, and the leak for every j, to one row.</summary>
    [MethodImpl(Lanes.Inline)]
    public void AddInterference(int k, LaneSpan row)
    {
        LaneSpan real = Real[k], imaginary = Imaginary[k], leak = Leak[k];
        double own = row.At(0, k) + leak.At(0, k);
        for (nint chunk = 0; chunk < row.Length; chunk++)
        {
            row[chunk] += leak[chunk].Plus(real[chunk], real[chunk]).Plus(imaginary[chunk], imaginary[chunk]);
        }

        row.At(0, k) = own;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Correlate(ComplexTable vectors, ComplexTable estimates, int start, int end)
    {
        Real.Clear();
        Imaginary.Clear();
        for (; start < end; start += PanelDepth)
        {
            int depth = Math.Min(PanelDepth, end - start);
            for (int chunk = 0; chunk < shape.Chunks; chunk++)
            {
                ComplexSpan source = estimates[chunk].Slice(start, depth), turned = _entries[chunk];
                for (nint n = 0; n < depth; n++)
                {
                    turned[n] = new(source[n].Im, -source[n].Re);
                }
            }

            CrossProducts.Add(vectors, start, estimates, start, depth, Real.All);
            CrossProducts.Add(vectors, start, _entries, 0, depth, Imaginary.All);
        }
    }

    /// <summary>
    /// All K² quadratic forms are one matrix product of v's pair products with Θ's entries, both made a diagonal at a time.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private int AddErrors(ChannelStatistics statistics, int s, ComplexTable vectors, int depth)
    {
        SiteShape site = shape.Sites[s];
        LaneSpan power = SitePower[s];
        for (int chunk = 0; chunk < shape.Chunks; chunk++)
        {
            power[chunk] = vectors[chunk].Slice(site.Offset, site.Antennas).Energy();
        }

        for (int m = 0; m < site.Antennas; m++)
        {
            int half = (site.Antennas - m + 1) / 2;
            for (int chunk = 0; chunk < shape.Chunks; chunk++)
            {
                Sandwich.FoldedProducts(vectors[chunk].Slice(site.Offset, site.Antennas), m, _products[chunk].Slice(depth, half));
                statistics.ErrorDiagonal(site, chunk, m, m == 0 ? 1.0 : 2.0, _entries[chunk].Slice(depth, half));
            }

            depth += half;
            if (depth >= PanelDepth)
            {
                CrossProducts.Add(_products, 0, _entries, 0, depth, Leak.All);
                depth = 0;
            }
        }

        return depth;
    }
}
