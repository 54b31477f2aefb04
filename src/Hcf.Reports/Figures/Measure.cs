using Hcf.Radio;
using Hcf.Results;

namespace Hcf.Reports;

/// <summary>A metric of summary.csv or fronthaul.csv, prepared for drawing.</summary>
/// <param name="RawValue">Returns the value as it is in the CSV file, or null if the metric does not apply.</param>
internal sealed record Measure(string Column, Label Label, Func<ResultRow, double?> RawValue)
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

    public static Measure Missed { get; } =
        new("late_and_lost", new("Late or lost packets", Metrics.Percent), LateOrLost) { IsOfFronthaul = true };

    /// <summary>The metrics of a scheme that a report draws by default.</summary>
    public static Measure[] OfSchemes { get; } = [.. Metrics.OfSummary.Where(metric => metric.IsPlotted).Select(Of)];

    /// <summary>The fronthaul metrics that a report draws by default. All schemes of one kind of processing share them.</summary>
    public static Measure[] OfFronthaul { get; } = [.. Metrics.OfFronthaul.Where(metric => metric.IsPlotted).Select(Of)];

    public string Name => Label.Name;

    public string Unit => Label.Unit;

    public string Title => Label.Title;

    public bool IsOfFronthaul { get; private init; }

    /// <summary>Converts the 95%-likely SE to this metric. It is null for a metric that has no confidence interval.</summary>
    private Func<ResultRow, double, double>? FromSe { get; init; }

    /// <summary>The note that a figure of this metric needs in its subtitle. It is empty for most metrics.</summary>
    public string Caption(IEnumerable<ResultRow> rows) =>
        Column == Power.Column || Column == Efficiency.Column ? EnergyNote.Constants(rows.Select(row => row.Case)) : "";

    /// <summary>The value in <see cref="Unit"/>.</summary>
    public double? Value(ResultRow row) => (Unit == Metrics.Percent ? 100 : 1) * RawValue(row);

    public Interval? IntervalOf(ResultRow row) =>
        FromSe is null ? null : new(FromSe(row, row.Stats.Likely.Low), FromSe(row, row.Stats.Likely.High));

    public Axis AxisFor(ResultRow[] rows, bool isLog) =>
        isLog ? Axis.Log(Title, ExtentOf(rows)) : Axis.Linear(Title, 0, ExtentOf(rows).High);

    /// <summary>A linear axis for the rows' values, and also a logarithmic axis if the smallest value would look like 0.</summary>
    public Axis[] AxesFor(ResultRow[] rows)
    {
        Extent extent = ExtentOf(rows);
        Axis linear = AxisFor(rows, isLog: false);
        return Unit is Metrics.SeUnit or "µs" && extent.High > 100 * extent.MinPositive ? [linear, AxisFor(rows, isLog: true)] : [linear];
    }

    /// <summary>Chooses a logarithmic axis if the values span decades.</summary>
    /// <remarks>The axis stays linear if the low values are outages: every line of a scheme also has values in the top decade.</remarks>
    public Axis BestAxis(IEnumerable<ResultRow[]> lines)
    {
        ResultRow[][] all = [.. lines];
        Extent extent = ExtentOf(all.SelectMany(line => line));
        bool spans = extent.High > (IsOfFronthaul ? 50 : 100) * extent.MinPositive;
        bool hides =
            IsOfFronthaul ? extent.Low > 0 : Array.Exists(all, line => line.Max(Value) is > 0 and double top && top < extent.High / 10);
        return spans && hides ? Axis.Log(Title, extent) : Axis.Linear(Title, 0, extent.High);
    }

    private static double? LateOrLost(ResultRow row) =>
        row.Fronthaul[Metrics.LateShare] + row.Fronthaul[Metrics.LostShare];

    private static Measure Of(Metric metric) => All.First(measure => measure.Column == metric.Name);

    private static Measure OfSummary(SummaryMetric metric) => new(metric.Name, metric.Label, row => row.Stats[metric])
    {
        FromSe = metric == Metrics.LikelySe ? (_, se) => se : metric == Metrics.LikelyRate ? (row, se) => row.Stats.Mbps(se) : null,
    };

    private static Measure OfLoad(FronthaulMetric metric) =>
        new(metric.Name, metric.Label, row => row.Fronthaul.ValueOf(metric, row.Case)) { IsOfFronthaul = true };

    private Extent ExtentOf(IEnumerable<ResultRow> rows)
    {
        Extent extent = new();
        foreach (ResultRow row in rows)
        {
            extent.Add(Value(row) ?? double.NaN);
            if (IntervalOf(row) is (double low, double high))
            {
                // With too few epochs, an interval has no lower bound. Its bar then extends to the end of the axis.
                extent.Add(high, low > 0 ? low : double.NaN);
            }
        }

        return extent;
    }
}
