using Hcf.Results;

namespace Hcf.Reports;

/// <summary>Compares all schemes and architectures in one metric at one sweep point.</summary>
internal static class SchemeFigure
{
    /// <summary>Draws a linear version, and also a logarithmic version if the values span decades.</summary>
    public static IEnumerable<Figure> Draw(Measure measure, string subtitle, PointSummary point)
    {
        ResultRow[] rows = measure.In(ResultRow.Of(point.Cases));
        return (rows.Length == 0 ? [] : measure.AxesFor(rows)).Select(x => new Figure(
            $"{measure.Column}{x.Suffix} {point.Label}", Draw(measure, Figure.Subtitle(subtitle, measure.Caption(rows)), point, rows, x)));
    }

    private static string Draw(Measure measure, string subtitle, PointSummary point, ResultRow[] rows, Axis x)
    {
        var facet = Facet.SchemeFor(measure);
        string[] schemes = [.. rows.Select(facet.Text).Distinct().Reverse()];
        Chart chart = new(
            new Canvas(
                measure.Name + (measure.IntervalOf(rows[0]) is null ? "" : " with its 95% interval"),
                subtitle,
                PlotHeight: Math.Max(Math.Min(280, 70 * schemes.Length), schemes.Length * (10 + (6 * point.Cases.Length)))),
            x,
            Axis.Categories("", schemes),
            [Palette.Legend(rows.Select(row => row.Architecture)).MarkersOnly()]);
        foreach (ResultRow row in rows)
        {
            double offset = (Array.IndexOf(point.Cases, row.Summary) - ((point.Cases.Length - 1) / 2.0)) * 0.6 / point.Cases.Length;
            double y = Array.IndexOf(schemes, facet.Text(row)) - offset;
            Style style = Palette.Of(row.Architecture).Style;
            if (measure.IntervalOf(row) is (double low, double high))
            {
                chart.Plot([low, high], [y, y], new Style(style.Colour, Width: 1.2));
            }

            chart.Plot([measure.Value(row)!.Value], [y], style with { Size = 3.4 });
        }

        return chart.ToSvg();
    }
}
