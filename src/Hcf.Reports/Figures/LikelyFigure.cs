using Hcf.Results;

namespace Hcf.Reports;

/// <summary>Compares the 95%-likely SE of all schemes at one sweep point, with their confidence intervals.</summary>
internal static class LikelyFigure
{
    /// <summary>Draws a linear version, and also a logarithmic version if the values span decades.</summary>
    public static IEnumerable<Figure> Draw(string subtitle, PointSummary point)
    {
        ResultRow[] findings = ResultRow.Of(point.Cases);
        return Measure.Likely.AxesFor(findings)
            .Select(x => new Figure($"se_p05{x.Suffix} {point.Label}", Draw(subtitle, point, findings, x)));
    }

    private static string Draw(string subtitle, PointSummary point, ResultRow[] findings, Axis x)
    {
        string[] schemes = [.. findings.Select(finding => finding.Figures.Scheme.Name).Distinct().Reverse()];
        Chart chart = new(
            new Canvas("95%-likely SE with its 95% interval", subtitle,
                PlotHeight: Math.Max(280, schemes.Length * (10 + (6 * point.Cases.Length)))),
            x,
            Axis.Categories("", schemes),
            [Palette.Legend(findings.Select(finding => finding.Architecture)).MarkersOnly()]);
        foreach (ResultRow finding in findings)
        {
            double aside = (Array.IndexOf(point.Cases, finding.Summary) - ((point.Cases.Length - 1) / 2.0)) * 0.6 / point.Cases.Length;
            double y = Array.IndexOf(schemes, finding.Figures.Scheme.Name) - aside;
            Look look = Palette.Of(finding.Architecture).Look;
            chart.Plot([finding.Figures.Likely.Low, finding.Figures.Likely.High], [y, y], new Look(look.Colour, Width: 1.2));
            chart.Plot([finding.Figures.Likely.Value], [y], look with { Size = 3.4 });
        }

        return chart.ToSvg();
    }
}
