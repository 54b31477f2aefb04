using Hcf.Radio;
using Hcf.Results;

namespace Hcf.Reports;

/// <summary>A column of summary.csv or fronthaul.csv as a figure draws it.</summary>
/// <param name="Cell">The value that the column has; null where it does not apply.</param>
internal sealed record Measure(string Column, Label Label, Func<ResultRow, double?> Cell)
{
    /// <summary>Every column of numbers in the two files.</summary>
    public static Measure[] All { get; } = [.. Metrics.OfSummary.Select(OfSummary), .. Metrics.OfFronthaul.Select(OfLoad)];

    public static Measure Likely { get; } = Of(Metrics.LikelySe);

    public static Measure LikelyRate { get; } = Of(Metrics.LikelyRate);

    public static Measure Payload { get; } = Of(Metrics.PayloadGbps);

    public static Measure Busiest { get; } = Of(Metrics.BusiestLinkGbps);

    public static Measure Power { get; } = Of(Metrics.PowerW);

    public static Measure Efficiency { get; } = Of(Metrics.Efficiency);

    public static Measure Utilisation { get; } = Of(Metrics.PeakUtilisation);

    public static Measure Cost { get; } = Of(Metrics.Cost);

    /// <summary>The sum of two columns.</summary>
    public static Measure Missed { get; } =
        new("late_and_lost", new("Late or lost packets", Metrics.Percent), LateOrLost) { IsOfFronthaul = true };

    /// <summary>The measures of each scheme that a report draws without being asked.</summary>
    public static Measure[] OfSchemes { get; } = [.. Metrics.OfSummary.Where(metric => metric.IsPlotted).Select(Of)];

    /// <summary>The same for the measures that all schemes of one kind of processing share.</summary>
    public static Measure[] OfFronthaul { get; } = [.. Metrics.OfFronthaul.Where(metric => metric.IsPlotted).Select(Of)];

    public string Name => Label.Name;

    public string Unit => Label.Unit;

    public string Title => Label.Title;

    public bool IsOfFronthaul { get; private init; }

    /// <summary>For a measure that follows from the 95%-likely SE, and so has an interval.</summary>
    private Func<ResultRow, double, double>? FromSe { get; init; }

    /// <summary>What a figure of it must say under its title; mostly nothing.</summary>
    public string Caption(IEnumerable<ResultRow> findings) =>
        Column == Power.Column || Column == Efficiency.Column ? EnergyNote.Constants(findings.Select(finding => finding.Case)) : "";

    /// <summary>In <see cref="Unit"/>.</summary>
    public double? Value(ResultRow finding) => (Unit == Metrics.Percent ? 100 : 1) * Cell(finding);

    public Interval? IntervalOf(ResultRow finding) =>
        FromSe is null ? null : new(FromSe(finding, finding.Figures.Likely.Low), FromSe(finding, finding.Figures.Likely.High));

    public Axis AxisFor(ResultRow[] findings, bool isLog) =>
        isLog ? Axis.Log(Title, ExtentOf(findings)) : Axis.Linear(Title, 0, ExtentOf(findings).High);

    /// <summary>A linear axis for this measure of the findings, and a logarithmic one too if the least would look like 0.</summary>
    public Axis[] AxesFor(ResultRow[] findings)
    {
        Extent extent = ExtentOf(findings);
        Axis linear = AxisFor(findings, isLog: false);
        return Unit is Metrics.SeUnit or "µs" && extent.High > 100 * extent.LeastPositive ? [linear, AxisFor(findings, isLog: true)] : [linear];
    }

    /// <summary>
    /// Logarithmic where the values span decades. But if every line also has values in the top decade, the low ones are an outage,
    /// which a linear axis shows better.
    /// </summary>
    public Axis BestAxis(IEnumerable<ResultRow[]> lines)
    {
        ResultRow[][] all = [.. lines];
        Extent extent = ExtentOf(all.SelectMany(line => line));
        bool spans = extent.High > (IsOfFronthaul ? 50 : 100) * extent.LeastPositive;
        bool hides =
            IsOfFronthaul ? extent.Low > 0 : Array.Exists(all, line => line.Max(Value) is > 0 and double top && top < extent.High / 10);
        return spans && hides ? Axis.Log(Title, extent) : Axis.Linear(Title, 0, extent.High);
    }

    private static double? LateOrLost(ResultRow finding) =>
        finding.Fronthaul[Metrics.LateShare] + finding.Fronthaul[Metrics.LostShare];

    private static Measure Of(Metric metric) => All.First(measure => measure.Column == metric.Name);

    private static Measure OfSummary(SummaryMetric metric) => new(metric.Name, metric.Label, row => row.Figures[metric])
    {
        FromSe = metric == Metrics.LikelySe ? (_, se) => se : metric == Metrics.LikelyRate ? (row, se) => row.Figures.Mbps(se) : null,
    };

    private static Measure OfLoad(FronthaulMetric metric) =>
        new(metric.Name, metric.Label, row => row.Fronthaul.Cell(metric, row.Case)) { IsOfFronthaul = true };

    private Extent ExtentOf(IEnumerable<ResultRow> findings)
    {
        Extent extent = new();
        foreach (ResultRow finding in findings)
        {
            extent.Add(Value(finding) ?? double.NaN);
            if (IntervalOf(finding) is (double low, double high))
            {
                // An interval that too few epochs leave open below runs to the axis's end.
                extent.Add(high, low > 0 ? low : double.NaN);
            }
        }

        return extent;
    }
}
