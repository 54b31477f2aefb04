using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Quadratic forms of a site's N × N error covariances Θ_j. It processes a panel of their lines at a time.</summary>
internal sealed class ErrorForms(NetworkShape shape)
{
    /// <summary>A panel collects lines until it has this many terms. Its matrix product then fits in the L1 cache.</summary>
    private const int PanelDepth = 96;

    private readonly LaneTable _errors = new(shape.Arena, shape.Chunks, PanelCapacity(shape.LargestArray) * Lanes.Count);
    private readonly LaneTable _work = new(shape.Arena, 2, PanelCapacity(shape.LargestArray) * Lanes.Count);
    private ComplexTable _inBasis = new(shape.Arena, 0, 0);

    /// <summary>Adds vᴴΘ_j v for every user j, as one matrix product of the terms v[a] v[b]* with the entries of the Θ_j.</summary>
    /// <param name="vectors">Each row has a vector in each lane.</param>
    /// <param name="targets">The row of <paramref name="sums"/> for each row of vectors. A row of sums has a vector for each j.</param>
    [MethodImpl(Lanes.Kernel)]
    public void AddForms(SiteStatistics site, ComplexTable vectors, int[] targets, LaneTable sums)
    {
        _inBasis = _inBasis.AtLeast(targets.Length, site.Antennas);
        for (int row = 0; row < targets.Length; row++)
        {
            site.ToErrorBasis(vectors[row].Slice(0, site.Antennas), _inBasis[row]);
        }

        for (int first = 0, end; first < site.Antennas; first = end)
        {
            (end, int depth) = FindErrors(site, first);
            LaneSpan pairs = _work[0].Slice(0, depth);
            for (int row = 0; row < targets.Length; row++)
            {
                site.PairTerms(_inBasis[row].Slice(0, site.Antennas), first, end, pairs);
                CrossProducts.Add(_errors, pairs, sums[targets[row]]);
            }
        }
    }

    /// <summary>Adds vᴴΘ_j v, summed over all vectors of each row. The same row of the sums has a lane for each j.</summary>
    /// <param name="vectors">Each row holds each batch's result of <see cref="SiteStatistics.ToErrorBasis"/>, end to end.</param>
    [MethodImpl(Lanes.Kernel)]
    public void AddTotals(SiteStatistics site, ComplexTable vectors, int rows, int batches, LaneTable sums)
    {
        for (int first = 0, end, size = site.Antennas; first < size; first = end)
        {
            (end, int depth) = FindErrors(site, first);
            LaneSpan pairs = _work[0].Slice(0, depth), more = _work[1];
            for (int row = 0; row < rows; row++)
            {
                site.PairTerms(vectors[row].Slice(0, size), first, end, pairs);
                for (int batch = 1; batch < batches; batch++)
                {
                    site.PairTerms(vectors[row].Slice(batch * size, size), first, end, more);
                    pairs.AddScaled(1, more);
                }

                for (nint i = 0; i < pairs.Length; i++)
                {
                    pairs[i] = pairs[i].Sum();
                }

                LaneSpan totals = sums[row];
                for (int chunk = 0; chunk < totals.Length; chunk++)
                {
                    totals[chunk] += pairs.Inner(_errors[chunk]);
                }
            }
        }
    }

    private static int PanelCapacity(int antennas) => Math.Min(PanelDepth + antennas, antennas * (antennas + 1));

    /// <summary>Fills the panel that starts at a line. Returns the line after it, and the number of its terms.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (int End, int Depth) FindErrors(SiteStatistics site, int first)
    {
        int end = first, depth = 0;
        while (end < site.Antennas && depth < PanelDepth)
        {
            depth += site.Terms(end++);
        }

        for (int chunk = 0; chunk < shape.Chunks; chunk++)
        {
            site.ErrorTerms(chunk, first, end, _errors[chunk]);
        }

        return (end, depth);
    }
}
