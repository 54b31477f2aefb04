namespace Hcf.Dashboard;

/// <summary>Measures against one swept key, with a line for each architecture and scheme.</summary>
/// <param name="label">The values at which the other keys are held.</param>
internal sealed class SweepFigure(KeyScale scale, string label, string subtitle)
{
    private const int MostMarkers = 25;

    /// <param name="subject">The schemes or the kind of processing that the findings are about.</param>
    /// <param name="byScheme">Whether power rules are told apart.</param>
    public IEnumerable<Figure> Draw(Measure measure, string subject, Finding[] findings, bool byScheme)
    {
        // A fronthaul figure that is 0 throughout, such as the late share of ideal links, is not worth a picture.
        Finding[] measured = Array.FindAll(findings, finding => measure.Value(finding) is { } value && double.IsFinite(value));
        Axis[] axes = Array.Exists(measured, finding => byScheme || measure.Value(finding) != 0) ? measure.AxesFor(measured) : [];
        return axes.Select(y => new Figure(
            $"{measure.Column}{y.Suffix} {subject} against {scale.Key} {label}", Draw(measure, subject, measured, byScheme, y), y.IsLog));
    }

    private string Draw(Measure measure, string subject, Finding[] findings, bool byScheme, Axis y)
    {
        LegendEntry[][] legend =
        [
            Palette.Legend(findings.Select(finding => finding.Architecture)),
            byScheme ? Palette.Legend(findings.Select(finding => finding.Figures.Scheme)) : [],
        ];
        legend = scale.IsOrdered ? legend : Array.ConvertAll(legend, Palette.MarkersOnly);
        bool hasIntervals = measure == Measure.Likely;
        Chart chart = new($"{measure.Name}, {subject}", subtitle, scale.Axis, y, [.. legend, hasIntervals ? [Palette.Interval] : []]);
        Finding[][] lines = [.. findings.GroupBy(each => $"{each.Architecture} {each.Figures.Scheme}").Select(line => line.ToArray())];
        for (int at = 0; at < lines.Length; at++)
        {
            Finding[] line = lines[at];
            double aside = scale.IsOrdered ? 0 : 0.6 * (((at + 0.5) / lines.Length) - 0.5);
            double[] xs = Array.ConvertAll(line, finding => scale.PlaceOf(finding.Case) + aside);
            Array.Sort(xs, line);
            Look look = byScheme ? line[0].Look : Palette.Of(line[0].Architecture).Look;
            for (int i = 0; i < line.Length && hasIntervals; i++)
            {
                line[i].PlotInterval(chart, xs[i]);
            }

            look = !scale.IsOrdered ? look with { Dashes = null } : line.Length > MostMarkers ? look with { Shape = Shape.None } : look;
            chart.Plot(xs, Array.ConvertAll(line, finding => measure.Value(finding)!.Value), look with { Size = 3.4 });
        }

        return chart.ToSvg();
    }
}
