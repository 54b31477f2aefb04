using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The report's table of all points of a sweep, or of all designs of a plan.</summary>
internal static class SweepTables
{
    private const int MaxRows = 1000, MaxRowsWithoutScroll = 50;

    public static void WriteOverview(Page page, RunSummary run)
    {
        static string Title(string words) =>
            Keys.Find(words) is null ? char.ToUpperInvariant(words[0]) + words[1..] : KeyLabels.Title(words);
        var table = Overview.Of(run, mostSchemeColumns: 4, Se, withMbps: true, Title, architecture => Palette.Of(architecture).Text);
        page.Note("The table shows the 95%-likely SE in bit/s/Hz with its 95% interval, its rate in Mb/s, and the fronthaul payload.");
        Write(page, table, "summary.csv and fronthaul.csv");
    }

    /// <summary>Writes the designs that were tested, with the most expensive first. The chosen design is therefore at the top.</summary>
    public static void WritePlan(Page page, RunSummary run, PlanAnswer plan)
    {
        IReadOnlyList<string> keys = run.Contents.SweptKeys;
        var summaries = run.Cases.ToDictionary(summary => summary.Case);
        Measure[] objective = [.. new[] { Measure.Busiest, Measure.Power }.Where(each => each.Column == plan.Plan.Minimise)];
        string[] Row(JudgedDesign each) => plan.Weakest(summaries.GetValueOrDefault(each.Case)) is not { } se ? [] :
        [
            $"{each.Case.Number}", each.IsSettled ? ValueText.Plain(each.Verdict) : "unfinished",
            Palette.Of(each.Case.Case.Architecture).Text,
            .. keys.Select(each.Case.Case.ValueOf), Digits.Three(each.Design.Cost), Digits.Three(each.Design.PayloadGbps),
            .. objective.Select(_ => Digits.Three(plan.Plan.Objective(each.Design))), Se(se.Likely),
            Digits.Three(se.Mbps(se.Likely.Value)), $"{se.Epochs}",
        ];
        page.Note("Each design ran only until it had a verdict, so most designs have few epochs and a wide interval.");
        Write(
            page,
            new Overview(
                ["Case", "Verdict", "Architecture", .. keys.Select(KeyLabels.Title), "Cost",
                    "Payload (Gb/s)", .. objective.Select(each => each.Title), "95%-likely SE (bit/s/Hz)", "Mb/s", "Epochs"],
                3,
                [.. plan.Designs.Reverse().Select(Row).Where(row => row.Length > 0)]),
            "plan.csv");
        if (objective.Contains(Measure.Power))
        {
            page.Note(EnergyNote.Text(run.Cases));
        }
    }

    private static string Se(LikelySe se) =>
        se.High == 0 ? "0" : $"{Digits.Three(se.Value)} ({Digits.Three(se.Low)} to {Digits.Three(se.High)})";

    private static void Write(Page page, Overview table, string files)
    {
        page.Table(table.Header, table.TextColumns, [.. table.Rows.Take(MaxRows)], scrolls: table.Rows.Count > MaxRowsWithoutScroll);
        if (table.Rows.Count > MaxRowsWithoutScroll)
        {
            page.Note(table.Rows.Count > MaxRows
                ? $"Scroll the table to see the first {MaxRows} of {table.Rows.Count} rows. All rows are in {files}."
                : $"Scroll the table to see all {table.Rows.Count} rows.");
        }
    }
}
