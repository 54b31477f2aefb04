using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>A property in which the lines of a figure may differ, such as the architecture or a swept key.</summary>
/// <param name="Caption">The text before the values in a legend. It is empty if the values need no explanation.</param>
/// <param name="Rank">The sort order of the values. Values of equal rank keep the study's order.</param>
internal sealed record Facet(string Caption, Func<ResultRow, string> Text, Func<ResultRow, double> Rank)
{
    public static Facet Architecture { get; } = new("", row => Palette.Of(row.Architecture).Text, _ => 0);

    public static Facet Scheme { get; } = new("", row => row.Scheme.Name, _ => 0);

    /// <summary>The power rule, for schemes of one direction and method. Max-min comes first, so it gets the solid line.</summary>
    public static Facet Power { get; } =
        new("", row => $"{row.Scheme.Power} power", row => row.Scheme.IsMaxMin ? 0 : 1);

    public static Facet Processing { get; } = new("", row => FronthaulSummary.Phrase(row.Fronthaul.Processing), _ => 0);

    public static Facet Of(Dimension dimension) => dimension == Dimension.OfArchitecture ? Architecture
        : new(dimension.Label.Title, row => dimension.Value(row.Case), row => dimension.Rank(row.Case) ?? double.PositiveInfinity);

    /// <summary>The scheme in full, or only its processing if the metrics are all of the fronthaul.</summary>
    public static Facet SchemeFor(params Measure[] measures) => measures.All(measure => measure.IsOfFronthaul) ? Processing : Scheme;

    /// <summary>The facet that distinguishes the schemes under which a metric has different values.</summary>
    public static Facet OfSchemes(Measure measure, ResultRow[] rows) => measure.IsOfFronthaul ? Processing : OfSchemes(rows);

    /// <summary>The facet that distinguishes the rows' schemes. It is the power rule if the schemes differ only in that rule.</summary>
    public static Facet OfSchemes(ResultRow[] rows) =>
        SchemeFamily.Of(rows.Select(row => row.Scheme)).Length == 1 ? Power : Scheme;

    public static Facet Joined(Facet[] facets) => facets is [Facet only] ? only : new(
        Wording.All(facets.Select(facet => facet.Caption).Where(caption => caption.Length > 0)),
        row => string.Join(", ", facets.Select(facet => facet.Text(row))),
        _ => 0);

    public string[] ValuesIn(ResultRow[] rows) => [.. rows.OrderBy(Rank).Select(Text).Distinct()];
}
