using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>The box plot of the users' uplink power coefficients in a case's first stored epochs.</summary>
internal static class PowerFigure
{
    private const int Epochs = 30;
    private const double HalfWidth = 0.33;

    /// <param name="scheme">The index of a scheme that has power coefficients.</param>
    public static string Draw(RunReader run, StoredCase @case, int scheme, string subtitle, CancellationToken cancel)
    {
        List<string> epochs = [];
        List<double[]> coefficients = [];
        foreach (EpochRange range in @case.Stored.Within(@case.Counted))
        {
            run.Scan(@case, range with { End = Math.Min(range.End, range.First + Epochs - epochs.Count) }, Take, cancel);
        }

        LegendEntry architecture = Palette.Of(@case.Case.Architecture);
        Look box = new(architecture.Look.Colour, Width: 1.2), median = new(Look.Ink), peak = new(Look.Ink, null, Shape.Cross) { Size = 3 };
        var x = Axis.Categories("Epoch", epochs);
        x.Ticks.RemoveAll(tick => epochs.Count > 10 && tick.Value % 5 != 0);
        Chart chart = new(
            $"Power coefficients, {architecture.Text}, {@case.Case.Schemes[scheme].Name}",
            subtitle,
            x,
            Axis.Linear("Share of a user's full power", 0, 1),
            [[new("quartiles", box with { Width = 9 }), new("median", median), new("range", box), new("peak", peak)]]);
        for (int at = 0; at < epochs.Count; at++)
        {
            double[] eta = coefficients[at];
            (double left, double right) = (at - HalfWidth, at + HalfWidth);
            (double low, double middle, double high) = (Quantile(eta, 0.25), Quantile(eta, 0.5), Quantile(eta, 0.75));
            chart.Plot([at, at], [eta[0], eta[^1]], box);
            chart.Plot([left, right, right, left, left], [low, low, high, high, low], box, fill: box.Colour);
            chart.Plot([left, right], [middle, middle], median);
            chart.Plot([at], [eta[^1]], peak);
        }

        return chart.ToSvg();

        void Take(int epoch, ReadOnlySpan<double> row)
        {
            epochs.Add($"{epoch}");
            coefficients.Add(row.Slice(@case.Layout.Schemes[scheme].Eta!.Value, @case.Layout.Users).ToArray());
            Array.Sort(coefficients[^1]);
        }
    }

    private static double Quantile(double[] sorted, double level)
    {
        var place = QuantilePlace.Of(level, sorted.Length);
        return place.Between(sorted[place.Rank], sorted[place.NextRank]);
    }
}
