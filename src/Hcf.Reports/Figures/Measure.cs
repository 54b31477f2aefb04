using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>A metric of summary.csv or fronthaul.csv, prepared for drawing.</summary>
/// <param name="RawValue">Returns the value as it is in the CSV file, or null if the metric does not apply.</param>
internal sealed record Measure(string Column, Label Label, Func<ResultRow, double?> RawValue)
{
    /// <summary>Every column of numbers in the two files.</summary>
    public static Measure[] All { get; } = [.. Metrics.Columns.Select(From)];

    public static Measure Likely { get; } = Of(Metrics.LikelySe);

    public static Measure LikelyRate { get; } = Of(Metrics.LikelyRate);

    public static Measure Payload { get; } = Of(Metrics.PayloadGbps);

    public static Measure Busiest { get; } = Of(Metrics.BusiestLinkGbps);

    public static Measure Power { get; } = Of(Metrics.PowerW);

    public static Measure Efficiency { get; } = Of(Metrics.Efficiency);

    public static Measure Cost { get; } = Of(Metrics.Cost);

    public static Measure Late { get; } = Of(Metrics.LateShare);

    public static Measure Congested { get; } = Of(Metrics.CongestedShare);

    public static Measure Missed { get; } = new("late_and_lost", Metrics.OfPackets("Late or lost packets"), LateOrLost)
    {
        IsOfFronthaul = true,
        Prominence = Prominence.Headline,
    };

    /// <summary>The metrics of a scheme that a report draws by default.</summary>
    public static Measure[] OfSchemes { get; } = Array.FindAll(All, each => each is { IsOfFronthaul: false, Prominence: > 0 });

    /// <summary>The fronthaul metrics that a report draws by default. All schemes of one kind of processing share them.</summary>
    public static Measure[] OfFronthaul { get; } = Array.FindAll(All, each => each is { IsOfFronthaul: true, Prominence: > 0 });

    public string Name => Label.Name;

    public string Unit => Label.Unit;

    public string Title => Label.Title;

    /// <summary>The name as the subject of a sentence, such as "mean SE" or "share of late packets".</summary>
    public string Noun => (Label.Counts is null ? "" : IsOfPackets ? "share of " : "number of ") + Wording.InSentence(Name);

    public bool IsOfPackets => Label is { Counts: not null, Unit: Metrics.Percent };

    public bool IsOfFronthaul { get; private init; }

    public bool IsHigherBetter { get; private init; }

    public Prominence Prominence { get; private init; }

    /// <inheritdoc cref="DerivedMetric.ComparedAs"/>
    public string? ComparedAs { get; private init; }

    /// <summary>Converts the 95%-likely SE to this metric. It is null for a metric that has no confidence interval.</summary>
    private Func<ResultRow, double, double>? FromSe { get; init; }

    public static Measure? Find(string? column) => Array.Find(All, measure => measure.Column == column);

    /// <summary>The load by which these cases can be compared.</summary>
    public static Measure LoadOf(IEnumerable<CaseSummary> cases) => FronthaulSummary.HasStreams(cases) ? Busiest : Payload;

    /// <summary>The constants on which this metric depends, for a figure's subtitle. It is empty for most metrics.</summary>
    public string Caption(IEnumerable<ResultRow> rows) =>
        this == Power || this == Efficiency ? EnergyNote.Constants(rows.Select(row => row.Case))
        : this == Cost ? PriceNote.Of(rows.Select(row => row.Case))
        : "";

    /// <summary>The rows that have a value. For a fronthaul metric, one row stands for all schemes of its kind of processing.</summary>
    public ResultRow[] In(IEnumerable<ResultRow> rows) =>
    [
        .. (IsOfFronthaul ? rows.DistinctBy(row => (row.Summary.Case, row.Scheme.Processing)) : rows).Where(Has),
    ];

    public bool Has(ResultRow row) => RawValue(row) is { } value && double.IsFinite(value);

    /// <summary>The value with the sign that makes a higher number better.</summary>
    public double Score(ResultRow row) => (IsHigherBetter ? 1 : -1) * Value(row)!.Value;

    /// <summary>The rounded value, or an empty string.</summary>
    public string Text(ResultRow row) => Value(row) is not { } value ? ""
        : IsOfFronthaul && double.IsInteger(value) ? $"{value:0}"
        : Digits.Three(value);

    /// <summary>The rounded value for a sentence that has already given the unit.</summary>
    /// <remarks>Only a link's load can exceed 100%.</remarks>
    public string Brief(ResultRow row) => Unit != Metrics.Percent ? Text(row)
        : RawValue(row) is >= 10 and double times ? $"{Digits.Three(times)} times the link rate"
        : Text(row) + Unit;

    /// <summary>The rounded value with its unit, and with its confidence interval if it has one.</summary>
    public string Amount(ResultRow row) =>
        Brief(row) + (Unit is "" or Metrics.PriceUnit or Metrics.Percent ? "" : $" {Unit}") + IntervalText(row);

    /// <summary>The confidence interval in brackets after a space, or an empty string.</summary>
    public string IntervalText(ResultRow row) =>
        IntervalOf(row) is (double low, > 0 and double high) ? $" ({Digits.Three(low)} to {Digits.Three(high)})" : "";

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
    /// <remarks>The axis stays linear if the low values are outages, or belong to few lines: most lines reach the top decade.</remarks>
    public Axis BestAxis(IEnumerable<ResultRow[]> lines)
    {
        ResultRow[][] all = [.. lines];
        Extent extent = ExtentOf(all.SelectMany(line => line));
        bool spans = extent.High > (IsOfFronthaul ? 50 : 100) * extent.MinPositive;
        int low = all.Count(line => line.Max(Value) is > 0 and double top && top < extent.High / 10);
        bool hides = IsOfFronthaul ? extent.Low > 0 : 2 * low > all.Length;
        return spans && hides ? Axis.Log(Title, extent) : Axis.Linear(Title, 0, extent.High);
    }

    private static double? LateOrLost(ResultRow row) =>
        row.Fronthaul[Metrics.LateShare] + row.Fronthaul[Metrics.LostShare];

    private static Measure Of(Metric metric) => Find(metric.Name)!;

    private static Measure From(Metric metric) => new(metric.Name, metric.Label, row => row[metric])
    {
        IsOfFronthaul = metric is FronthaulMetric,
        IsHigherBetter = metric.IsHigherBetter,
        Prominence = metric.Prominence,
        ComparedAs = (metric as DerivedMetric)?.ComparedAs,
        FromSe = metric == Metrics.LikelySe ? (_, se) => se : metric == Metrics.LikelyRate ? (row, se) => row.Stats.Mbps(se) : null,
    };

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
