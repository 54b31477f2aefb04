using Hcf.Radio;

namespace Hcf.Dashboard;

/// <summary>One CDF.</summary>
/// <param name="Percentiles">Its values at 0%, 1%, … 100%.</param>
/// <param name="Likely">The 95%-likely value, if that is to be marked.</param>
internal sealed record Cdf(string Architecture, Scheme Scheme, double[] Percentiles, double? Likely);

/// <summary>The CDFs of a family's schemes under each architecture, for the report and for the live page.</summary>
internal static class CdfFigure
{
    private const double LikelyLevel = 0.05;

    /// <param name="quantity">What is distributed, such as "Per-user SE".</param>
    public static string Draw(string quantity, SchemeFamily family, string subtitle, Cdf[] cdfs, bool logarithmic)
    {
        // The extreme percent at either end can take most of an axis, and shows nothing.
        Extent extent = new();
        foreach (Cdf cdf in cdfs)
        {
            extent.Add(cdf.Percentiles.AsSpan(1, 99));
        }

        string title = $"{quantity} (bit/s/Hz)";
        Axis x = logarithmic ? Axis.Log(title, extent) : Axis.Linear(title, 0, extent.High);
        bool marked = cdfs[0].Likely is not null;
        Look level = new(Look.Grey, "1 3", Width: 1.2);
        LegendEntry[][] legend =
        [
            Palette.Legend(cdfs.Select(cdf => cdf.Architecture)),
            [.. Palette.Legend(family.Schemes), .. marked ? (LegendEntry[])[new("95%-likely", level)] : []],
        ];
        Chart chart = new($"{quantity}, {family.Name}", subtitle, x, Axis.Linear("Cumulative probability", 0, 1), legend);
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
            Range shown = (x.Holds(cdf.Percentiles[0]) ? 0 : 1)..(x.Holds(cdf.Percentiles[^1]) ? ^0 : ^1);
            Look line = Palette.Of(cdf.Architecture, cdf.Scheme) with { Shape = Shape.None };
            chart.Plot(cdf.Percentiles.AsSpan(shown), levels.AsSpan(shown), line);
        }

        foreach (Cdf cdf in cdfs)
        {
            // Without a 95%-likely point, the marker that tells the curves apart in grey print stands at the median.
            chart.Plot([cdf.Likely ?? cdf.Percentiles[50]], [marked ? LikelyLevel : 0.5], Palette.Of(cdf.Architecture, cdf.Scheme));
        }

        return chart.ToSvg();
    }
}
