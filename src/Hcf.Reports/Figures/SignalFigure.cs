using Hcf.Results;

namespace Hcf.Reports;

/// <summary>One scheme's measured error power against the predicted error power, with one marker for each selected user.</summary>
internal static class SignalFigure
{
    private static readonly Style Agreement = new(Style.Black, "5 3", Width: 1.2);

    /// <param name="signals">The signal summary of each row in the styling.</param>
    public static Figure Draw(Styling styling, IReadOnlyDictionary<StoredScheme, SignalSummary> signals, string subtitle)
    {
        ResultRow[] rows = [.. styling.Lines.SelectMany(line => line)];
        Extent extent = new();
        extent.Add([.. rows.SelectMany(row => signals[row.Stats.Source].Pairs)
            .SelectMany(pair => new[] { pair.Predicted, pair.Measured })]);
        Axis axis = Axis.Log("Predicted error power, relative to the symbol power", extent);
        Chart chart = new(
            new Canvas($"Measured against predicted, {rows[0].Scheme}", subtitle),
            axis,
            axis with { Title = "Measured error power" },
            [.. styling.Legend().Select(Palette.MarkersOnly), [new("measured = predicted", Agreement)]]);
        chart.Plot([0, double.MaxValue], [0, double.MaxValue], Agreement);
        foreach (ResultRow row in rows)
        {
            (double Predicted, double Measured)[] pairs = signals[row.Stats.Source].Pairs;
            chart.Plot(
                Array.ConvertAll(pairs, pair => pair.Predicted),
                Array.ConvertAll(pairs, pair => pair.Measured),
                styling.StyleOf(row) with { Dashes = null, Size = 2 });
        }

        return new Figure($"signal {rows[0].Scheme}", chart.ToSvg());
    }
}
