using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>One figure for a paper, and the numbers in it.</summary>
/// <param name="Columns">The names of the value columns. They follow the columns that identify a row.</param>
/// <param name="Rows">One row for each point that is drawn.</param>
internal sealed record PaperPlot(string Svg, string[] Columns, IReadOnlyList<(string Line, ResultRow Row, double?[] Values)> Rows)
{
    /// <summary>The first column of the CSV file. It identifies the file as the output of a plot.</summary>
    public const string LineColumn = "series";

    /// <summary>The quantities whose CDF can be drawn. The first is the default.</summary>
    public static string[] Distributions { get; } = ["se", "sum_se"];

    /// <param name="isLog">Whether the SE axis is logarithmic. If it is null, the range of the values decides.</param>
    /// <exception cref="BadInputException">There are too many curves.</exception>
    public static PaperPlot Cdf(RunReader run, ResultRow[] rows, string column, bool? isLog, CancellationToken cancel)
    {
        bool ofSums = column != Distributions[0];
        Styling styling = ChooseStyling(rows, [Dimension.OfArchitecture, .. run.Contents.Dimensions], Facet.OfSchemes(rows));
        (ResultRow Row, double[] Values)[] curves =
            [.. styling.Lines.SelectMany(line => line).Select(each => (each, Percentiles.Of(run, each.Stats.Source, ofSums, cancel)))];
        return new(
            CdfFigure.Draw(
                Canvas.Column,
                ofSums ? CdfFigure.Sum : CdfFigure.PerUser,
                Array.ConvertAll(curves, curve => new Cdf(styling.StyleOf(curve.Row), curve.Values, ofSums ? null : curve.Values[5])),
                styling.Legend(),
                isLog ?? CdfFigure.SpansDecades(Array.ConvertAll(curves, curve => curve.Values))),
            ["probability", column],
            [
                .. curves.SelectMany(curve => curve.Values.Select((value, percent) =>
                    (styling.NameOf(curve.Row), curve.Row, new double?[] { percent / 100.0, value }))),
            ]);
    }

    /// <exception cref="BadInputException">There are too many lines, or the metric applies to no row.</exception>
    public static PaperPlot Sweep(RunContents run, ResultRow[] rows, string key, Measure measure, bool? isLog)
    {
        rows = NotEmpty(measure.In(rows), $"--y {measure.Column}: that column is");
        Case[] cases = Array.ConvertAll(rows, row => row.Case);
        Dimension x = Question.DimensionNamed(key, run, cases);
        KeyScale scale = new(x, cases);
        Styling styling = ChooseStyling(
            rows, [.. new[] { Dimension.OfArchitecture }.Except([x]), .. scale.Others(run.Dimensions)], Facet.OfSchemes(measure, rows));
        return new(
            new SweepFigure(scale, measure, styling).Draw(Canvas.Column, isLog is { } chosen ? measure.AxisFor(rows, chosen) : null),
            ColumnsOf(measure, rows[0]),
            [
                .. styling.Lines.SelectMany(line => line.OrderBy(row => scale.PlaceOf(row.Case)))
                    .Select(row => (styling.NameOf(row), row, ValuesOf(measure, row))),
            ]);
    }

    /// <exception cref="BadInputException">No row has both metrics.</exception>
    public static PaperPlot TradeOff(RunContents run, ResultRow[] rows, Measure x, Measure y, bool? isLog)
    {
        rows = NotEmpty(TradeOffFigure.RowsFor(x, y, rows), $"--x {x.Column} and --y {y.Column}: one of these columns is");
        TradeOffFigure figure = new(x, y, rows, run.Dimensions);
        HashSet<ResultRow> front = [.. figure.OnFront];
        return new(
            figure.Draw(Canvas.Column, isLog is { } chosen ? y.AxisFor(rows, chosen) : null),
            [x.Column, .. ColumnsOf(y, rows[0]), "on_front"],
            [
                .. figure.Styling.Lines.SelectMany(line => line).Select(row =>
                    (figure.Styling.NameOf(row), row, (double?[])[x.RawValue(row), .. ValuesOf(y, row), front.Contains(row) ? 1 : 0])),
            ]);
    }

    public void WriteNumbers(string path, RunContents run)
    {
        CaseColumns columns = new(run.SweptKeys);
        CsvRows.WriteFile(path, [LineColumn, .. columns.Names, "scheme", .. Columns], csv =>
        {
            foreach ((string line, ResultRow row, double?[] values) in Rows)
            {
                csv.Field(line).Fields(columns.Fields(row.Summary.Case, row.Scheme.Name));
                Array.ForEach(values, value => csv.Field(value));
                csv.EndRow();
            }
        });
    }

    private static ResultRow[] NotEmpty(ResultRow[] rows, string subject) => rows.Length > 0 ? rows
        : throw new BadInputException($"{subject} empty for these cases and schemes, so there is nothing to draw.");

    private static string[] ColumnsOf(Measure measure, ResultRow row) =>
        measure.IntervalOf(row) is null ? [measure.Column] : [measure.Column, $"{measure.Column}_low", $"{measure.Column}_high"];

    private static double?[] ValuesOf(Measure measure, ResultRow row) =>
        measure.IntervalOf(row) is (double low, double high) ? [measure.RawValue(row), low, high] : [measure.RawValue(row)];

    private static Styling ChooseStyling(ResultRow[] rows, Dimension[] dimensions, Facet schemes)
    {
        Facet[] facets = [.. dimensions.Select(Facet.Of), schemes];
        if (Styling.Of(rows, facets) is { } styling)
        {
            return styling;
        }

        string[] names = [.. dimensions.Select(dimension => dimension.Name), "scheme"];
        IEnumerable<string> counts = facets.Select(facet => facet.ValuesIn(rows).Length).Zip(names)
            .Where(each => each.First > 1).Select(each => $"{each.First} of {each.Second}");
        throw new BadInputException(
            $"The figure would have more lines than a reader can distinguish ({string.Join(" x ", counts)}). "
                + "Select fewer lines with --where or --scheme.");
    }
}
