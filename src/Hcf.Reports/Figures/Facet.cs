using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>A property in which the lines of a figure may differ, such as the architecture or a swept key.</summary>
/// <param name="Caption">The text before the values in a legend. It is empty if the values need no explanation.</param>
/// <param name="Rank">The sort order of the values. Values of equal rank keep the study's order.</param>
internal sealed record Facet(string Caption, Func<ResultRow, string> Text, Func<ResultRow, double> Rank)
{
    public static Facet Architecture { get; } = new("", finding => Palette.Of(finding.Architecture).Text, _ => 0);

    public static Facet Scheme { get; } = new("", finding => finding.Figures.Scheme.Name, _ => 0);

    /// <summary>The power rule, for schemes of one direction and method. Max-min comes first, so it gets the solid line.</summary>
    public static Facet Power { get; } =
        new("", finding => $"{finding.Figures.Scheme.Power} power", finding => finding.Figures.Scheme.IsMaxMin ? 0 : 1);

    public static Facet Processing { get; } = new("", finding => FronthaulSummary.Phrase(finding.Fronthaul.Processing), _ => 0);

    public static Facet Of(string key) =>
        new(KeyLabels.Title(key), finding => KeyLabels.Value(finding.Case, key),
            finding => finding.Case.NumberOf(key) ?? double.PositiveInfinity);

    /// <summary>The facet that distinguishes the rows' schemes. It is the power rule if the schemes differ only in that rule.</summary>
    public static Facet OfSchemes(ResultRow[] findings) =>
        SchemeFamily.Of(findings.Select(finding => finding.Figures.Scheme)).Length == 1 ? Power : Scheme;

    /// <summary>Combines several facets into one.</summary>
    public static Facet Joined(Facet[] facets) => facets is [Facet only] ? only : new(
        Wording.All(facets.Select(facet => facet.Caption).Where(caption => caption.Length > 0)),
        finding => string.Join(", ", facets.Select(facet => facet.Text(finding))),
        _ => 0);

    public string[] ValuesIn(ResultRow[] findings) => [.. findings.OrderBy(Rank).Select(Text).Distinct()];
}
