using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>One scheme's figures in one case: a row of summary.csv.</summary>
internal sealed record Finding(CaseSummary Summary, SchemeSummary Figures)
{
    public Case Case => Summary.Case.Case;

    public string Architecture => Case.Architecture;

    public Look Look => Palette.Of(Architecture, Figures.Scheme);

    public FronthaulSummary Fronthaul => Summary.FronthaulOf(Figures.Scheme);

    public static Finding[] Of(IEnumerable<CaseSummary> cases, SchemeFamily? family = null) =>
    [
        .. cases.SelectMany(summary => summary.Schemes, (summary, figures) => new Finding(summary, figures))
            .Where(finding => family?.Has(finding.Figures.Scheme) ?? true),
    ];

    /// <summary>Draws the interval of its 95%-likely SE as an upright bar.</summary>
    public void PlotInterval(Chart chart, double x) =>
        chart.Plot([x, x], [Figures.Likely.Low, Figures.Likely.High], Palette.Interval.Look with { Colour = Look.Colour });
}
