using Hcf.Studies;

namespace Hcf.Results;

/// <summary>summary.csv: a row for each case and scheme.</summary>
internal static class SummaryCsv
{
    public static void Write(string path, IReadOnlyList<string> sweptKeys, IReadOnlyList<CaseSummary> cases)
    {
        CaseColumns columns = new(sweptKeys);

        // The column "processing", by which a row finds its load in fronthaul.csv, stands before the rates.
        SummaryMetric[] before = [.. Metrics.OfSummary.TakeWhile(metric => metric != Metrics.LikelyRate)];
        SummaryMetric[] after = [.. Metrics.OfSummary.Skip(before.Length)];
        string[] names =
            [.. columns.Names, "scheme", "epochs", .. before.Select(each => each.Name), "processing", .. after.Select(each => each.Name)];
        CsvRows.WriteFile(path, names, csv =>
        {
            foreach ((CaseSummary summary, SchemeSummary scheme) in cases.SelectMany(summary => summary.Schemes, ValueTuple.Create))
            {
                csv.Fields(columns.Fields(summary.Case, scheme.Scheme.Name)).Field(scheme.Epochs);
                Array.ForEach(before, metric => csv.Field(scheme[metric]));
                csv.Field(ValueText.Plain(scheme.Scheme.Processing));
                Array.ForEach(after, metric => csv.Field(scheme[metric]));
                csv.EndRow();
            }
        });
    }
}
