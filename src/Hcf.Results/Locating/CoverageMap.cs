using System.Runtime.InteropServices;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The samples of the users in one square of the area.</summary>
/// <param name="Centre">As <see cref="Case.PlaceOfUser"/> gives places.</param>
internal readonly record struct CoverageCell(Position Centre, long Samples, double Likely, double Mean);

/// <summary>One scheme's SE in one case, by where the user was.</summary>
/// <param name="Cells">Those that have samples, from south to north and then from west to east.</param>
internal sealed record CoverageMap(StoredCase Case, Scheme Scheme, double CellM, CoverageCell[] Cells)
{
    /// <summary>With fewer samples than this, a 5th percentile is just the least of them, and too high.</summary>
    public const int EnoughSamples = 20;

    /// <summary>Whether so many cells lack samples that their percentiles would mislead. Those on a border always hold few.</summary>
    public bool IsSparse => Cells.Count(cell => cell.Samples < EnoughSamples) > Cells.Length / 4;

    /// <summary>Enough samples, or those of the median cell if it has fewer.</summary>
    public long UsualSamples => Math.Min(EnoughSamples, Cells.Select(cell => cell.Samples).Order().ElementAt(Cells.Length / 2));

    /// <summary>A cell with a stray sample or two would win by chance, so those with fewer than usual do not take part.</summary>
    public CoverageCell Weakest
    {
        get
        {
            long usual = UsualSamples;
            bool byMean = IsSparse;
            return Cells.Where(cell => cell.Samples >= usual).MinBy(cell => byMean ? cell.Mean : cell.Likely);
        }
    }

    /// <summary>The exact figures of each scheme. Places are drawn again from the seed, and only each cell's lowest 5% is held.</summary>
    /// <param name="mostHeld">The most samples to hold at once. Beyond it the cells are taken in turns.</param>
    public static CoverageMap[] Of(RunReader run, StoredCase @case, double cellM, CancellationToken cancel, long mostHeld = 1 << 22)
    {
        Dictionary<Scheme, CoverageMap> maps = [];
        foreach (StoredPart part in @case.Parts.Where(part => part.CountedEpochs > 0))
        {
            KeyValuePair<Square, long>[] counts = [.. Count(part, cellM, cancel).OrderBy(cell => (cell.Key.North, cell.Key.East))];
            List<CoverageCell>[] cells = [.. part.Case.Schemes.Select(_ => new List<CoverageCell>(counts.Length))];
            for (int first = 0, end = 0; first < counts.Length; first = end)
            {
                // A cell's bookkeeping takes as much room as eight samples.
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
                double upper = least.Pop(), lower = place.NextRank > place.Rank ? least.Pop() : upper;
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
