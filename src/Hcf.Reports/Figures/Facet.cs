using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Something in which the lines of a figure may differ.</summary>
/// <param name="Caption">Stands before its values in a legend; empty if they speak for themselves.</param>
/// <param name="Rank">Sorts its values. Equal ranks keep the study's order.</param>
internal sealed record Facet(string Caption, Func<ResultRow, string> Text, Func<ResultRow, double> Rank)
{
    public static Facet Architecture { get; } = new("", finding => Palette.Of(finding.Architecture).Text, _ => 0);

    public static Facet Scheme { get; } = new("", finding => finding.Figures.Scheme.Name, _ => 0);

    /// <summary>For schemes of one link and method. Max-min comes first, and so is drawn solid.</summary>
    public static Facet Power { get; } =
        new("", finding => $"{finding.Figures.Scheme.Power} power", finding => finding.Figures.Scheme.IsMaxMin ? 0 : 1);

    public static Facet Processing { get; } = new("", finding => FronthaulSummary.Phrase(finding.Fronthaul.Processing), _ => 0);

    public static Facet Of(string key) =>
        new(KeyLabels.Title(key), finding => KeyLabels.Value(finding.Case, key),
            finding => finding.Case.NumberOf(key) ?? double.PositiveInfinity);

    /// <summary>Those that tell the findings apart by their schemes: by power rule where that is enough.</summary>
    public static Facet OfSchemes(ResultRow[] findings) =>
        SchemeFamily.Of(findings.Select(finding => finding.Figures.Scheme)).Length == 1 ? Power : Scheme;

    /// <summary>Several as one.</summary>
    public static Facet Joined(Facet[] facets) => facets is [Facet only] ? only : new(
        Wording.All(facets.Select(facet => facet.Caption).Where(caption => caption.Length > 0)),
        finding => string.Join(", ", facets.Select(facet => facet.Text(finding))),
        _ => 0);

    public string[] ValuesIn(ResultRow[] findings) => [.. findings.OrderBy(Rank).Select(Text).Distinct()];
}
