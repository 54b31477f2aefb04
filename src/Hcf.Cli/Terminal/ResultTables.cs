using System.Globalization;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Terminal;

/// <summary>What a run prints at its end: for each point of the sweep, the 95%-likely SE and the fronthaul load.</summary>
internal static class ResultTables
{
    private const int MostPoints = 12;

    public static void Write(TextWriter output, RunContents run, IReadOnlyList<CaseSummary> summaries)
    {
        PointSummary[] points = PointSummary.Group(run.SweptKeys, summaries);
        output.WriteLine($"{Wording.Printable(run.Name)}: 95%-likely SE in bit/s/Hz, and fronthaul load");
        foreach (PointSummary point in points.Take(MostPoints))
        {
            output.WriteLine();
            output.WriteLine(point.Label.Length > 0 ? $"== {Wording.Printable(point.Label)} ({point.Epochs})" : $"== {point.Epochs}");
            SeTable(point.Cases).WriteTo(output);
            output.WriteLine();
            LoadTable(point).WriteTo(output);
        }

        output.WriteLine();
        if (points.Length > MostPoints)
        {
            output.WriteLine($"summary.csv and fronthaul.csv have {Wording.Count(points.Length - MostPoints, "more point")} of the sweep.");
        }
    }

    private static TextTable SeTable(CaseSummary[] cases)
    {
        TextTable table = new(["scheme", "architecture", "SE", "95% interval"], textColumns: 2);
        var rows = cases.SelectMany(
            summary => summary.Schemes, (summary, scheme) => (summary.Case.Case.Architecture, scheme.Scheme, scheme.Likely));
        foreach (var scheme in rows.GroupBy(row => row.Scheme.Name))
        {
            string name = scheme.Key;
            foreach ((string architecture, _, LikelySe se) in scheme)
            {
                table.Add(name, architecture, Digits.Three(se.Value), $"{Digits.Three(se.Low),8} to {Digits.Three(se.High),8}");
                name = "";
            }
        }

        return table;
    }

    private static TextTable LoadTable(PointSummary point)
    {
        bool isIdeal = point.Cases.All(summary => summary.Case.Case.Fronthaul.LinksAreIdeal);
        string saving = point.HasYardstick ? "saving against cf" : "";
        TextTable table =
            new(["fronthaul", "processing", "links", "payload Gb/s", saving, isIdeal ? "" : "late", isIdeal ? "" : "lost"], textColumns: 2);
        foreach (CaseSummary summary in point.Cases)
        {
            foreach (FronthaulSummary load in summary.Fronthaul)
            {
                table.Add(
                    summary.Case.Case.Architecture,
                    load.ProcessingName,
                    load[FronthaulFigure.Links].ToString("0.#", CultureInfo.InvariantCulture),
                    load[FronthaulFigure.PayloadGbps].ToString("0.00", CultureInfo.InvariantCulture),
                    Digits.Percent(point.SavingAgainstCf(load)),
                    isIdeal ? "" : Digits.Share(load[FronthaulFigure.LateShare]),
                    isIdeal ? "" : Digits.Share(load[FronthaulFigure.LostShare]));
            }
        }

        return table;
    }
}
