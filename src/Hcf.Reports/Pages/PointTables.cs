using Hcf.Results;

namespace Hcf.Reports;

/// <summary>The report's tables of one point of the sweep.</summary>
internal static class PointTables
{
    public static void Write(Page page, PointSummary point, ILookup<StoredScheme, Comparison> comparisons)
    {
        List<string[]> rows = [], powers = [];
        foreach (IGrouping<string, ResultRow> scheme in ResultRow.Of(point.Cases).GroupBy(finding => finding.Figures.Scheme.Name))
        {
            rows.AddRange(scheme.Select(
                (finding, at) => SeRow(at == 0 ? scheme.Key : "", finding, comparisons[finding.Figures.Source].FirstOrDefault())));
            powers.AddRange(scheme.Select((finding, at) => PowerRow(at == 0 ? scheme.Key : "", finding)));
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

        Measure[] measures = Measure.OfFronthaul;
        rows = [];
        foreach (ResultRow finding in ResultRow.Of(point.Cases).DistinctBy(each => $"{each.Architecture} {each.Fronthaul.ProcessingName}"))
        {
            rows.Add(
            [
                Palette.Of(finding.Architecture).Text,
                finding.Fronthaul.ProcessingName,
                Digits.Saving(point.SavingAgainstCf(finding.Fronthaul)),
                .. measures.Select(measure => measure.Value(finding) is { } value ? LoadText(value) : ""),
            ]);
        }

        page.Table(["Architecture", "Processing", "Load saving relative to CF", .. measures.Select(each => each.Title)], textColumns: 2, rows);
        page.Table(
            ["Scheme", "Architecture", "Power saving", "at the cBS", "at the APs", Measure.Power.Title, Measure.Efficiency.Title],
            textColumns: 2,
            powers);
        page.Note(EnergyNote.Text(point.Cases));
    }

    private static string LoadText(double value) => double.IsInteger(value) ? $"{(long)value}" : Digits.Three(value);

    private static string[] SeRow(string scheme, ResultRow finding, Comparison? pair) =>
    [
        scheme,
        Palette.Of(finding.Architecture).Text,
        Digits.Three(finding.Figures.Likely.Value),
        $"{Digits.Three(finding.Figures.Likely.Low)} to {Digits.Three(finding.Figures.Likely.High)}",
        Digits.Three(finding.Figures.Mbps(finding.Figures.Likely.Value)),
        pair is null ? "" : Digits.Signed(pair.Differences[0].Gap),
        pair?.Differences[0].Interval is (double low, double high) ? $"{Digits.Signed(low)} to {Digits.Signed(high)}" : "",
        Digits.Three(finding.Figures.SeMedian),
        Digits.Three(finding.Figures.SeMean),
        Digits.Three(finding.Figures.SumSeMean),
        $"{finding.Summary.Case.Number}",
    ];

    private static string[] PowerRow(string scheme, ResultRow finding) =>
    [
        scheme,
        Palette.Of(finding.Architecture).Text,
        Digits.Percent(finding.Figures[Metrics.PowerSaving]),
        Digits.Percent(finding.Figures[Metrics.CentralSaving]),
        Digits.Percent(finding.Figures[Metrics.EdgeSaving]),
        finding.Figures.PowerW is { } watts ? Digits.Three(watts) : "",
        finding.Figures.MbitPerJoule is { } efficiency ? Digits.Three(efficiency) : "",
    ];
}
