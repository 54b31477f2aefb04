using Hcf.Results;

namespace Hcf.Reports;

/// <summary>A metric against a dimension of the sweep. The styling defines the lines.</summary>
internal sealed record SweepFigure(KeyScale Scale, Measure Measure, Styling Styling)
{
    private const int MaxMarkers = 25;

    /// <summary>Markers that are closer than this number of pixels are drawn side by side.</summary>
    private const double Overlap = 6;

    /// <param name="y">The y axis. By default, it is chosen from the values.</param>
    public string Draw(Canvas canvas, Axis? y = null)
    {
        ResultRow[][] lines = Array.ConvertAll(Styling.Lines, line => line.OrderBy(row => Scale.PlaceOf(row.Case)).ToArray());
        bool hasMarkers = !Scale.IsOrdered || lines.Max(line => line.Length) <= MaxMarkers;
        bool hasLines = Scale.IsOrdered && Array.Exists(lines, line => line.Length > 1);
        Style Shown(Style style) => style.Shape == Shape.None ? style
            : style with { Dashes = hasLines ? style.Dashes : null, Shape = hasMarkers ? style.Shape : Shape.None };
        bool hasBars = lines.SelectMany(line => line).Any(row => Measure.IntervalOf(row) is { } bar && bar.High > bar.Low);
        Chart chart = new(
            canvas,
            Scale.Axis,
            y ?? Measure.BestAxis(lines),
            [
                .. Styling.Legend().Select(group => Array.ConvertAll(group, entry => entry with { Style = Shown(entry.Style) })),
                hasBars ? [Palette.Interval] : [],
            ]);
        foreach (ResultRow[] line in hasLines ? lines : [])
        {
            chart.Plot(Array.ConvertAll(line, X), Array.ConvertAll(line, Y), Styling.StyleOf(line[0]) with { Shape = Shape.None });
        }

        foreach (ResultRow[] column in lines.SelectMany(line => line).GroupBy(X).Select(column => column.ToArray()))
        {
            foreach (ResultRow row in column)
            {
                ResultRow[] crowd =
                    Array.FindAll(column, other => !Scale.IsOrdered || Math.Abs(chart.PixelY(Y(other)) - chart.PixelY(Y(row))) < Overlap);
                double step = Math.Min(Scale.IsOrdered ? 7 : 12, (Scale.IsOrdered ? 28.0 : 240.0 / Scale.Count) / crowd.Length);
                double offset = hasMarkers ? step * (Array.IndexOf(crowd, row) - ((crowd.Length - 1) / 2.0)) : 0;
                Style style = Styling.StyleOf(row);
                if (Measure.IntervalOf(row) is Interval bar && bar.High > bar.Low)
                {
                    chart.Plot(
                        [X(row), X(row)], [bar.Low, bar.High], Palette.Interval.Style with { Colour = style.Colour }, offset: offset);
                }

                chart.Plot([X(row)], [Y(row)], Shown(style) with { Size = 3.5 }, offset: offset);
            }
        }

        return chart.ToSvg();
    }

    private double X(ResultRow row) => Scale.PlaceOf(row.Case);

    private double Y(ResultRow row) => Measure.Value(row)!.Value;
}
