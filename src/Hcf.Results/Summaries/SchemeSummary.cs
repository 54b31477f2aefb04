using Hcf.Radio;

namespace Hcf.Results;

/// <summary>One scheme's statistics and CDFs, with the stored epochs that they come from.</summary>
/// <param name="SeCurve">The <see cref="RunningCdf.Curve"/> of the users' SE.</param>
/// <param name="SumSeCurve">The <see cref="RunningCdf.Curve"/> of the epochs' sum SE.</param>
internal sealed record SchemeSummary(StoredScheme Source, int Epochs, double[] SeCurve, double[] SumSeCurve) : SchemeStatistics
{
    public Scheme Scheme => Source.Scheme;

    public double? this[SummaryMetric metric] => metric.ValueIn(this);
}
