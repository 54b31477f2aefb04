using MathNet.Numerics.Distributions;

namespace Hcf.Results;

/// <summary>Decides whether two rows of a run differ in a metric, or tie within the paired 95% interval of their difference.</summary>
/// <remarks>
/// The metrics of differences.csv use the interval of <see cref="Comparison"/>. Any other metric is computed again for a few batches of
/// consecutive epochs, and the differences between the batches of the two rows give Student's t interval.
/// </remarks>
internal sealed class PairedTest(RunReader run, CancellationToken cancel)
{
    private const int MaxBatches = 10;

    /// <summary>The replicates of one scheme take 24 kB, so only the first are kept.</summary>
    private const int MaxKept = 500;

    private readonly Dictionary<StoredScheme, Resampled> _resampled = [];
    private readonly Dictionary<(StoredPart, int), PartSummary[]> _batches = [];

    public Resampled[] Resample(IReadOnlyList<SchemeSummary> schemes)
    {
        var missing = Resampled.Of(run, schemes.Distinct().Where(scheme => !_resampled.ContainsKey(scheme.Source)), cancel)
            .ToDictionary(each => each.Summary.Source);
        foreach ((StoredScheme source, Resampled replicates) in missing.Take(MaxKept - _resampled.Count))
        {
            _resampled[source] = replicates;
        }

        return [.. schemes.Select(scheme => missing.GetValueOrDefault(scheme.Source) ?? _resampled[scheme.Source])];
    }

    public Comparison Compare(ResultRow subject, ResultRow against)
    {
        Resampled[] both = Resample([subject.Stats, against.Stats]);
        return Comparison.Of(both[0], both[1]);
    }

    /// <param name="comparedAs">See <see cref="DerivedMetric.ComparedAs"/>.</param>
    public bool Differ(ResultRow first, ResultRow second, Func<ResultRow, double?> value, string? comparedAs)
    {
        bool isResampled = comparedAs is not null && first.Stats.UsefulMhz == second.Stats.UsefulMhz;
        if (isResampled && comparedAs == Metrics.LikelySe.Name && AreFarApart(first.Stats.Likely, second.Stats.Likely))
        {
            return true;
        }

        Interval? interval = isResampled
            ? Array.Find(Compare(first, second).Differences, difference => difference.Measure == comparedAs)!.Interval
            : FromBatches(first, second, value);
        return interval is { Low: > 0 } or { High: < 0 };
    }

    /// <summary>The paired interval is at most about as wide as both separate ones together. Far beyond that, it is not needed.</summary>
    private static bool AreFarApart(LikelySe a, LikelySe b) =>
        a.IsBounded && b.IsBounded && Math.Abs(a.Value - b.Value) > 3 * (a.High - a.Low + b.High - b.Low);

    private Interval? FromBatches(ResultRow first, ResultRow second, Func<ResultRow, double?> value)
    {
        int count = Math.Min(MaxBatches, Math.Min(first.Stats.Epochs, second.Stats.Epochs));
        if (count < 2)
        {
            return null;
        }

        double[] differences = [.. Batches(first, count).Zip(Batches(second, count), (a, b) => value(a) - value(b) ?? double.NaN)];
        double mean = differences.Average();
        double error = Math.Sqrt(differences.Sum(each => (each - mean) * (each - mean)) / (count - 1) / count);
        double margin = StudentT.InvCDF(0, 1, count - 1, 0.975) * error;
        double estimate = value(first)!.Value - value(second)!.Value;
        return new(estimate - margin, estimate + margin);
    }

    private IEnumerable<ResultRow> Batches(ResultRow row, int count)
    {
        StoredPart part = row.Stats.Source.Part;
        if (!_batches.TryGetValue((part, count), out PartSummary[]? batches))
        {
            int[] edges =
            [
                .. Enumerable.Range(0, count).Select(batch => part.EachCounted.ElementAt((int)((long)batch * row.Stats.Epochs / count))),
                part.CountedEnd,
            ];
            batches = [.. edges.Zip(edges[1..], (start, end) => PartSummary.Of(run, part, new EpochRange(start, end), cancel))];
            _batches[(part, count)] = batches;
        }

        return batches.Select(batch => new ResultRow(
            new CaseSummary(row.Summary.Case, batch.Schemes, batch.Fronthaul), batch.Schemes.First(each => each.Scheme == row.Scheme)));
    }
}
