using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>One scheme's metrics in one case, which are one row of summary.csv.</summary>
internal sealed record ResultRow(CaseSummary Summary, SchemeSummary Stats)
{
    public Case Case => Summary.Case.Case;

    public string Architecture => Case.Architecture;

    public Style Style => Palette.Of(Architecture, Stats.Scheme);

    public FronthaulSummary Fronthaul => Summary.FronthaulOf(Stats.Scheme);

    public static ResultRow[] Of(IEnumerable<CaseSummary> cases, SchemeFamily? family = null) =>
    [
        .. cases.SelectMany(summary => summary.Schemes, (summary, stats) => new ResultRow(summary, stats))
            .Where(row => family?.Has(row.Stats.Scheme) ?? true),
    ];
}
