using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Gives each line of a figure its own style. Some facets set the colour, and the others set the dash pattern.</summary>
/// <remarks>The markers differ too, so that the figure is readable in greyscale and without lines.</remarks>
internal sealed class Styling
{
    private const int MaxLines = 10;

    // Paul Tol's colours. They are safe for colour-blind readers, and differ from the colours of the architectures.
    private static readonly string[] Colours = ["#332288", "#EE7733", "#33BBEE", "#AA3377", "#999933", "#117733", "#777777", "#CC6677"];
    private static readonly Shape[] Shapes = [Shape.Circle, Shape.Square, Shape.Triangle, Shape.Diamond, Shape.TriangleDown, Shape.Cross];
    private static readonly string[] Dashes = ["", "5 3", "1.5 2.5", "8 2.5 1.5 2.5", "10 4", "5 2 1.5 2 1.5 2"];

    private readonly ResultRow[] _rows;
    private readonly Facet[] _facets;
    private readonly Facet _first, _second;
    private readonly string[] _firsts, _seconds;

    private Styling(ResultRow[] rows, Facet[] first, Facet[] second)
    {
        _rows = rows;
        _facets = [.. first, .. second];
        _first = Facet.Joined(first);
        _second = Facet.Joined(second);
        _firsts = _first.ValuesIn(rows);
        _seconds = _second.ValuesIn(rows);
    }

    public ResultRow[][] Lines => [.. _rows.OrderBy(PlaceOf).GroupBy(PlaceOf).Select(line => line.ToArray())];

    /// <summary>Returns null if there are more lines than a reader could distinguish.</summary>
    /// <param name="facets">All facets in which the rows may differ. Earlier facets are preferred for the colour.</param>
    public static Styling? Of(ResultRow[] rows, params Facet[] facets)
    {
        Facet[] varying = Array.FindAll(facets, facet => facet.ValuesIn(rows).Length > 1);
        if (varying.Length == 0)
        {
            return new Styling(rows, [Facet.Architecture], []);
        }

        // If only the power rule varies, it keeps its dash pattern, so that the colour still shows the architecture.
        varying = varying is [Facet only] && only == Facet.Power ? [Facet.Architecture, only] : varying;
        return Enumerable.Range(1, varying.Length)
            .SelectMany(count => new[] { varying[..count], varying[^count..] })
            .Select(coloured => new Styling(rows, coloured, [.. varying.Except(coloured)]))
            .FirstOrDefault(styling => styling._firsts.Length <= Colours.Length && styling._seconds.Length <= Dashes.Length);
    }

    /// <summary>Chooses styles for as many dimensions as one figure can show. The text gives the fixed values of the others.</summary>
    public static (Styling, string)? Fit(ResultRow[] rows, Dimension[] dimensions, Facet schemes, bool byArchitecture = true)
    {
        for (int shown = dimensions.Length; shown >= 0 && rows.Length > 0; shown--)
        {
            // If a key has many values, only a few of them are drawn.
            string held = Dimension.Describe(rows[^1].Case, dimensions[shown..]);
            ResultRow[] kept = Array.FindAll(rows, row => Dimension.Describe(row.Case, dimensions[shown..]) == held);
            if (shown == 1 && Facet.Of(dimensions[0]) is var facet && facet.ValuesIn(kept) is { Length: > 8 } values)
            {
                string[] few = Selection.Evenly(values, 5);
                kept = Array.FindAll(kept, row => few.Contains(facet.Text(row)));
                held = Figure.Subtitle(held, $"5 of {values.Length} values");
            }

            Facet[] facets = [.. dimensions[..shown].Select(Facet.Of), .. byArchitecture ? [Facet.Architecture] : Array.Empty<Facet>()];
            if (Of(kept, [.. facets, schemes]) is { } styling && (styling.Lines.Length <= MaxLines || shown <= 1))
            {
                return (styling, held);
            }
        }

        return null;
    }

    public Style StyleOf(ResultRow row)
    {
        (int first, int second) = PlaceOf(row);
        return Dashed(Coloured(first, row), second);
    }

    /// <summary>The name of a row's line, as in "HCF, max-min power".</summary>
    public string NameOf(ResultRow row) => string.Join(
        ", ", _facets.Select(facet => (facet.Caption.Length > 0 ? Wording.InSentence(facet.Caption) + ": " : "") + facet.Text(row)));

    public LegendEntry[][] Legend()
    {
        LegendEntry[] Group(Facet facet, IEnumerable<LegendEntry> entries) =>
            facet.Caption.Length > 0 ? [LegendEntry.Caption(facet.Caption), .. entries] : [.. entries];
        Style Plain(int at) => Coloured(at, Array.Find(_rows, each => _first.Text(each) == _firsts[at])!);
        return
        [
            Group(_first, _firsts.Select((text, at) =>
                new LegendEntry(text, _seconds.Length > 2 ? Plain(at) with { Shape = Shape.None, Width = 5 } : Plain(at)))),
            _seconds.Length < 2 ? []
                : Group(_second, _seconds.Select((text, at) =>
                    new LegendEntry(text, Dashed(new Style(Style.Black, Shape: Shape.Circle), at)))),
        ];
    }

    private (int First, int Second) PlaceOf(ResultRow row) =>
        (Array.IndexOf(_firsts, _first.Text(row)), Array.IndexOf(_seconds, _second.Text(row)));

    private Style Coloured(int at, ResultRow row) =>
        _first == Facet.Architecture ? Palette.Of(row.Architecture).Style : new Style(Colours[at], Shape: Shapes[at % Shapes.Length]);

    /// <summary>Sets the dash pattern. Two patterns get filled and hollow markers. More patterns also get different shapes.</summary>
    private Style Dashed(Style style, int at) =>
        style with { Dashes = Dashes[at], IsFilled = at % 2 == 0, Shape = _seconds.Length > 2 ? Shapes[at] : style.Shape };
}
