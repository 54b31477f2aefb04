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
        IGrouping<string, CaseSummary>[] points = [.. summaries.GroupBy(summary => PointOf(summary.Case.Case, run.SweptKeys))];
        output.WriteLine($"{Wording.Printable(run.Name)}: 95%-likely SE in bit/s/Hz, and fronthaul load");
        foreach (IGrouping<string, CaseSummary> point in points.Take(MostPoints))
        {
            string epochs = point.DistinctBy(summary => summary.Epochs).Count() == 1
                ? Wording.Count(point.First().Epochs, "epoch")
                : "epochs: " + string.Join(", ", point.Select(summary => $"{summary.Case.Case.Architecture} {summary.Epochs}"));
            output.WriteLine();
            output.WriteLine(point.Key.Length > 0 ? $"== {point.Key} ({epochs})" : $"== {epochs}");
            SeTable([.. point]).WriteTo(output);
            output.WriteLine();
            LoadTable([.. point]).WriteTo(output);
        }

        output.WriteLine();
        if (points.Length > MostPoints)
        {
            output.WriteLine($"summary.csv and fronthaul.csv have {Wording.Count(points.Length - MostPoints, "more point")} of the sweep.");
        }
    }

    /// <summary>Three significant digits, with an exponent below 0.001.</summary>
    public static string Figure(double value)
    {
        string scientific = value.ToString("0.00e0", CultureInfo.InvariantCulture);
        int exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('e', StringComparison.Ordinal) + 1), CultureInfo.InvariantCulture);
        return value == 0 ? "0"
            : exponent < -3 ? scientific
            : value.ToString($"F{Math.Max(0, 2 - exponent)}", CultureInfo.InvariantCulture);
    }

    private static string PointOf(Case @case, IReadOnlyList<string> keys) =>
        Wording.Printable(string.Join(", ", keys.Select(key => $"{key} = {@case.ValueOf(key)}")));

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
                table.Add(name, architecture, Figure(se.Value), $"{Figure(se.Low),8} to {Figure(se.High),8}");
                name = "";
            }
        }

        return table;
    }

    private static TextTable LoadTable(CaseSummary[] cases)
    {
        // The yardstick is CF as the paper has it, with central processing, wherever the study has that.
        FronthaulSummary? cf = cases.FirstOrDefault(summary => summary.Case.Case.Architecture == "cf")?.Fronthaul[0];
        double yardstick = cf?[FronthaulFigure.PayloadGbps] ?? 0;
        TextTable table =
            new(["fronthaul", "processing", "links", "payload Gb/s", yardstick > 0 ? "saving against cf" : ""], textColumns: 2);
        foreach ((CaseSummary summary, FronthaulSummary load) in cases.SelectMany(summary => summary.Fronthaul, ValueTuple.Create))
        {
            double gbps = load[FronthaulFigure.PayloadGbps];
            table.Add(
                summary.Case.Case.Architecture,
                load.ProcessingName,
                load[FronthaulFigure.Links].ToString("0.#", CultureInfo.InvariantCulture),
                gbps.ToString("0.00", CultureInfo.InvariantCulture),
                yardstick > 0 && !ReferenceEquals(load, cf) ? (1 - (gbps / yardstick)).ToString("0.#%", CultureInfo.InvariantCulture) : "");
        }

        return table;
    }
}
