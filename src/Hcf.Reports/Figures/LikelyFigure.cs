using Hcf.Results;

namespace Hcf.Reports;

/// <summary>Compares the 95%-likely SE of all schemes at one sweep point, with their confidence intervals.</summary>
internal static class LikelyFigure
{
    /// <summary>Draws a linear version, and also a logarithmic version if the values span decades.</summary>
    public static IEnumerable<Figure> Draw(string subtitle, PointSummary point)
    {
        ResultRow[] rows = ResultRow.Of(point.Cases);
        return Measure.Likely.AxesFor(rows)
            .Select(x => new Figure($"se_p05{x.Suffix} {point.Label}", Draw(subtitle, point, rows, x)));
    }

    private static string Draw(string subtitle, PointSummary point, ResultRow[] rows, Axis x)
    {
        string[] schemes = [.. rows.Select(row => row.Stats.Scheme.Name).Distinct().Reverse()];
        Chart chart = new(
            new Canvas("95%-likely SE with its 95% interval", subtitle,
                PlotHeight: Math.Max(280, schemes.Length * (10 + (6 * point.Cases.Length)))),
            x,
            Axis.Categories("", schemes),
            [Palette.Legend(rows.Select(row => row.Architecture)).MarkersOnly()]);
        foreach (ResultRow row in rows)
        {
            double offset = (Array.IndexOf(point.Cases, row.Summary) - ((point.Cases.Length - 1) / 2.0)) * 0.6 / point.Cases.Length;
            double y = Array.IndexOf(schemes, row.Stats.Scheme.Name) - offset;
            Style style = Palette.Of(row.Architecture).Style;
            chart.Plot([row.Stats.Likely.Low, row.Stats.Likely.High], [y, y], new Style(style.Colour, Width: 1.2));
            chart.Plot([row.Stats.Likely.Value], [y], style with { Size = 3.4 });
        }

        return chart.ToSvg();
    }
}
