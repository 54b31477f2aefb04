using System.Runtime.InteropServices;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The statistics of the SE samples in one square of the map's grid, in bit/s/Hz.</summary>
/// <param name="Centre">In the coordinates of <see cref="Case.PlaceOfUser"/>.</param>
internal readonly record struct CoverageCell(Position Centre, long Samples, double Likely, double Mean);

/// <summary>One scheme's SE in one case, grouped by the users' positions.</summary>
/// <param name="Cells">The grid cells that have samples, from south to north and then from west to east.</param>
internal sealed record CoverageMap(StoredCase Case, Scheme Scheme, double CellM, CoverageCell[] Cells)
{
    /// <summary>With fewer samples, the 5th percentile is close to the smallest sample and is biased upwards.</summary>
    public const int EnoughSamples = 20;

    /// <summary>Whether too many grid cells lack the samples for a percentile. Grid cells on the border always have few.</summary>
    public bool IsSparse => Cells.Count(cell => cell.Samples < EnoughSamples) > Cells.Length / 4;

    /// <summary>The median number of samples in a grid cell, limited to <see cref="EnoughSamples"/>.</summary>
    public long UsualSamples => Math.Min(EnoughSamples, Cells.Select(cell => cell.Samples).Order().ElementAt(Cells.Length / 2));

    /// <summary>The grid cell with the lowest SE. Those with fewer samples than usual are skipped: they may be low by chance.</summary>
    public CoverageCell Weakest
    {
        get
        {
            long usual = UsualSamples;
            bool byMean = IsSparse;
            return Cells.Where(cell => cell.Samples >= usual).MinBy(cell => byMean ? cell.Mean : cell.Likely);
        }
    }

    /// <summary>Computes each scheme's exact map. The users' positions are drawn again from the seed.</summary>
    /// <remarks>Only the lowest 5% of each grid cell's samples are kept in memory.</remarks>
    /// <param name="mostHeld">The maximum number of samples in memory. If more are needed, the grid is processed in batches.</param>
    public static CoverageMap[] Of(RunReader run, StoredCase @case, double cellM, CancellationToken cancel, long mostHeld = 1 << 22)
    {
        Dictionary<Scheme, CoverageMap> maps = [];
        foreach (StoredPart part in @case.Parts.Where(part => part.CountedEpochs > 0))
        {
            KeyValuePair<Square, long>[] counts = [.. Count(part, cellM, cancel).OrderBy(cell => (cell.Key.North, cell.Key.East))];
            List<CoverageCell>[] cells = [.. part.Case.Schemes.Select(_ => new List<CoverageCell>(counts.Length))];
            for (int first = 0, end = 0; first < counts.Length; first = end)
            {
                // The overhead of one grid cell equals the memory of eight samples.
                for (long held = 0; end < counts.Length && held < mostHeld; end++)
                {
                    held += cells.Length * (Kept(counts[end].Value) + 8L);
                }

                Summarise(run, part, cellM, counts[first..end], cells, cancel);
            }

            foreach ((Scheme scheme, List<CoverageCell> found) in part.Case.Schemes.Zip(cells))
            {
                maps[scheme] = new CoverageMap(@case, scheme, cellM, [.. found]);
            }
        }

        return [.. @case.Case.Schemes.Where(maps.ContainsKey).Select(scheme => maps[scheme])];
    }

    private static int Kept(long samples) => (int)QuantilePlace.Of(SchemeSummariser.Level, samples).NextRank + 1;

    private static Square SquareOf(Case @case, int epoch, int user, double cellM)
    {
        (double x, double y) = @case.PlaceOfUser(epoch, user);
        return new((long)Math.Floor(x / cellM), (long)Math.Floor(y / cellM));
    }

    private static Dictionary<Square, long> Count(StoredPart part, double cellM, CancellationToken cancel)
    {
        Dictionary<Square, long> counts = [];
        foreach (int epoch in part.EachCounted)
        {
            cancel.ThrowIfCancellationRequested();
            for (int user = 0; user < part.Layout.Users; user++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, SquareOf(part.Case, epoch, user, cellM), out _)++;
            }
        }

        return counts;
    }

    private static void Summarise(
        RunReader run, StoredPart part, double cellM, KeyValuePair<Square, long>[] counts,
        List<CoverageCell>[] cells, CancellationToken cancel)
    {
        int[] starts = [.. part.Layout.Schemes.Select(slots => slots.Se)];
        Dictionary<Square, (LeastValues Least, double Sum)[]> tallies =
            counts.ToDictionary(cell => cell.Key, cell => Array.ConvertAll(starts, _ => (new LeastValues(Kept(cell.Value)), 0.0)));
        run.Scan(part, part.Counted, Take, cancel);
        foreach ((Square square, long samples) in counts)
        {
            var place = QuantilePlace.Of(SchemeSummariser.Level, samples);
            Position centre = new((square.East + 0.5) * cellM, (square.North + 0.5) * cellM);
            foreach (((LeastValues least, double sum), List<CoverageCell> found) in tallies[square].Zip(cells))
            {
                double upper = least.Pop();
                double lower = place.NextRank > place.Rank ? least.Pop() : upper;
                found.Add(new CoverageCell(centre, samples, place.Between(lower, upper), sum / samples));
            }
        }

        void Take(int epoch, ReadOnlySpan<double> row)
        {
            for (int user = 0; user < part.Layout.Users; user++)
            {
                (LeastValues Least, double Sum)[] tally = tallies.GetValueOrDefault(SquareOf(part.Case, epoch, user, cellM), []);
                for (int scheme = 0; scheme < tally.Length; scheme++)
                {
                    tally[scheme].Least.Add(row[starts[scheme] + user]);
                    tally[scheme].Sum += row[starts[scheme] + user];
                }
            }
        }
    }

    private readonly record struct Square(long East, long North);
}
