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
            csv.Field(pair.Subject.Source.Part.Number).Field(pair.Against.Source.Part.Number)
                .Field(pair.Subject.Scheme.Name).Field(each.Measure)
                .Field(each.Value).Field(each.Against).Field(each.Delta).Field(each.Interval?.Low).Field(each.Interval?.High)
                .Field(pair.IsPaired ? "true" : "false").EndRow();
        }
    });
}
