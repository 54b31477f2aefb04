namespace Hcf.Reports;

/// <summary>The SE of a family's schemes against their fronthaul load, with a marker for each case.</summary>
internal static class LoadFigure
{
    public static IEnumerable<Figure> Draw(SchemeFamily family, string subtitle, ResultRow[] findings) => Measure.Likely.AxesFor(findings)
        .Select(y => new Figure($"se-against-load{y.Suffix} {family.Name}", Draw(family, subtitle, findings, y)));

    private static string Draw(SchemeFamily family, string subtitle, ResultRow[] findings, Axis y)
    {
        bool crowded = findings.Length > 80;
        bool hasBars = !crowded && Array.Exists(findings, finding => finding.Figures.Likely.High > finding.Figures.Likely.Low);
        Chart chart = new(
            new Canvas($"SE against fronthaul load, {family.Name}", subtitle),
            Measure.Payload.AxesFor(findings)[0],
            y,
            [
                Palette.Legend(findings.Select(finding => finding.Architecture)).MarkersOnly(),
                Palette.Legend(findings.Select(finding => finding.Figures.Scheme)).MarkersOnly(),
                hasBars ? [Palette.Interval] : [],
            ]);
        foreach (ResultRow finding in findings)
        {
            double x = Measure.Payload.Value(finding)!.Value;
            if (hasBars)
            {
                chart.Plot([x, x], [finding.Figures.Likely.Low, finding.Figures.Likely.High],
                    Palette.Interval.Look with { Colour = finding.Look.Colour });
            }

            chart.Plot([x], [finding.Figures.Likely.Value], finding.Look with { Size = crowded ? 2.4 : 4 });
        }

        return chart.ToSvg();
    }
}
