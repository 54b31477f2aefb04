using Hcf.Radio;

namespace Hcf.Reports;

/// <summary>One CDF.</summary>
/// <param name="Percentiles">Its values at 0%, 1%, … 100%.</param>
/// <param name="Likely">The 95%-likely value, if that is to be marked.</param>
internal sealed record Cdf(Look Look, double[] Percentiles, double? Likely);

/// <summary>CDFs of SE, for the report, the live page and a paper.</summary>
internal static class CdfFigure
{
    public const string PerUser = "Per-user SE", Sum = "Sum SE";

    private const double LikelyLevel = 0.05;

    /// <summary>Whether the weakest users of most curves would lie at 0 on a linear axis. For a few, the rest are not squeezed.</summary>
    public static bool SpansDecades(double[][] curves)
    {
        double least = curves.Max(curve => curve[99]) / 200;
        return 2 * curves.Count(curve => curve[5] > 0 && curve[5] < least) > curves.Length;
    }

    /// <summary>Those of one family's schemes under each architecture.</summary>
    /// <param name="quantity">What is distributed.</param>
    public static string Draw(
        string quantity, SchemeFamily family, string subtitle,
        (string Architecture, Scheme Scheme, double[] Percentiles, double? Likely)[] cdfs,
        bool logarithmic)
    {
        // A lone power rule is in the title, and needs no dashes.
        bool isLone = family.Schemes.Length == 1;
        Look LookOf(string architecture, Scheme scheme) => isLone ? Palette.Of(architecture).Look : Palette.Of(architecture, scheme);
        return Draw(
            new Canvas($"{quantity}, {family.Title}", subtitle),
            quantity,
            Array.ConvertAll(cdfs, cdf => new Cdf(LookOf(cdf.Architecture, cdf.Scheme), cdf.Percentiles, cdf.Likely)),
            [Palette.Legend(cdfs.Select(cdf => cdf.Architecture)), isLone ? [] : Palette.Legend(cdfs.Select(cdf => cdf.Scheme))],
            logarithmic);
    }

    public static string Draw(Canvas canvas, string quantity, Cdf[] cdfs, LegendEntry[][] legend, bool logarithmic)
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
            Range shown = (x.Holds(cdf.Percentiles[0]) ? 0 : 1)..(x.Holds(cdf.Percentiles[^1]) ? ^0 : ^1);
            chart.Plot(cdf.Percentiles.AsSpan(shown), levels.AsSpan(shown), cdf.Look with { Shape = Shape.None });
        }

        foreach (Cdf cdf in cdfs)
        {
            // Without a 95%-likely point, the marker that tells the curves apart in grey print stands at the median.
            chart.Plot([cdf.Likely ?? cdf.Percentiles[50]], [marked ? LikelyLevel : 0.5], cdf.Look);
        }

        return chart.ToSvg();
    }
}
