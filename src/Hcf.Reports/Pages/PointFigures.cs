using Hcf.Results;

namespace Hcf.Reports;

internal sealed class PointFigures(RunContents run, PointSummary point)
{
    private readonly string _place = Figure.Subtitle(run.Name, run.Describe(point.Cases[0].Case.Case));

    public SchemeFamily[] Families => SchemeFamily.Of(ResultRow.Of(point.Cases).Select(row => row.Scheme));

    public IEnumerable<Figure> Maps => point.Cases.Select(Map);

    /// <summary>The linear version, and also a logarithmic version if the values span decades.</summary>
    public IEnumerable<Figure> Comparison(Measure measure) => SchemeFigure.Draw(measure, Figure.Subtitle(_place, point.Epochs), point);

    /// <summary>Draws the CDFs. The axis is logarithmic if the values span decades.</summary>
    public Figure Cdf(SchemeFamily family) =>
        Cdf(family, CdfFigure.SpansDecades(Array.ConvertAll(family.RowsIn(point.Cases), row => row.Stats.SeCurve)));

    public Figure Map(CaseSummary summary) =>
        new($"map {summary.Case.Case.Architecture} {point.Label}",
            MapFigure.Draw(summary.Case.Case, 0, summary.Fronthaul[0].Processing, _place));

    public IEnumerable<Figure> All(RunReader reader, CancellationToken cancel) =>
    [
        .. Families.SelectMany(family => new[] { Cdf(family, logarithmic: false), Cdf(family, logarithmic: true), SumCdf(family) }),
        .. Comparison(Measure.Likely),
        .. ResultRow.Of(point.Cases).Where(row => row.Stats.Source.Slots[Metrics.UplinkEta] is not null).Select(row => new Figure(
            $"power {row.Scheme} {row.Architecture} {point.Label}",
            PowerFigure.Draw(reader, row.Stats.Source, _place, cancel))),
        .. Maps,
    ];

    private Figure Cdf(SchemeFamily family, bool logarithmic) => new(
        $"se-cdf{(logarithmic ? "-log" : "")} {family.Name} {point.Label}",
        Draw(CdfFigure.PerUser, family, stats => (stats.SeCurve, stats.Likely.Value), logarithmic));

    private Figure SumCdf(SchemeFamily family) =>
        new($"sum-se-cdf {family.Name} {point.Label}",
            Draw(CdfFigure.Sum, family, stats => (stats.SumSeCurve, null), logarithmic: false));

    private string Draw(string quantity, SchemeFamily family, Func<SchemeSummary, (double[] Curve, double? Likely)> of, bool logarithmic) =>
        CdfFigure.Draw(
            quantity,
            family,
            Figure.Subtitle(_place, point.Epochs),
            [.. family.RowsIn(point.Cases)
                .Select(each => (each.Architecture, each.Scheme, of(each.Stats).Curve, of(each.Stats).Likely))],
            logarithmic);
}
