namespace Hcf.Reports;

/// <summary>The SE of a family's schemes against their fronthaul load, with a marker for each case.</summary>
internal static class LoadFigure
{
    public static IEnumerable<Figure> Draw(SchemeFamily family, string subtitle, ResultRow[] rows) => Measure.Likely.AxesFor(rows)
        .Select(y => new Figure($"se-against-load{y.Suffix} {family.Name}", Draw(family, subtitle, rows, y)));

    private static string Draw(SchemeFamily family, string subtitle, ResultRow[] rows, Axis y)
    {
        bool crowded = rows.Length > 80;
        bool hasBars = !crowded && Array.Exists(rows, row => row.Stats.Likely.High > row.Stats.Likely.Low);
        Chart chart = new(
            new Canvas($"SE against fronthaul load, {family.Name}", subtitle),
            Measure.Payload.AxesFor(rows)[0],
            y,
            [
                Palette.Legend(rows.Select(row => row.Architecture)).MarkersOnly(),
                Palette.Legend(rows.Select(row => row.Stats.Scheme)).MarkersOnly(),
                hasBars ? [Palette.Interval] : [],
            ]);
        foreach (ResultRow row in rows)
        {
            double x = Measure.Payload.Value(row)!.Value;
            if (hasBars)
            {
                chart.Plot([x, x], [row.Stats.Likely.Low, row.Stats.Likely.High],
                    Palette.Interval.Style with { Colour = row.Style.Colour });
            }

            chart.Plot([x], [row.Stats.Likely.Value], row.Style with { Size = crowded ? 2.4 : 4 });
        }

        return chart.ToSvg();
    }
}
