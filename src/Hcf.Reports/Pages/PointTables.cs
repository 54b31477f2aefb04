using Hcf.Results;

namespace Hcf.Reports;

internal static class PointTables
{
    public static void Write(Page page, PointSummary point, ILookup<StoredScheme, Comparison> comparisons)
    {
        List<string[]> rows = [], powers = [];
        foreach (IGrouping<string, ResultRow> scheme in ResultRow.Of(point.Cases).GroupBy(row => row.Scheme.Name))
        {
            rows.AddRange(scheme.Select(
                (row, at) => SeRow(at == 0 ? scheme.Key : "", row, comparisons[row.Stats.Source].FirstOrDefault())));
            powers.AddRange(scheme.Select((row, at) => PowerRow(at == 0 ? scheme.Key : "", row)));
        }

        page.Table(
            [
                "Scheme", "Architecture", "95%-likely SE", "95% interval", "Mb/s",
                $"Difference from {Palette.Of(point.Baseline.Case.Case.Architecture).Text}", "Paired 95% interval",
                "Median SE", "Mean SE", "Mean sum SE", "Case",
            ],
            textColumns: 2,
            rows);
        Array.ForEach(RateNote.Of(point.Cases), page.Note);

        Measure[] measures = Array.FindAll(
            Measure.OfFronthaul,
            each => (each.Column != Metrics.BackhaulGbps.Name || FronthaulSummary.HasBackhaul(point.Cases))
                && (each.Column != Metrics.CutOffShare.Name || FronthaulSummary.HasFailures(point.Cases)));
        rows = [];
        foreach (ResultRow row in ResultRow.Of(point.Cases).DistinctBy(each => $"{each.Architecture} {each.Fronthaul.ProcessingName}"))
        {
            rows.Add(
            [
                Palette.Of(row.Architecture).Text,
                row.Fronthaul.ProcessingName,
                Digits.Saving(point.SavingAgainstCf(row.Fronthaul)),
                .. measures.Select(measure => measure.Text(row)),
            ]);
        }

        page.Table(
            ["Architecture", "Processing", "Load saving relative to CF", .. measures.Select(each => each.Title)], textColumns: 2, rows);
        page.Note(PriceNote.Sentence(point.Cases.Select(summary => summary.Case.Case)));
        page.Table(
            ["Scheme", "Architecture", "Power saving", "at the cBS", "at the APs", Measure.Power.Title, Measure.Efficiency.Title],
            textColumns: 2,
            powers);
        page.Note(EnergyNote.Text(point.Cases));
        Array.ForEach(CellNote.Of(point.Cases), page.Note);
    }

    private static string[] SeRow(string scheme, ResultRow row, Comparison? pair) =>
    [
        scheme,
        Palette.Of(row.Architecture).Text,
        Digits.Three(row.Stats.Likely.Value),
        $"{Digits.Three(row.Stats.Likely.Low)} to {Digits.Three(row.Stats.Likely.High)}",
        Digits.Three(row.Stats.Mbps(row.Stats.Likely.Value)),
        pair is null ? "" : Digits.Signed(pair.Differences[0].Delta),
        pair?.Differences[0].Interval is (double low, double high) ? $"{Digits.Signed(low)} to {Digits.Signed(high)}" : "",
        Digits.Three(row.Stats.SeMedian),
        Digits.Three(row.Stats.SeMean),
        Digits.Three(row.Stats.SumSeMean),
        $"{row.Summary.Case.Number}",
    ];

    private static string[] PowerRow(string scheme, ResultRow row) =>
    [
        scheme,
        Palette.Of(row.Architecture).Text,
        Digits.Percent(row.Stats[Metrics.PowerSaving]),
        Digits.Percent(row.Stats[Metrics.CentralSaving]),
        Digits.Percent(row.Stats[Metrics.EdgeSaving]),
        row.Stats.PowerW is { } watts ? Digits.Three(watts) : "",
        row.Stats.MbitPerJoule is { } efficiency ? Digits.Three(efficiency) : "",
    ];
}
