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
        Styling styling = ChooseStyling(rows, [.. run.Contents.SweptKeys], byArchitecture: true, Facet.OfSchemes(rows));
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
        rows = Array.FindAll(rows, row => measure.Value(row) is not null);
        rows =
            measure.IsOfFronthaul ? [.. rows.DistinctBy(row => (row.Summary.Case, row.Fronthaul.Processing))] : rows;
        if (rows.Length == 0)
        {
            throw new BadInputException(
                $"--y {measure.Column}: that column is empty for these cases and schemes, so there is nothing to draw.");
        }

        Case[] cases = Array.ConvertAll(rows, row => row.Case);
        KeyScale scale = new(key, cases);
        Styling styling = ChooseStyling(
            rows, scale.Others(run.SweptKeys, cases), key != KeyLabels.Architecture,
            measure.IsOfFronthaul ? Facet.Processing : Facet.OfSchemes(rows));
        bool hasInterval = measure.IntervalOf(rows[0]) is not null;
        return new(
            new SweepFigure(scale, measure, styling).Draw(Canvas.Column, isLog is { } chosen ? measure.AxisFor(rows, chosen) : null),
            hasInterval ? [measure.Column, $"{measure.Column}_low", $"{measure.Column}_high"] : [measure.Column],
            [
                .. styling.Lines.SelectMany(line => line.OrderBy(row => scale.PlaceOf(row.Case))).Select(row => (
                    styling.NameOf(row),
                    row,
                    measure.IntervalOf(row) is (double low, double high)
                        ? [measure.RawValue(row), low, high]
                        : new[] { measure.RawValue(row) })),
            ]);
    }

    public void WriteNumbers(string path, RunContents run)
    {
        CaseColumns columns = new(run.SweptKeys);
        CsvRows.WriteFile(path, [LineColumn, .. columns.Names, "scheme", .. Columns], csv =>
        {
            foreach ((string line, ResultRow row, double?[] values) in Rows)
            {
                csv.Field(line).Fields(columns.Fields(row.Summary.Case, row.Stats.Scheme.Name));
                Array.ForEach(values, value => csv.Field(value));
                csv.EndRow();
            }
        });
    }

    private static Styling ChooseStyling(ResultRow[] rows, string[] keys, bool byArchitecture, Facet schemes)
    {
        Facet[] facets = [.. byArchitecture ? [Facet.Architecture] : Array.Empty<Facet>(), .. keys.Select(Facet.Of), schemes];
        if (Styling.Of(rows, facets) is { } styling)
        {
            return styling;
        }

        string[] names = [.. byArchitecture ? [KeyLabels.Architecture] : Array.Empty<string>(), .. keys, "scheme"];
        IEnumerable<string> counts = facets.Select(facet => facet.ValuesIn(rows).Length).Zip(names)
            .Where(each => each.First > 1).Select(each => $"{each.First} of {each.Second}");
        throw new BadInputException(
            $"The figure would have more lines than a reader can distinguish ({string.Join(" x ", counts)}). "
                + "Select fewer lines with --where or --scheme.");
    }
}
