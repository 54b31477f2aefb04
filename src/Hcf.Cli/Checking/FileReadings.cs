using Hcf.Cli.Terminal;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>Prints how each sites and users file was understood.</summary>
internal static class FileReadings
{
    private const int MostNames = 5;

    public static void Print(Study study, TextWriter output)
    {
        foreach (PlacesFile file in study.PlacesFiles)
        {
            var middle = Anchor.Of(file);
            var box = Box.Around(file.Places.Select(place => middle.Measure(place.Position)));
            Place? central = file.Places.FirstOrDefault(place => place.IsCentral);
            string[] names = [.. file.Places.Select(place => place.Name).Where(name => name.Length > 0).Select(Wording.Quote)];
            (string Label, string Text)[] lines =
            [
                ("read", string.Join(", ", file.ColumnsRead)),
                ("not read", file.ColumnsNotRead.Count > 0 ? string.Join(", ", file.ColumnsNotRead) : "none"),
                ("comments", file.Comments.Count > 0 ? $"line {Wording.All(file.Comments.Select(line => $"{line}"))}" : ""),
                ("names", Wording.All(names, MostNames)),
                ("extent", $"{Metres(box.Width)} west to east, {Metres(box.Height)} south to north"),
                ("centre", $"{middle} ({(central is null ? $"the middle of the {file.Noun}s" : "the cBS")})"),
            ];
            output.WriteLine();
            Paragraph.Write(output, "", $"{file.Path}: {Wording.Count(file.Places.Count, file.Noun)}, {file.Format}");
            foreach ((string label, string text) in lines.Where(line => line.Text.Length > 0))
            {
                Paragraph.Write(output, $"  {label,-10}", text);
            }
        }

        string[] centres =
            [.. study.Cases.Where(@case => @case.Places is not null).Select(@case => @case.Anchor?.ToString() ?? "the origin").Distinct()];
        if (centres.Length > 0)
        {
            output.WriteLine();
            string where = centres is [var only] ? only : Wording.All(centres.Select(each => $"({each})"));
            Paragraph.Write(output, "", $"The area is centred on {where}.");
        }
    }

    private static string Metres(double length) => length >= 10 ? $"{ValueText.Plain(Math.Round(length, 1))} m" : Wording.Length(length);
}
