using System.Text.Json;
using System.Text.Json.Nodes;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Terminal;

internal static class ComparisonText
{
    public static void WriteJson(Stream output, Comparison[] comparisons)
    {
        using (Utf8JsonWriter json = new(output, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            new JsonArray(
            [
                .. comparisons.SelectMany(pair => pair.Differences, (pair, each) => new JsonObject
                {
                    ["scheme"] = pair.Subject.Scheme.Name,
                    ["measure"] = each.Measure,
                    ["value"] = each.Value,
                    ["against"] = each.Against,
                    ["difference"] = each.Delta,
                    ["low"] = each.Interval?.Low,
                    ["high"] = each.Interval?.High,
                    ["paired"] = pair.IsPaired,
                }),
            ]).WriteTo(json);
        }

        output.Write("\n"u8);
    }

    public static void WriteTable(TextWriter output, string first, string second, Comparison[] comparisons)
    {
        bool isPaired = comparisons[0].IsPaired;
        Paragraph.Write(output, "A: ", first);
        Paragraph.Write(output, "B: ", second);
        output.WriteLine($"A minus B in bit/s/Hz, with {(isPaired ? "paired" : "unpaired")} 95% intervals");
        TextTable table = new(["", "A", "B", "A minus B", "95% interval", "higher"], textColumns: 1);
        foreach (Comparison pair in comparisons)
        {
            SchemeSummary a = pair.Subject;
            SchemeSummary b = pair.Against;
            table.AddNote("");
            table.AddNote($"{a.Scheme}{(a.Scheme.Equals(b.Scheme) ? "" : $" minus {b.Scheme}")}, "
                + $"{Wording.Count(a.Epochs, "epoch")}{(a.Epochs == b.Epochs ? "" : $" against {b.Epochs}")}");
            foreach (Difference each in pair.Differences)
            {
                table.Add(
                    "  " + each.Measure, Digits.Three(each.Value), Digits.Three(each.Against), Digits.Signed(each.Delta),
                    each.Interval is (double low, double high) ? $"{Digits.Signed(low),8} to {Digits.Signed(high),8}" : "none",
                    each.Interval switch { { Low: > 0 } => "A", { High: < 0 } => "B", { Low: 0, High: 0 } => "equal", _ => "unclear" });
            }
        }

        output.WriteLine();
        table.WriteTo(output);
    }
}
