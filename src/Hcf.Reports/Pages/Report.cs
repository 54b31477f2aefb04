using System.Text;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Writes the figures in figures/, and the self-contained report.html, which starts with the main results.</summary>
internal static class Report
{
    public const string FileName = "report.html";

    public static void Write(string folder, RunReader reader, RunSummary run, CancellationToken cancel)
    {
        FigureFolder figures = new(folder);
        AtomicFile.Write(Path.Combine(folder, FileName), stream =>
        {
            StreamWriter html = new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16);
            Page page = new(html, figures, cancel);
            page.Document(run.Contents.Name, () =>
            {
                WriteState(page, run);
                if (run.Cases.Count > 0)
                {
                    WriteAnswer(page, run, SignalSummary.OfAll(reader, cancel));
                    WriteDetails(page, run, new Gallery(reader, run, cancel));
                }

                page.Collapsed("The study", () =>
                {
                    page.Note(
                        "This is the study that was run last, with all defaults. With its input files, it reproduces these results.");
                    page.Code(run.Contents.Toml);
                });
            });
            html.Flush();
        });
    }

    private static void WriteState(Page page, RunSummary run)
    {
        IReadOnlyList<StoredCase> cases = run.Contents.Cases;
        page.Note($"{Wording.Count(cases.Count, "case")} · {Wording.Count(cases.Sum(@case => (long)@case.CountedEpochs), "epoch")} in all"
            + $" · seed {cases[0].Case.Seed} · hcf {run.Contents.Build}");
        Array.ForEach(run.Warnings, warning => page.Element("p", $"Warning: {warning}", " class=\"banner warn\""));
    }

    private static void WriteAnswer(Page page, RunSummary run, SignalSummary[] signals)
    {
        Focus focus = new(run);
        page.Answer(new Headlines(run, focus, signals).Write());
        page.Note("The 95%-likely SE is the 5th percentile over users and epochs. "
            + "Brackets show 95% confidence intervals. Comparisons use paired intervals.");
        page.Element("h2", "Results");
        if (run.Plan is { } plan)
        {
            SweepTables.WritePlan(page, run, plan);
        }
        else if (run.Points is [PointSummary only])
        {
            page.Note("SE is in bit/s/Hz.");
            PointTables.Write(page, only, run.Comparisons.ToLookup(pair => pair.Subject.Source));
        }
        else
        {
            SweepTables.WriteOverview(page, run);
        }

        if (run.Plan is not null || run.Points.Length > 1)
        {
            Array.ForEach(RateNote.Of(run.Cases), page.Note);
        }

        page.Element("h2", "Figures");
        page.Figures(new LeadFigures(run, focus, signals).Draw());
    }

    private static void WriteDetails(Page page, RunSummary run, Gallery gallery)
    {
        page.Element("h2", "Details");
        if (run.Plan is null ? run.Points.Length > 1 : !run.IsPlanAlone)
        {
            PointSummary[] listed = Selection.Evenly(run.Points, Gallery.MaxPoints);
            ILookup<StoredScheme, Comparison> comparisons = run.Comparisons.ToLookup(pair => pair.Subject.Source);
            page.Collapsed(
                listed.Length < run.Points.Length
                    ? $"The tables of {listed.Length} of the {run.Points.Length} points"
                    : "The tables of each sweep point",
                () => Array.ForEach(listed, point => page.Collapsed(point.Label, () => PointTables.Write(page, point, comparisons))));
        }

        foreach ((string title, IEnumerable<Figure> figures) in gallery.Groups())
        {
            page.Links($"More figures: {title}", figures);
        }
    }
}
