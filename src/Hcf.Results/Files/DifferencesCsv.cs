namespace Hcf.Results;

/// <summary>differences.csv: a row for each case, scheme and measure, against the baseline at the case's point of the sweep.</summary>
internal static class DifferencesCsv
{
    // "against" is the other case here, so its figure cannot have that name, as it has in the JSON of hcf compare.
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
