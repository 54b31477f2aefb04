using System.Text;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>Writes report.html, which holds all that it shows, and each of its figures again in figures/.</summary>
internal static class Report
{
    public const string FileName = "report.html";

    private const string Sweep = "The sweep";
    private const string Results = "Results";
    private const string Load = "SE against fronthaul load";
    private const string Study = "The study";

    /// <param name="cases">The summary of each case that has epochs.</param>
    /// <returns>The warnings at its top.</returns>
    public static string[] Write(string folder, RunReader run, IReadOnlyList<CaseSummary> cases, CancellationToken cancel)
    {
        string path = Path.Combine(folder, FileName);
        string[] warnings = [.. RunWarnings.Of(run, cases)];
        FigureFolder figures = new(path);
        AtomicFile.Write(path, stream =>
        {
            StreamWriter html = new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16);
            Page page = new(html, figures, cancel);
            page.Document(run.Contents.Name, () =>
            {
                WriteState(page, run.Contents, warnings);
                if (cases.Count > 0)
                {
                    WriteResults(page, run, cases, cancel);
                }

                page.Chapter(Study);
                page.Note("As it was last run, with every default filled in. With any files that it names, it gives these results again.");
                page.Code(run.Contents.Toml);
            });
            html.Flush();
        });
        figures.RemoveStale();
        return warnings;
    }

    private static void WriteState(Page page, RunContents run, string[] warnings)
    {
        long stored = run.Cases.Sum(@case => (long)@case.CountedEpochs);
        page.Note($"{Wording.Count(run.Cases.Count, "case")} · {Wording.Count(stored, "epoch")} in all · seed {run.Cases[0].Case.Seed}"
            + $" · hcf {run.Build}");
        Array.ForEach(warnings, warning => page.Element("p", $"Warning: {warning}", " class=\"banner warn\""));
    }

    private static void WriteResults(Page page, RunReader run, IReadOnlyList<CaseSummary> cases, CancellationToken cancel)
    {
        SchemeFamily[] families = SchemeFamily.Of(cases[0].Case.Case.Schemes);
        PointSummary[] points = PointSummary.Group(run.Contents.SweptKeys, cases);
        string[] chapters = points.Length switch { 1 => [Results, Load], 2 => [Results, Sweep, Load], _ => [Sweep, Load, Results] };
        page.Contents([.. chapters, Study]);
        foreach (string chapter in chapters)
        {
            page.Chapter(chapter);
            if (chapter == Results)
            {
                new PointChapter(page, run, families, cancel).Write(points);
            }
            else if (chapter == Sweep)
            {
                new SweepChapter(page, run, families).Write(cases);
            }
            else
            {
                string subtitle = Figure.Subtitle(run.Contents.Name, points.Length > 1 ? $"all {points.Length} points" : points[0].Label);
                page.Figures(families.SelectMany(family => LoadFigure.Draw(family, subtitle, Finding.Of(cases, family))));
            }
        }
    }
}
