using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>One metric against another, with a marker for each row, and with the Pareto front of each direction.</summary>
internal sealed class TradeOffFigure
{
    private const int MaxFacets = 2, MaxLines = 12, MaxLabels = 10, MaxWithBars = 80;

    private readonly Measure _x, _y;
    private readonly ResultRow[] _rows;
    private readonly ResultRow[][] _fronts;

    /// <summary>The dimension along which lines connect the markers, or null if there are no lines.</summary>
    private readonly KeyScale? _path;

    /// <summary>The dimensions that the styles do not show. The labels give their values.</summary>
    private readonly Dimension[] _labelled;

    /// <param name="rows">The result of <see cref="RowsFor"/>, which must not be empty.</param>
    public TradeOffFigure(Measure x, Measure y, ResultRow[] rows, Dimension[] dimensions)
    {
        _x = x;
        _y = y;
        _rows = rows;
        _fronts = FrontsOf(x, y, rows);
        Case[] cases = Array.ConvertAll(rows, row => row.Case);
        KeyScale? path = KeyScale.Choose(dimensions, cases) is { IsOrdered: true } ordered ? ordered : null;
        Facet schemes = Facet.OfSchemes(x.IsOfFronthaul ? y : x, rows);
        Dimension[] others = path?.Others(dimensions) ?? dimensions;
        (Facet Facet, Dimension? Dimension)[] all =
            [(schemes, null), (Facet.Architecture, Dimension.OfArchitecture), .. others.Select(other => (Facet.Of(other), other))];

        // A power rule keeps its dash pattern, so it leaves the colour to the architecture.
        var varying = all.Where(each => each.Facet.ValuesIn(rows).Length > 1).OrderBy(each => each.Facet == Facet.Power).ToArray();
        (int shown, Styling) = Enumerable.Range(0, Math.Min(MaxFacets, varying.Length) + 1).Reverse()
            .Select(count => (count, Styling: Styling.Of(rows, [.. varying[..count].Select(each => each.Facet)])!))
            .First(each => each.Styling is not null);
        _path = shown == varying.Length && Styling.Lines.Length <= MaxLines ? path : null;
        _labelled =
        [
            .. varying[shown..].Select(each => each.Dimension).Append(_path is null || shown == 0 ? path?.Dimension : null)
                .OfType<Dimension>(),
        ];
    }

    public Styling Styling { get; }

    public IEnumerable<ResultRow> OnFront => _fronts.SelectMany(front => front);

    /// <summary>The rows that have both values. If both metrics are of the fronthaul, one row stands for each kind of processing.</summary>
    public static ResultRow[] RowsFor(Measure x, Measure y, IEnumerable<ResultRow> rows) =>
        (x.IsOfFronthaul ? y : x).In(rows.Where(row => x.Has(row) && y.Has(row)));

    /// <summary>The groups of rows that compete, with the downlink first. An uplink never competes with a downlink.</summary>
    public static IEnumerable<ResultRow[]> Contests(Measure x, Measure y, ResultRow[] rows) => RowsFor(x, y, rows)
        .GroupBy(row => !(x.IsOfFronthaul && y.IsOfFronthaul) && row.Scheme.Link == Radio.Link.Uplink).OrderBy(group => group.Key)
        .Select(group => group.ToArray());

    public static ResultRow[][] FrontsOf(Measure x, Measure y, ResultRow[] rows) =>
        [.. Contests(x, y, PublishedFormula.SetAside(rows)).Select(rivals => ParetoFront.Of(rivals, row => (x.Score(row), y.Score(row))))];

    /// <param name="y">The y axis. By default, it is chosen from the values.</param>
    public string Draw(Canvas canvas, Axis? y = null)
    {
        ResultRow[][] lines = Styling.Lines;
        bool isCrowded = _rows.Length > MaxWithBars;
        bool hasBars = !isCrowded && Array.Exists(_rows, row => _y.IntervalOf(row) is { } bar && bar.High > bar.Low);
        ResultRow[] ends = [.. _rows.Where(_ => _path is not null && _labelled.Length == 0).OrderBy(row => _path!.PlaceOf(row.Case))];
        string along = ends is [var first, .., var last]
            ? $"each line runs from {_path!.Dimension.Phrase(first.Case)} to {_path.Dimension.Phrase(last.Case)}"
            : "";
        Chart chart = new(
            canvas with { Subtitle = canvas.Title.Length == 0 ? "" : Figure.Subtitle(canvas.Subtitle, along) },
            _x.BestAxis(lines),
            y ?? _y.BestAxis(lines),
            [
                .. Styling.Legend().Select(group => _path is null ? group.MarkersOnly() : group),
                [ParetoFront.Entry, .. hasBars ? [Palette.Interval] : Array.Empty<LegendEntry>()],
            ]);
        Array.ForEach(_fronts, front => ParetoFront.Draw(chart, Array.ConvertAll(front, row => (X(row), Y(row)))));
        foreach (ResultRow[] line in _path is null ? [] : lines)
        {
            ResultRow[] path = [.. line.OrderBy(row => _path!.PlaceOf(row.Case))];
            chart.Plot(Array.ConvertAll(path, X), Array.ConvertAll(path, Y), Styling.StyleOf(line[0]) with { Shape = Shape.None });
        }

        foreach (ResultRow row in _rows)
        {
            Style style = Styling.StyleOf(row);
            if (hasBars && _y.IntervalOf(row) is (double low, double high))
            {
                chart.Plot([X(row), X(row)], [low, high], Palette.Interval.Style with { Colour = style.Colour });
            }

            chart.Plot([X(row)], [Y(row)], style with { Size = isCrowded ? 2.4 : 3.5 });
        }

        // Designs at one position share their marker, so they share a label too.
        (double X, double Y, string Text)[] labels =
        [
            .. (lines.Length == 1 && _path is not null ? _rows : _fronts.SelectMany(front => front))
                .GroupBy(row => (X: X(row), Y: Y(row)), row => string.Join(", ", _labelled.Select(each => each.Brief(row.Case))))
                .Select(same => (same.Key.X, same.Key.Y, string.Join("; ", same.Distinct()))),
        ];
        Array.ForEach(_labelled.Length == 0 ? [] : Selection.Evenly(labels, MaxLabels), label => chart.Label(label.X, label.Y, label.Text));
        return chart.ToSvg();
    }

    private double X(ResultRow row) => _x.Value(row)!.Value;

    private double Y(ResultRow row) => _y.Value(row)!.Value;
}
