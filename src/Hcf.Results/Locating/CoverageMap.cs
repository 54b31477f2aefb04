using System.Runtime.InteropServices;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The statistics of the SE samples in one square of the map's grid, in bit/s/Hz.</summary>
/// <param name="Centre">In the coordinates of <see cref="Case.PlaceOfUser"/>.</param>
internal readonly record struct GridCell(Position Centre, long Samples, double Likely, double Mean);

/// <summary>One scheme's SE in one case, grouped by the users' positions.</summary>
/// <param name="GridCells">The grid cells that have samples, from south to north and then from west to east.</param>
internal sealed record CoverageMap(StoredCase Case, Scheme Scheme, double CellM, GridCell[] GridCells)
{
    /// <summary>With fewer samples, the 5th percentile is close to the smallest sample and is biased upwards.</summary>
    public const int EnoughSamples = 20;

    /// <summary>Whether too many grid cells lack the samples for a percentile. Grid cells on the border always have few.</summary>
    public bool IsSparse => GridCells.Count(each => each.Samples < EnoughSamples) > GridCells.Length / 4;

    /// <summary>The median number of samples in a grid cell, limited to <see cref="EnoughSamples"/>.</summary>
    public long UsualSamples => Math.Min(EnoughSamples, GridCells.Select(each => each.Samples).Order().ElementAt(GridCells.Length / 2));

    /// <summary>The grid cell with the lowest SE. Grid cells with unusually few samples may be low by chance, and are skipped.</summary>
    public GridCell Weakest
    {
        get
        {
            long usual = UsualSamples;
            bool byMean = IsSparse;
            return GridCells.Where(each => each.Samples >= usual).MinBy(each => byMean ? each.Mean : each.Likely);
        }
    }

    /// <summary>Computes each scheme's exact map. The users' positions are drawn again from the seed.</summary>
    /// <remarks>Only the lowest 5% of each grid cell's samples are kept in memory.</remarks>
    /// <param name="maxSamples">The maximum number of samples in memory. If more are needed, the grid is processed in batches.</param>
    public static CoverageMap[] Of(RunReader run, StoredCase @case, double cellM, CancellationToken cancel, long maxSamples = 1 << 22)
    {
        Dictionary<Scheme, CoverageMap> maps = [];
        foreach (StoredPart part in @case.Parts.Where(part => part.CountedEpochs > 0))
        {
            KeyValuePair<GridIndex, long>[] counts = [.. Count(part, cellM, cancel).OrderBy(each => (each.Key.North, each.Key.East))];
            List<GridCell>[] results = [.. part.Case.Schemes.Select(_ => new List<GridCell>(counts.Length))];
            for (int first = 0, end = 0; first < counts.Length; first = end)
            {
                // The overhead of one grid cell equals the memory of eight samples.
                for (long held = 0; end < counts.Length && held < maxSamples; end++)
                {
                    held += results.Length * (Kept(counts[end].Value) + 8L);
                }

                Summarise(run, part, cellM, counts[first..end], results, cancel);
            }

            foreach ((Scheme scheme, List<GridCell> found) in part.Case.Schemes.Zip(results))
            {
                maps[scheme] = new CoverageMap(@case, scheme, cellM, [.. found]);
            }
        }

        return [.. @case.Case.Schemes.Where(maps.ContainsKey).Select(scheme => maps[scheme])];
    }

    private static int Kept(long samples) => (int)QuantilePosition.Of(SchemeSummariser.Level, samples).NextRank + 1;

    private static GridIndex IndexOf(Case @case, int epoch, int user, double cellM)
    {
        (double x, double y) = @case.PlaceOfUser(epoch, user);
        return new((long)Math.Floor(x / cellM), (long)Math.Floor(y / cellM));
    }

    private static Dictionary<GridIndex, long> Count(StoredPart part, double cellM, CancellationToken cancel)
    {
        Dictionary<GridIndex, long> counts = [];
        foreach (int epoch in part.EachCounted)
        {
            cancel.ThrowIfCancellationRequested();
            for (int user = 0; user < part.Layout.Users; user++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, IndexOf(part.Case, epoch, user, cellM), out _)++;
            }
        }

        return counts;
    }

    private static void Summarise(
        RunReader run, StoredPart part, double cellM, KeyValuePair<GridIndex, long>[] counts,
        List<GridCell>[] results, CancellationToken cancel)
    {
        int[] starts = [.. part.Layout.Schemes.Select(slots => slots.Se)];
        Dictionary<GridIndex, (SmallestValues Least, double Sum)[]> tallies =
            counts.ToDictionary(each => each.Key, each => Array.ConvertAll(starts, _ => (new SmallestValues(Kept(each.Value)), 0.0)));
        run.Scan(part, part.Counted, HandleRow, cancel);
        foreach ((GridIndex index, long samples) in counts)
        {
            var position = QuantilePosition.Of(SchemeSummariser.Level, samples);
            Position centre = new((index.East + 0.5) * cellM, (index.North + 0.5) * cellM);
            foreach (((SmallestValues least, double sum), List<GridCell> found) in tallies[index].Zip(results))
            {
                double upper = least.Pop();
                double lower = position.NextRank > position.Rank ? least.Pop() : upper;
                found.Add(new GridCell(centre, samples, position.Between(lower, upper), sum / samples));
            }
        }

        void HandleRow(int epoch, ReadOnlySpan<double> row)
        {
            for (int user = 0; user < part.Layout.Users; user++)
            {
                (SmallestValues Least, double Sum)[] tally = tallies.GetValueOrDefault(IndexOf(part.Case, epoch, user, cellM), []);
                for (int scheme = 0; scheme < tally.Length; scheme++)
                {
                    tally[scheme].Least.Add(row[starts[scheme] + user]);
                    tally[scheme].Sum += row[starts[scheme] + user];
                }
            }
        }
    }

    private readonly record struct GridIndex(long East, long North);
}
