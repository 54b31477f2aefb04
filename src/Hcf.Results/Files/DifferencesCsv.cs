namespace Hcf.Results;

/// <summary>differences.csv: a row for each case, scheme and metric, compared with the baseline of the case's sweep point.</summary>
internal static class DifferencesCsv
{
    // Here "against" is the other case, and "against_value" is its value. In the JSON of hcf compare, "against" is the value.
    private static readonly string[] Columns =
        ["case", "against", "scheme", "measure", "value", "against_value", "difference", "low", "high", "paired"];

    public static void Write(string path, IReadOnlyList<Comparison> comparisons) => CsvRows.WriteFile(path, Columns, csv =>
    {
        foreach ((Comparison pair, Difference each) in comparisons.SelectMany(pair => pair.Differences, ValueTuple.Create))
        {
            csv.Cell(pair.Subject.Source.Part.Number).Cell(pair.Against.Source.Part.Number)
                .Cell(pair.Subject.Scheme.Name).Cell(each.Measure)
                .Cell(each.Value).Cell(each.Against).Cell(each.Gap).Cell(each.Interval?.Low).Cell(each.Interval?.High)
                .Cell(pair.IsPaired ? "true" : "false").EndRow();
        }
    });
}
