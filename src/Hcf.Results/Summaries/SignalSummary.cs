namespace Hcf.Results;

/// <summary>Compares one scheme's measured and predicted error power in one case, for the users who have both values.</summary>
/// <param name="MedianRatio">The median of measured / predicted error power in the first epochs.</param>
/// <param name="Pairs">An evenly spaced selection of those users, for drawing.</param>
internal sealed record SignalSummary(StoredScheme Source, double MedianRatio, (double Predicted, double Measured)[] Pairs)
{
    private const int MaxUsers = 100_000, MaxDrawn = 60;

    public static SignalSummary[] OfAll(RunReader run, CancellationToken cancel) =>
        [.. run.Cases.SelectMany(@case => @case.Schemes)
            .Where(each => each.Slots[Metrics.ErrorPower] is not null).SelectMany(each => Of(run, each, cancel))];

    private static SignalSummary[] Of(RunReader run, StoredScheme source, CancellationToken cancel)
    {
        int start = source.Slots[Metrics.ErrorPower]!.Value;
        int users = source.Part.Layout.Users;
        List<(double Predicted, double Measured)> pairs = [];
        run.Scan(source.Part, source.Part.Counted with { End = Math.Min(source.Part.Counted.End, MaxUsers / users) }, HandleRow, cancel);
        double[] ratios = [.. pairs.Select(pair => pair.Measured / pair.Predicted).Order()];
        int drawn = Math.Min(MaxDrawn, pairs.Count);
        return drawn == 0 ? []
            : [new(source, QuantilePosition.In(ratios, 0.5), [.. Enumerable.Range(0, drawn).Select(i => pairs[i * pairs.Count / drawn])])];

        void HandleRow(int epoch, ReadOnlySpan<double> row)
        {
            for (int user = 0; user < users; user++)
            {
                (double Predicted, double Measured) pair = (row[start + users + user], row[start + user]);
                if (pair is { Predicted: > 0, Measured: > 0 } && double.IsFinite(pair.Predicted + pair.Measured))
                {
                    pairs.Add(pair);
                }
            }
        }
    }
}
