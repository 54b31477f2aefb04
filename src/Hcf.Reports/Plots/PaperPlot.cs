using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>One figure for a paper, and the numbers in it.</summary>
/// <param name="Columns">The names of the value columns. They follow the columns that identify a row.</param>
/// <param name="Rows">One row for each point that is drawn.</param>
internal sealed record PaperPlot(string Svg, string[] Columns, IReadOnlyList<(string Line, ResultRow ResultRow, double?[] Cells)> Rows)
{
    /// <summary>The first column of the CSV file. It identifies the file as the output of a plot.</summary>
    public const string LineColumn = "series";

    /// <summary>The quantities whose CDF can be drawn. The first is the default.</summary>
    public static string[] Distributions { get; } = ["se", "sum_se"];

    /// <param name="isLog">Whether the SE axis is logarithmic. If it is null, the range of the values decides.</param>
    /// <exception cref="BadInputException">There are too many curves.</exception>
    public static PaperPlot Cdf(RunReader run, ResultRow[] findings, string column, bool? isLog, CancellationToken cancel)
    {
        bool ofSums = column != Distributions[0];
        Styling styling = Style(findings, [.. run.Contents.SweptKeys], byArchitecture: true, Facet.OfSchemes(findings));
        (ResultRow ResultRow, double[] Values)[] curves =
            [.. styling.Lines.SelectMany(line => line).Select(each => (each, Percentiles.Of(run, each.Figures.Source, ofSums, cancel)))];
        return new(
            CdfFigure.Draw(
                Canvas.Column,
                ofSums ? CdfFigure.Sum : CdfFigure.PerUser,
                Array.ConvertAll(curves, curve => new Cdf(styling.LookOf(curve.ResultRow), curve.Values, ofSums ? null : curve.Values[5])),
                styling.Legend(),
                isLog ?? CdfFigure.SpansDecades(Array.ConvertAll(curves, curve => curve.Values))),
            ["probability", column],
            [
                .. curves.SelectMany(curve => curve.Values.Select((value, percent) =>
                    (styling.NameOf(curve.ResultRow), curve.ResultRow, new double?[] { percent / 100.0, value }))),
            ]);
    }

    /// <exception cref="BadInputException">There are too many lines, or the metric applies to no row.</exception>
    public static PaperPlot Sweep(RunContents run, ResultRow[] findings, string key, Measure measure, bool? isLog)
    {
        findings = Array.FindAll(findings, finding => measure.Value(finding) is not null);
        findings =
            measure.IsOfFronthaul ? [.. findings.DistinctBy(finding => (finding.Summary.Case, finding.Fronthaul.Processing))] : findings;
        if (findings.Length == 0)
        {
            throw new BadInputException(
                $"--y {measure.Column}: that column is empty for these cases and schemes, so there is nothing to draw.");
        }

        Case[] cases = Array.ConvertAll(findings, finding => finding.Case);
        KeyScale scale = new(key, cases);
        Styling styling = Style(
            findings, scale.Others(run.SweptKeys, cases), key != KeyLabels.Architecture,
            measure.IsOfFronthaul ? Facet.Processing : Facet.OfSchemes(findings));
        bool hasInterval = measure.IntervalOf(findings[0]) is not null;
        return new(
            new SweepFigure(scale, measure, styling).Draw(Canvas.Column, isLog is { } chosen ? measure.AxisFor(findings, chosen) : null),
            hasInterval ? [measure.Column, $"{measure.Column}_low", $"{measure.Column}_high"] : [measure.Column],
            [
                .. styling.Lines.SelectMany(line => line.OrderBy(finding => scale.PlaceOf(finding.Case))).Select(finding => (
                    styling.NameOf(finding),
                    finding,
                    measure.IntervalOf(finding) is (double low, double high)
                        ? [measure.Cell(finding), low, high]
                        : new[] { measure.Cell(finding) })),
            ]);
    }

    public void WriteNumbers(string path, RunContents run)
    {
        CaseColumns columns = new(run.SweptKeys);
        CsvRows.WriteFile(path, [LineColumn, .. columns.Names, "scheme", .. Columns], csv =>
        {
            foreach ((string line, ResultRow finding, double?[] cells) in Rows)
            {
                csv.Cell(line).Cells(columns.Cells(finding.Summary.Case, finding.Figures.Scheme.Name));
                Array.ForEach(cells, cell => csv.Cell(cell));
                csv.EndRow();
            }
        });
    }

    private static Styling Style(ResultRow[] findings, string[] keys, bool byArchitecture, Facet schemes)
    {
        Facet[] facets = [.. byArchitecture ? [Facet.Architecture] : Array.Empty<Facet>(), .. keys.Select(Facet.Of), schemes];
        if (Styling.Of(findings, facets) is { } styling)
        {
            return styling;
        }

        string[] names = [.. byArchitecture ? [KeyLabels.Architecture] : Array.Empty<string>(), .. keys, "scheme"];
        IEnumerable<string> counts = facets.Select(facet => facet.ValuesIn(findings).Length).Zip(names)
            .Where(each => each.First > 1).Select(each => $"{each.First} of {each.Second}");
        throw new BadInputException(
            $"The figure would have more lines than a reader can distinguish ({string.Join(" x ", counts)}). "
                + "Select fewer lines with --where or --scheme.");
    }
}
