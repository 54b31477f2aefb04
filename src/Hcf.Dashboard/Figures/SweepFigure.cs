namespace Hcf.Dashboard;

/// <summary>One measure against one swept key, with a line for each architecture and scheme.</summary>
internal static class SweepFigure
{
    private const int MostMarkers = 25;

    /// <param name="subject">The schemes or the kind of processing that the findings are about.</param>
    /// <param name="findings">They differ in this key alone, and the measure applies to each.</param>
    /// <param name="byScheme">Whether power rules are told apart.</param>
    public static string Draw(Measure measure, KeyScale scale, string subject, string subtitle, Finding[] findings, bool byScheme)
    {
        LegendEntry[][] legend =
        [
            Palette.Legend(findings.Select(finding => finding.Architecture)),
            byScheme ? Palette.Legend(findings.Select(finding => finding.Figures.Scheme)) : [],
        ];
        legend = scale.IsOrdered ? legend : Array.ConvertAll(legend, Palette.MarkersOnly);
        Chart chart = new($"{measure.Name}, {subject}", subtitle, scale.Axis, measure.AxisFor(findings), legend);
        Finding[][] lines = [.. findings.GroupBy(each => $"{each.Architecture} {each.Figures.Scheme}").Select(line => line.ToArray())];
        for (int at = 0; at < lines.Length; at++)
        {
            Finding[] line = lines[at];
            double aside = scale.IsOrdered ? 0 : 0.6 * (((at + 0.5) / lines.Length) - 0.5);
            double[] xs = Array.ConvertAll(line, finding => scale.PlaceOf(finding.Case.Case.Case) + aside);
            Array.Sort(xs, line);
            Look look = byScheme ? line[0].Look : Palette.Of(line[0].Architecture).Look;
            for (int i = 0; i < line.Length && measure == Measure.Likely; i++)
            {
                chart.Plot([xs[i], xs[i]], [line[i].Figures.Likely.Low, line[i].Figures.Likely.High], new Look(look.Colour, Width: 0.9));
            }

            look = !scale.IsOrdered ? look with { Dashes = null } : line.Length > MostMarkers ? look with { Shape = Shape.None } : look;
            chart.Plot(xs, Array.ConvertAll(line, finding => measure.Value(finding)!.Value), look with { Size = 3.4 });
        }

        return chart.ToSvg();
    }
}
