using Hcf.Results;

namespace Hcf.Reports;

/// <summary>The box plot of the users' uplink power coefficients in a case's first stored epochs.</summary>
internal static class PowerFigure
{
    private const int Epochs = 30;
    private const double HalfWidth = 0.33;

    /// <param name="scheme">A scheme that stores power coefficients.</param>
    public static string Draw(RunReader run, StoredScheme scheme, string subtitle, CancellationToken cancel)
    {
        StoredPart part = scheme.Part;
        List<string> epochs = [];
        List<double[]> coefficients = [];
        foreach (EpochRange range in part.Stored.Within(part.Counted))
        {
            run.Scan(part, range with { End = Math.Min(range.End, range.First + Epochs - epochs.Count) }, HandleRow, cancel);
        }

        LegendEntry architecture = Palette.Of(part.Case.Architecture);
        Style box = new(architecture.Style.Colour, Width: 1.2);
        Style median = new(Style.Black);
        Style peak = new(Style.Black, null, Shape.Cross) { Size = 3 };
        var x = Axis.Categories("Epoch", epochs);
        x.Ticks.RemoveAll(tick => epochs.Count > 10 && tick.Value % 5 != 0);
        Chart chart = new(
            new Canvas($"Power coefficients, {architecture.Text}, {scheme.Scheme.Name}", subtitle),
            x,
            Axis.Linear("Share of a user's full power", 0, 1),
            [[new("quartiles", box with { Width = 9 }), new("median", median), new("range", box), new("peak", peak)]]);
        for (int at = 0; at < epochs.Count; at++)
        {
            double[] eta = coefficients[at];
            double left = at - HalfWidth;
            double right = at + HalfWidth;
            double low = QuantilePosition.In(eta, 0.25);
            double middle = QuantilePosition.In(eta, 0.5);
            double high = QuantilePosition.In(eta, 0.75);
            chart.Plot([at, at], [eta[0], eta[^1]], box);
            chart.Plot([left, right, right, left, left], [low, low, high, high, low], box, fill: box.Colour);
            chart.Plot([left, right], [middle, middle], median);
            chart.Plot([at], [eta[^1]], peak);
        }

        return chart.ToSvg();

        void HandleRow(int epoch, ReadOnlySpan<double> row)
        {
            epochs.Add($"{epoch}");
            coefficients.Add(row.Slice(scheme.Slots[Metrics.UplinkEta]!.Value, part.Layout.Users).ToArray());
            Array.Sort(coefficients[^1]);
        }
    }
}
