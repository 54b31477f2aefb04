using System.Globalization;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Terminal;

/// <summary>What a run prints at its end: the 95%-likely SE and the fronthaul load, or a plan's answer.</summary>
internal static class ResultTables
{
    private const int MostRows = 100;

    public static void Write(TextWriter output, RunSummary run, string folder)
    {
        string name = Wording.Printable(run.Contents.Name);
        if (run.Plan is { } plan)
        {
            WritePlan(output, run, plan, folder);
            return;
        }

        output.WriteLine($"{name}: 95%-likely SE in bit/s/Hz, and fronthaul load");
        output.WriteLine();
        if (run.Points is [PointSummary point])
        {
            output.WriteLine(point.Label.Length > 0 ? $"== {Wording.Printable(point.Label)} ({point.Epochs})" : $"== {point.Epochs}");
            SeTable(point.Cases).WriteTo(output);
            WriteNotes(output, RateNote.Of(point.Cases));
            output.WriteLine();
            LoadTable(point).WriteTo(output);
            WriteNotes(output, CellNote.Of(point.Cases));
        }
        else if (run.Points.Length > 0)
        {
            WriteSweep(output, run);
        }

        output.WriteLine();
    }

    private static void WritePlan(TextWriter output, RunSummary run, PlanAnswer plan, string folder)
    {
        foreach (string paragraph in PlanText.Paragraphs(plan, run.Cases))
        {
            Array.ForEach([.. Wording.Wrap(Wording.Printable(paragraph), Paragraph.Width, "", ""), ""], output.WriteLine);
        }

        WriteNotes(output, RateNote.Of(run.Cases));
        if (plan.Chosen is not null)
        {
            output.WriteLine($"Run it with: hcf run {Wording.Printable(Wording.ShellWord(Path.Combine(folder, ChosenStudy.FileName)))}");
        }
    }

    private static void WriteSweep(TextWriter output, RunSummary run)
    {
        // If the Mb/s columns make the table too wide and all cases have the same bandwidth, a note replaces the columns.
        double[] bandwidths = [.. run.Cases.Select(summary => summary.Case.Case.UsefulMhz).Distinct()];
        (TextTable table, int rows) = SweepTable(run, withMbps: true);
        bool hasMbps = table.Width <= Paragraph.Width || bandwidths.Length > 1;
        (hasMbps ? table : SweepTable(run, withMbps: false).Table).WriteTo(output);
        output.WriteLine();
        string[] notes =
        [
            $"Each case has {PointSummary.EpochsOf(run.Cases)}. ± is the farther end of the 95% interval.",
            hasMbps ? ""
                : "The Mb/s columns do not fit here, and are in summary.csv. "
                    + $"1 bit/s/Hz is {ValueText.Plain(Math.Round(bandwidths[0], 6))} Mb/s.",
            .. RateNote.Of(run.Cases),
            .. CellNote.Of(run.Cases),
            rows > MostRows ? $"Not shown: {Wording.Count(rows - MostRows, "more row")}. summary.csv and fronthaul.csv have all." : "",
        ];
        WriteNotes(output, Array.FindAll(notes, note => note.Length > 0));
    }

    /// <summary>A long note is broken between its sentences, so that a key and its value stay together.</summary>
    private static void WriteNotes(TextWriter output, string[] notes)
    {
        foreach (string note in notes)
        {
            output.WriteLine(
                note.Length <= Paragraph.Width ? note : note.Replace(". ", "." + Environment.NewLine, StringComparison.Ordinal));
        }
    }

    private static (TextTable Table, int Rows) SweepTable(RunSummary run, bool withMbps)
    {
        static string Se(LikelySe se) =>
            se.Value == 0 ? (se.High == 0 ? "0" : $"0 ±{Digits.Three(se.High)}") : $"{Digits.Three(se.Value)} {Margin(se),4}";
        static string Margin(LikelySe se) => string.Create(
            CultureInfo.InvariantCulture, $"±{Math.Ceiling(100 * Math.Max(se.High - se.Value, se.Value - se.Low) / se.Value):0}%");
        static string Title(string words) => words == "architecture" ? "arch." : words.Replace(".", ".\n", StringComparison.Ordinal);
        var overview = Overview.Of(
            run, mostSchemeColumns: 3, Se, withMbps, run.Contents.Columns, key => Title(key.Name), Title, architecture => architecture);
        TextTable table = new(overview.Header, overview.TextColumns);
        foreach (string[] row in overview.Rows.Take(MostRows))
        {
            table.Add(Array.ConvertAll(row, cell => Wording.Printable(Wording.Shorten(cell))));
        }

        return (table, overview.Rows.Count);
    }

    private static TextTable SeTable(CaseSummary[] cases)
    {
        TextTable table = new(["scheme", "arch.", "SE", "95% interval", "Mb/s"], textColumns: 2);
        var rows = cases.SelectMany(summary => summary.Schemes, (summary, metrics) => (summary.Case.Case.Architecture, Metrics: metrics));
        foreach (var scheme in rows.GroupBy(row => row.Metrics.Scheme.Name))
        {
            string name = scheme.Key;
            foreach ((string architecture, SchemeSummary metrics) in scheme)
            {
                (double se, double low, double high) = metrics.Likely;
                table.Add(name, architecture, Digits.Three(se),
                    $"{Digits.Three(low),7} to {Digits.Three(high),7}", Digits.Three(metrics.Mbps(se)));
                name = "";
            }
        }

        return table;
    }

    private static TextTable LoadTable(PointSummary point)
    {
        bool isIdeal = point.Cases.All(summary => summary.Case.Case.LinksAreIdeal);
        bool hasBackhaul = FronthaulSummary.HasBackhaul(point.Cases);
        bool hasFailures = FronthaulSummary.HasFailures(point.Cases);
        string saving = point.HasCfReference ? "saving against cf" : "";
        string busiest = FronthaulSummary.HasStreams(point.Cases) ? "busiest link" : "";
        TextTable table = new(
            [
                "fronthaul", "processing", "links", "payload Gb/s", busiest, saving, isIdeal ? "" : "late", isIdeal ? "" : "lost",
                hasBackhaul ? "between cells" : "", hasFailures ? "cut off" : "",
            ],
            textColumns: 2);
        foreach (CaseSummary summary in point.Cases)
        {
            foreach (FronthaulSummary load in summary.Fronthaul)
            {
                table.Add(
                    summary.Case.Case.Architecture,
                    load.ProcessingName,
                    load[Metrics.Links].ToString("0.#", CultureInfo.InvariantCulture),
                    load[Metrics.PayloadGbps].ToString("0.00", CultureInfo.InvariantCulture),
                    busiest.Length > 0 && load.ValueOf(Metrics.BusiestLinkGbps, summary.Case.Case) is { } most
                        ? Digits.Three(most)
                        : "",
                    Digits.Saving(point.SavingAgainstCf(load)),
                    isIdeal ? "" : Digits.Share(load[Metrics.LateShare]),
                    isIdeal ? "" : Digits.Share(load[Metrics.LostShare]),
                    hasBackhaul ? load[Metrics.BackhaulGbps].ToString("0.00", CultureInfo.InvariantCulture) : "",
                    hasFailures ? Digits.Share(load[Metrics.CutOffShare]) : "");
            }
        }

        return table;
    }
}
