namespace Hcf.Dashboard;

/// <summary>What SE a family's schemes buy with their fronthaul load, with a marker for each case.</summary>
internal static class LoadFigure
{
    public static IEnumerable<Figure> Draw(SchemeFamily family, string subtitle, Finding[] findings) => Measure.Likely.AxesFor(findings)
        .Select(y => new Figure($"se-against-load{y.Suffix} {family.Name}", Draw(family, subtitle, findings, y), y.IsLog));

    private static string Draw(SchemeFamily family, string subtitle, Finding[] findings, Axis y)
    {
        bool crowded = findings.Length > 80;
        Chart chart = new(
            $"SE against fronthaul load, {family.Name}",
            subtitle,
            Measure.Payload.AxesFor(findings)[0],
            y,
            [
                Palette.Legend(findings.Select(finding => finding.Architecture)).MarkersOnly(),
                Palette.Legend(family.Schemes).MarkersOnly(),
                crowded ? [] : [Palette.Interval],
            ]);
        foreach (Finding finding in findings)
        {
            double x = Measure.Payload.Value(finding)!.Value;
            if (!crowded)
            {
                finding.PlotInterval(chart, x);
            }

            chart.Plot([x], [finding.Figures.Likely.Value], finding.Look with { Size = crowded ? 2.4 : 4 });
        }

        return chart.ToSvg();
    }
}
