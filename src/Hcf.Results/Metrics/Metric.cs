using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>How much a report shows of a metric that the study does not ask for.</summary>
internal enum Prominence
{
    None,

    /// <summary>It is drawn against each swept key.</summary>
    Plotted,

    /// <summary>It also gets a sentence and a main figure, if the sweep changes it.</summary>
    Headline,
}

/// <summary>A quantity that a run stores or reports. Its name is that of its column, in the store and in the CSV files.</summary>
internal abstract class Metric(string name, Label label) : Model(name)
{
    public Label Label => label;

    public Prominence Prominence { get; init; }

    public bool IsHigherBetter { get; init; }
}

/// <summary>A metric of one scheme. It can be a column of summary.csv.</summary>
internal abstract class SummaryMetric(string name, Label label) : Metric(name, label)
{
    public virtual bool IsInSummary => true;

    /// <summary>The value, or null if the metric does not apply or was not stored.</summary>
    public abstract double? ValueIn(SchemeStatistics statistics);
}

/// <summary>How the values of all epochs become one number.</summary>
internal enum Statistic
{
    Mean,
    Largest,
}

/// <summary>A metric that a worker measures for each scheme in each epoch, and that is stored.</summary>
internal abstract class SchemeMetric(string name, Label label) : SummaryMetric(name, label)
{
    /// <summary>The statistic over the epochs. It uses only the first value of each epoch.</summary>
    public virtual Statistic Statistic => Statistic.Mean;

    public virtual bool AppliesTo(Case @case, Scheme scheme) => true;

    public virtual int Length(int users) => 1;

    /// <param name="scheme">The scheme's index among the epoch's outcomes.</param>
    public abstract void Measure(in EpochReport epoch, int scheme, Span<double> values);

    public override double? ValueIn(SchemeStatistics statistics) => statistics.Stored.TryGetValue(this, out double value) ? value : null;
}

internal sealed class DerivedMetric(string name, Label label, Func<SchemeStatistics, double?> derive) : SummaryMetric(name, label)
{
    /// <summary>The column of differences.csv whose paired interval also holds for this metric at equal bandwidths.</summary>
    public string? ComparedAs { get; init; }

    public override double? ValueIn(SchemeStatistics statistics) => derive(statistics);
}

/// <summary>A metric that is stored for each kind of processing in each epoch. Its mean is a column of fronthaul.csv.</summary>
internal sealed class FronthaulMetric(string name, Label label, Func<FronthaulLoad, double> measure) : Metric(name, label)
{
    /// <summary>Whether the metric is defined in a case. If it is not, its CSV field is empty.</summary>
    public Func<Case, bool> IsDefinedIn { get; init; } = _ => true;

    public double Measure(FronthaulLoad load) => measure(load);
}
