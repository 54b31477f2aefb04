using Hcf.Results;

namespace Hcf.Reports;

/// <summary>A metric against a swept key, or against another metric as that key varies. The styling defines the lines.</summary>
internal sealed record SweepFigure(KeyScale Scale, Measure Measure, Styling Styling)
{
    private const int MostMarkers = 25;

    /// <summary>Markers that are closer than this number of pixels are drawn side by side.</summary>
    private const double Overlap = 6;

    /// <summary>The metric on the x axis, if it is not the key. The key's values then label the points of the first line.</summary>
    public Measure? Across { get; init; }

    /// <param name="y">The y axis. By default, it is chosen from the values.</param>
    public string Draw(Canvas canvas, Axis? y = null)
    {
        ResultRow[][] lines = Array.ConvertAll(Styling.Lines, line => line.OrderBy(finding => Scale.PlaceOf(finding.Case)).ToArray());
        bool hasMarkers = !Scale.IsOrdered || lines.Max(line => line.Length) <= MostMarkers;
        bool hasLines = Scale.IsOrdered && Array.Exists(lines, line => line.Length > 1);
        Look Shown(Look look) => look.Shape == Shape.None ? look
            : look with { Dashes = hasLines ? look.Dashes : null, Shape = hasMarkers ? look.Shape : Shape.None };
        bool hasBars = lines.SelectMany(line => line).Any(finding => Measure.IntervalOf(finding) is { } bar && bar.High > bar.Low);
        Chart chart = new(
            canvas,
            Across?.BestAxis(lines) ?? Scale.Axis,
            y ?? Measure.BestAxis(lines),
            [
                .. Styling.Legend().Select(group => Array.ConvertAll(group, entry => entry with { Look = Shown(entry.Look) })),
                hasBars ? [Palette.Interval] : [],
            ]);
        foreach (ResultRow[] line in hasLines ? lines : [])
        {
            chart.Plot(Array.ConvertAll(line, X), Array.ConvertAll(line, Y), Styling.LookOf(line[0]) with { Shape = Shape.None });
        }

        foreach (ResultRow[] column in lines.SelectMany(line => line).GroupBy(X).Select(column => column.ToArray()))
        {
            foreach (ResultRow finding in column)
            {
                ResultRow[] crowd =
                    Array.FindAll(column, other => !Scale.IsOrdered || Math.Abs(chart.Down(Y(other)) - chart.Down(Y(finding))) < Overlap);
                double step = Math.Min(Scale.IsOrdered ? 7 : 12, (Scale.IsOrdered ? 28.0 : 240.0 / Scale.Count) / crowd.Length);
                double aside = hasMarkers ? step * (Array.IndexOf(crowd, finding) - ((crowd.Length - 1) / 2.0)) : 0;
                Look look = Styling.LookOf(finding);
                if (Measure.IntervalOf(finding) is Interval bar && bar.High > bar.Low)
                {
                    chart.Plot(
                        [X(finding), X(finding)], [bar.Low, bar.High], Palette.Interval.Look with { Colour = look.Colour }, aside: aside);
                }

                chart.Plot([X(finding)], [Y(finding)], Shown(look) with { Size = 3.5 }, aside: aside);
            }
        }

        foreach (ResultRow finding in Across is not null && hasMarkers ? lines[0] : [])
        {
            chart.Label(X(finding), Y(finding), KeyLabels.Amount(finding.Case, Scale.Key));
        }

        return chart.ToSvg();
    }

    private double X(ResultRow finding) => Across?.Value(finding) ?? Scale.PlaceOf(finding.Case);

    private double Y(ResultRow finding) => Measure.Value(finding)!.Value;
}
