namespace Hcf.Reports;

internal sealed record LegendEntry(string Text, Style Style)
{
    /// <summary>An entry without a symbol. It is the caption of the entries that follow it.</summary>
    public static LegendEntry Caption(string text) => new(text + ":", new Style(Style.Black, Dashes: null));
}

/// <summary>Arranges groups of entries in rows. A group starts a new row if it does not fit completely in the current row.</summary>
internal static class Legend
{
    private const int Size = 13, RowHeight = 19;

    /// <summary>Returns the y position of the legend's last row. It also draws the legend, unless <paramref name="svg"/> is null.</summary>
    public static double LayOut(LegendEntry[][] groups, double left, double right, double top, Svg? svg)
    {
        double x = right;
        double y = top;
        foreach (LegendEntry[] group in groups)
        {
            double needed = 0;
            foreach (LegendEntry entry in group)
            {
                needed += WidthOf(entry) + Gap(entry);
            }

            foreach (LegendEntry entry in group)
            {
                (x, y) = x > left && x + Math.Max(needed - Gap(entry), WidthOf(entry)) > right ? (left, y + RowHeight) : (x, y);
                double sample = SampleWidth(entry);
                svg?.Line([x, x + sample - 5], [y - 4, y - 4], entry.Style);
                svg?.Marker(x + ((sample - 5) / 2), y - 4, entry.Style);
                svg?.Text(x + sample, y, TextSize.Fit(entry.Text, Size, right - left - sample), Size, "start");
                x = x + WidthOf(entry) + Gap(entry);
                needed = 0;
            }
        }

        return y;
    }

    private static double SampleWidth(LegendEntry entry) => entry.Style.Dashes is not null ? 33 : entry.Style.Shape == Shape.None ? 0 : 18;

    private static double Gap(LegendEntry entry) => SampleWidth(entry) == 0 ? 2 : 9;

    private static double WidthOf(LegendEntry entry) => SampleWidth(entry) + TextSize.WidthOf(entry.Text, Size);
}
