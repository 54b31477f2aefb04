using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Quadratic forms and sums of a site's N × N error covariances Θ_j. It processes a panel of diagonals at a time.</summary>
internal sealed class ErrorForms(NetworkShape shape)
{
    /// <summary>A panel collects diagonals until it has this many terms. Its matrix product then fits in the L1 cache.</summary>
    private const int PanelDepth = 48;

    private readonly ComplexTable _errors = new(shape.Arena, shape.Chunks, PanelCapacity(shape.LargestArray));
    private readonly ComplexTable _work = new(shape.Arena, 1, PanelCapacity(shape.LargestArray));

    /// <summary>Adds vᴴΘ_j v for every user j, as one matrix product of the terms v[a] v[b]* with the entries of the Θ_j.</summary>
    /// <param name="vectors">Each row has a vector in each lane.</param>
    /// <param name="targets">The row of <paramref name="sums"/> for each row of vectors. A row of sums has a vector for each j.</param>
    [MethodImpl(Lanes.Kernel)]
    public void AddForms(SiteStatistics site, ComplexTable vectors, int[] targets, LaneTable sums)
    {
        for (int first = 0, end; first < site.Antennas; first = end)
        {
            (end, int depth) = FindErrors(site, first);
            ComplexSpan pairs = _work[0].Slice(0, depth);
            for (int row = 0; row < targets.Length; row++)
            {
                site.PairTerms(vectors[row].Slice(0, site.Antennas), first, end, pairs);
                CrossProducts.Add(_errors, pairs, sums[targets[row]]);
            }
        }
    }

    /// <summary>Adds vᴴΘ_j v, summed over the lanes of each row of vectors. The same row of the sums has a lane for each j.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTotals(SiteStatistics site, ComplexTable vectors, int rows, LaneTable sums)
    {
        for (int first = 0, end; first < site.Antennas; first = end)
        {
            (end, int depth) = FindErrors(site, first);
            LaneSpan pairs = _work[0].Slice(0, depth).Parts;
            for (int row = 0; row < rows; row++)
            {
                site.PairTerms(vectors[row].Slice(0, site.Antennas), first, end, pairs.AsComplex());
                for (nint i = 0; i < pairs.Length; i++)
                {
                    pairs[i] = pairs[i].Sum();
                }

                LaneSpan totals = sums[row];
                for (int chunk = 0; chunk < totals.Length; chunk++)
                {
                    totals[chunk] += pairs.AsComplex().RealInner(_errors[chunk]);
                }
            }
        }
    }

    /// <summary>Sets a matrix to Σ_j weight_j Θ_j + ridge · I.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SetSum(SiteStatistics site, LaneSpan weights, double ridge, HermitianFactor matrix)
    {
        for (int first = 0, end; first < site.Antennas; first = end)
        {
            (end, int depth) = Panel(site, first);
            ComplexSpan sum = _work[0].Slice(0, depth), part = _errors[0];
            sum.Clear();
            for (int chunk = 0; chunk < shape.Chunks; chunk++)
            {
                if (weights[chunk].Sum() != 0)
                {
                    site.ErrorTerms(chunk, first, end, part);
                    sum.Parts.AddScaled(weights[chunk], part.Parts);
                }
            }

            for (int m = first, index = 0; m < end; m++)
            {
                int terms = site.Terms(m);
                int length = site.Antennas - m;
                for (int b = 0; b < terms; b++, index++)
                {
                    Complex entry = new(sum[index].Re.Sum(), sum[index].Im.Sum());
                    entry = m == 0 ? entry + ridge : entry / 2;
                    int mirror = terms < length ? length - 1 - b : b;
                    matrix.Set(b + m, b, entry);
                    matrix.Set(mirror + m, mirror, entry);
                }
            }
        }
    }

    private static int PanelCapacity(int antennas) => Math.Min(PanelDepth + antennas, LaneCholesky.Entries(antennas));

    [MethodImpl(Lanes.Inline)]
    private static (int End, int Depth) Panel(SiteStatistics site, int first)
    {
        int depth = 0;
        while (first < site.Antennas && depth < PanelDepth)
        {
            depth += site.Terms(first++);
        }

        return (first, depth);
    }

    [MethodImpl(Lanes.Kernel)]
    private (int End, int Depth) FindErrors(SiteStatistics site, int first)
    {
        (int end, int depth) = Panel(site, first);
        for (int chunk = 0; chunk < shape.Chunks; chunk++)
        {
            site.ErrorTerms(chunk, first, end, _errors[chunk]);
        }

        return (end, depth);
    }
}
