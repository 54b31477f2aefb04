using System.Text;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Writes the figures in figures/, and the self-contained report.html, which starts with the main results.</summary>
internal static class Report
{
    public const string FileName = "report.html";

    private const int MaxFigures = 12;

    /// <param name="maps">The result of <see cref="FigureFolder.MapsIn"/> for the run's own folder.</param>
    public static void Write(string folder, RunReader reader, RunSummary run, string[] maps, CancellationToken cancel)
    {
        FigureFolder figures = new(folder);
        AtomicFile.Write(Path.Combine(folder, FileName), stream =>
        {
            StreamWriter html = new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16);
            Page page = new(html, figures, cancel);
            page.Document(run.Contents.Name, () =>
            {
                IReadOnlyList<StoredCase> cases = run.Contents.Cases;
                page.Note($"{Wording.Count(cases.Count, "case")} · {Wording.Count(cases.Sum(each => (long)each.CountedEpochs), "epoch")} "
                    + $"in all · seed {cases[0].Case.Seed} · hcf {run.Contents.Build}");
                if (run.Cases.Count > 0)
                {
                    WriteResults(page, reader, run, maps, cancel);
                }
                else
                {
                    page.Warnings(run.Warnings);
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

    private static void WriteResults(Page page, RunReader reader, RunSummary run, string[] maps, CancellationToken cancel)
    {
        Question question = new(run);
        SignalSummary[] signals = SignalSummary.OfAll(reader, cancel);
        Figure[] figures = [.. new LeadFigures(run, question, signals).Draw()];
        page.Answer(run.Warnings, new Answer(run, question, signals).Paragraphs(), figures.FirstOrDefault());
        page.Note("The 95%-likely SE is the 5th percentile over users and epochs. Brackets show 95% confidence intervals. "
            + "Two values tie if the paired 95% interval of their difference includes 0, or if they round to the same number.");
        Array.ForEach(CellNote.Of(run.Cases), page.Note);
        if (figures.Length > 1)
        {
            page.Element("h2", "Figures");
            page.Figures(figures.Take(1..MaxFigures));
        }

        if (maps.Length > 0)
        {
            page.Element("h2", "Maps");
            page.Note("The commands hcf coverage and hcf links drew these maps. After you extend the run, repeat those commands.");
            page.LinksToMaps(maps);
        }

        WriteTables(page, run, question);
        WriteDetails(
            page, run, new Gallery(reader, run, cancel).Groups().Prepend(("what else the sweep changes", figures.Skip(MaxFigures))));
    }

    private static void WriteTables(Page page, RunSummary run, Question question)
    {
        page.Element("h2", "Results");
        SweepTables tables = new(page, run);
        if (run.Plan is { } plan)
        {
            tables.WritePlan(plan);
        }

        if (run.Plan is null || question.GoesBeyond(run.Plan.Plan))
        {
            tables.WriteAsked(question);
        }

        if (run is { Plan: null, Points: [PointSummary only] })
        {
            page.Note("SE is in bit/s/Hz.");
            PointTables.Write(page, only, run.Comparisons.ToLookup(pair => pair.Subject.Source));
        }
        else
        {
            if (run.Plan is null)
            {
                tables.WriteOverview();
            }

            Array.ForEach(RateNote.Of(run.Cases), page.Note);
        }

        tables.WriteSteps();
    }

    private static void WriteDetails(Page page, RunSummary run, IEnumerable<(string, IEnumerable<Figure>)> groups)
    {
        page.Element("h2", "Details", " class=\"details\"");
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

        foreach ((string title, IEnumerable<Figure> figures) in groups)
        {
            page.Links($"More figures: {title}", figures);
        }
    }
}
