using Hcf.Radio;

namespace Hcf.Reports;

/// <param name="Percentiles">The values at the probabilities 0%, 1%, … 100%.</param>
/// <param name="Likely">The 95%-likely value to mark, or null for no mark.</param>
internal sealed record Cdf(Style Style, double[] Percentiles, double? Likely);

/// <summary>CDFs of SE, for the report, the live page and a paper.</summary>
internal static class CdfFigure
{
    public const string PerUser = "Per-user SE", Sum = "Sum SE";

    private const double LikelyLevel = 0.05;

    /// <summary>Whether more than half of the curves have a 5th percentile that would look like 0 on a linear axis.</summary>
    public static bool SpansDecades(double[][] curves)
    {
        double least = curves.Max(curve => curve[99]) / 200;
        return 2 * curves.Count(curve => curve[5] > 0 && curve[5] < least) > curves.Length;
    }

    /// <summary>Draws the CDFs of one family's schemes under each architecture.</summary>
    /// <param name="quantity">The name of the quantity on the x axis.</param>
    public static string Draw(
        string quantity, SchemeFamily family, string subtitle,
        (string Architecture, Scheme Scheme, double[] Percentiles, double? Likely)[] cdfs,
        bool logarithmic)
    {
        // A single power rule is named in the title, and needs no dash pattern.
        bool isSingle = family.Schemes.Length == 1;
        Style StyleOf(string architecture, Scheme scheme) => isSingle ? Palette.Of(architecture).Style : Palette.Of(architecture, scheme);
        return Draw(
            new Canvas($"{quantity}, {family.Title}", subtitle),
            quantity,
            Array.ConvertAll(cdfs, cdf => new Cdf(StyleOf(cdf.Architecture, cdf.Scheme), cdf.Percentiles, cdf.Likely)),
            [Palette.Legend(cdfs.Select(cdf => cdf.Architecture)), isSingle ? [] : Palette.Legend(cdfs.Select(cdf => cdf.Scheme))],
            logarithmic);
    }

    public static string Draw(Canvas canvas, string quantity, Cdf[] cdfs, LegendEntry[][] legend, bool logarithmic)
    {
        // The lowest and the highest 1% could fill most of the axis, so they do not set its range.
        Extent extent = new();
        foreach (Cdf cdf in cdfs)
        {
            extent.Add(cdf.Percentiles.AsSpan(1, 99));
        }

        string title = $"{quantity} (bit/s/Hz)";
        Axis x = logarithmic ? Axis.Log(title, extent) : Axis.Linear(title, 0, extent.High);
        bool marked = cdfs[0].Likely is not null;
        Style level = new(Style.Grey, "1 3", Width: 1.2);
        Chart chart = new(canvas, x, Axis.Linear("Cumulative probability", 0, 1), [.. legend, marked ? [new("95%-likely", level)] : []]);
        if (marked)
        {
            chart.Plot([0, double.MaxValue], [LikelyLevel, LikelyLevel], level);
        }

        double[] levels = new double[101];
        for (int percent = 0; percent < levels.Length; percent++)
        {
            levels[percent] = percent / 100.0;
        }

        foreach (Cdf cdf in cdfs)
        {
            Range shown = (x.Contains(cdf.Percentiles[0]) ? 0 : 1)..(x.Contains(cdf.Percentiles[^1]) ? ^0 : ^1);
            chart.Plot(cdf.Percentiles.AsSpan(shown), levels.AsSpan(shown), cdf.Style with { Shape = Shape.None });
        }

        foreach (Cdf cdf in cdfs)
        {
            // Markers distinguish the curves in greyscale. Without a 95%-likely value, the marker is at the median.
            chart.Plot([cdf.Likely ?? cdf.Percentiles[50]], [marked ? LikelyLevel : 0.5], cdf.Style);
        }

        return chart.ToSvg();
    }
}
