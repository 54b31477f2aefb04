namespace Hcf.Reports;

/// <summary>The SE of a family's schemes against their fronthaul load, with a marker for each case.</summary>
internal static class LoadFigure
{
    public static IEnumerable<Figure> Draw(SchemeFamily family, string subtitle, ResultRow[] rows) => Measure.Likely.AxesFor(rows)
        .Select(y => new Figure($"se-against-load{y.Suffix} {family.Name}", Draw(family, subtitle, rows, y)));

    private static string Draw(SchemeFamily family, string subtitle, ResultRow[] rows, Axis y)
    {
        bool crowded = rows.Length > 80;
        bool hasBars = !crowded && Array.Exists(rows, row => row.Figures.Likely.High > row.Figures.Likely.Low);
        Chart chart = new(
            new Canvas($"SE against fronthaul load, {family.Name}", subtitle),
            Measure.Payload.AxesFor(rows)[0],
            y,
            [
                Palette.Legend(rows.Select(row => row.Architecture)).MarkersOnly(),
                Palette.Legend(rows.Select(row => row.Figures.Scheme)).MarkersOnly(),
                hasBars ? [Palette.Interval] : [],
            ]);
        foreach (ResultRow row in rows)
        {
            double x = Measure.Payload.Value(row)!.Value;
            if (hasBars)
            {
                chart.Plot([x, x], [row.Figures.Likely.Low, row.Figures.Likely.High],
                    Palette.Interval.Look with { Colour = row.Look.Colour });
            }

            chart.Plot([x], [row.Figures.Likely.Value], row.Look with { Size = crowded ? 2.4 : 4 });
        }

        return chart.ToSvg();
    }
}
