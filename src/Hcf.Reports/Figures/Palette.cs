using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Gives each architecture one colour and one marker, and each power rule one dash pattern, in all figures.</summary>
/// <remarks>The colours are from Okabe and Ito's set, which is safe for readers with any common colour blindness.</remarks>
internal static class Palette
{
    /// <summary>The dash patterns in the order of <see cref="PowerRule.All"/>. The first two rules have different directions.</summary>
    private static readonly string[] Dashes = ["5 3", "5 3", "1.5 2.5", "", "10 4", "5 2 1.5 2 1.5 2", "8 2.5 1.5 2.5"];

    private static readonly string[] OwnDashes = ["14 3 3 3", "3 6", "1 1.2", "18 3", "1.5 2 1.5 7", "9 2 9 8"];

    /// <summary>The error bar of a 95%-likely SE.</summary>
    public static LegendEntry Interval { get; } = new("95% interval", new Style(Style.Grey, Width: 0.9));

    public static LegendEntry Of(string architecture) => new(Architecture.Title(architecture), architecture switch
    {
        Architecture.Cellular => new Style("#D55E00", Shape: Shape.Square),
        Architecture.Cf => new Style("#0072B2", Shape: Shape.Triangle),
        Architecture.Hcf => new Style("#009E73", Shape: Shape.Circle),
        Architecture.HcfHalf => new Style("#CC79A7", Shape: Shape.Diamond),
        _ => new Style("#E69F00", Shape: Shape.TriangleDown),
    });

    public static Style Of(string architecture, Scheme scheme) => WithRuleStyle(Of(architecture).Style, scheme);

    public static LegendEntry[] Legend(IEnumerable<string> architectures) => [.. architectures.Distinct().Select(Of)];

    public static LegendEntry[] Legend(IEnumerable<Scheme> schemes) =>
    [
        .. schemes.DistinctBy(scheme => scheme.Power)
            .Select(scheme => new LegendEntry($"{scheme.Power} power", WithRuleStyle(new Style(Style.Black, Shape: Shape.Circle), scheme))),
    ];

    public static LegendEntry[] MarkersOnly(this LegendEntry[] legend) =>
        Array.ConvertAll(legend,
            entry => entry.Style.Shape == Shape.None ? entry : entry with { Style = entry.Style with { Dashes = null } });

    private static Style WithRuleStyle(Style style, Scheme scheme) => style with
    {
        Dashes = scheme.Rule.OwnIndex is { } own ? OwnDashes[own % OwnDashes.Length]
            : Dashes[PowerRule.All.Entries.TakeWhile(rule => rule != scheme.Rule).Count() % Dashes.Length],
        IsFilled = scheme.IsMaxMin,
    };
}
