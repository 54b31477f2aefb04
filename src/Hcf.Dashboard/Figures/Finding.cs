using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>One scheme's figures in one case: a row of summary.csv.</summary>
internal sealed record Finding(CaseSummary Case, SchemeSummary Figures)
{
    public string Architecture => Case.Case.Case.Architecture;

    public Look Look => Palette.Of(Architecture, Figures.Scheme);

    public FronthaulSummary Fronthaul => Case.FronthaulOf(Figures.Scheme);

    public static Finding[] Of(IEnumerable<CaseSummary> cases, SchemeFamily? family = null) =>
    [
        .. cases.SelectMany(summary => summary.Schemes, (summary, figures) => new Finding(summary, figures))
            .Where(finding => family?.Has(finding.Figures.Scheme) ?? true),
    ];
}
