using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>One scheme's metrics in one case, which are one row of summary.csv.</summary>
internal sealed record ResultRow(CaseSummary Summary, SchemeSummary Stats)
{
    public Case Case => Summary.Case.Case;

    public string Architecture => Case.Architecture;

    public Scheme Scheme => Stats.Scheme;

    public FronthaulSummary Fronthaul => Summary.FronthaulOf(Scheme);

    /// <summary>The value in summary.csv or fronthaul.csv, or null if the field is empty.</summary>
    public double? this[Metric metric] => metric is FronthaulMetric load ? Fronthaul.ValueOf(load, Case) : Stats[(SummaryMetric)metric];

    public static ResultRow[] Of(IEnumerable<CaseSummary> cases) =>
        [.. cases.SelectMany(summary => summary.Schemes, (summary, stats) => new ResultRow(summary, stats))];
}
