namespace Hcf.Results;

/// <summary>fronthaul.csv: a row for each case and kind of processing.</summary>
internal static class FronthaulCsv
{
    public static void Write(string path, IReadOnlyList<string> sweptKeys, IReadOnlyList<CaseSummary> cases)
    {
        CaseColumns columns = new(sweptKeys);
        CsvRows.WriteFile(path, [.. columns.Names, "processing", .. Metrics.OfFronthaul.Select(metric => metric.Name)], csv =>
        {
            foreach ((StoredCase @case, FronthaulSummary load)
                in cases.SelectMany(each => each.Fronthaul, (each, load) => (each.Case, load)))
            {
                csv.Fields(columns.Fields(@case, load.ProcessingName));
                foreach (FronthaulMetric metric in Metrics.OfFronthaul)
                {
                    csv.Field(load.ValueOf(metric, @case.Case));
                }

                csv.EndRow();
            }
        });
    }
}
