using Hcf.Cli.Terminal;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>Prints how each sites, users and links file was understood.</summary>
internal static class FileReadings
{
    private const int MostNames = 5;

    public static void Print(Study study, TextWriter output)
    {
        foreach (PlacesFile file in study.PlacesFiles)
        {
            var middle = Anchor.Of(file);
            var box = Box.Around(file.Places.Select(place => middle.ToLocal(place.Position)));
            string centre = file.CentralPositions.Length switch
            {
                0 => $"the middle of the {file.Noun}s",
                1 => "the cBS",
                _ => "the middle of the cBSs",
            };
            string[] names = [.. file.Places.Select(place => place.Name).Where(name => name.Length > 0).Select(Wording.Quote)];
            Print(
                output, $"{file.Path}: {Wording.Count(file.Places.Count, file.Noun)}, {file.Format}",
                [
                    .. Columns(file.ColumnsRead, file.ColumnsNotRead, file.Comments),
                    ("names", Wording.All(names, MostNames)),
                    ("extent", $"{Metres(box.Width)} west to east, {Metres(box.Height)} south to north"),
                    ("centre", $"{middle} ({centre})"),
                ]);
        }

        foreach (LinkTable table in study.LinkTables.DistinctBy(table => table.File))
        {
            LinksFile file = table.File;
            GivenLink[] links = table.Links.All.ToArray();
            int sites = links.DistinctBy(link => link.Site).Count();
            int losLinks = links.Count(link => double.IsFinite(link.KFactorDb));
            int empty = file.Rows.Count - links.Length;
            string undefined = file.UnknownGains > 0 ? $", {file.UnknownGains} of them with NaN or a similar value" : "";
            Print(
                output, $"{file.Path}: {Wording.Count(links.Length, "link")}, {file.Format}",
                [
                    .. Columns(file.ColumnsRead, file.ColumnsNotRead, file.Comments),
                    ("between", $"{Wording.Count(sites, "site")} and {Wording.Count(table.Users, "user")}"),
                    ("gains", $"{Decibels(links.Min(link => link.GainDb))} to {Decibels(links.Max(link => link.GainDb))} dB"),
                    ("no path", empty > 0 ? $"{Wording.Count(empty, "row")} without a gain{undefined}" : ""),
                    ("LOS", losLinks > 0 ? Wording.Count(losLinks, "link") : ""),
                    ("epochs", table.Links.Epochs > 1 ? $"{table.Links.Epochs}" : "one, so only the fading changes from epoch to epoch"),
                ]);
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

    private static (string, string)[] Columns(IEnumerable<string> read, IReadOnlyList<string> notRead, IReadOnlyList<int> comments) =>
    [
        ("read", string.Join(", ", read)),
        ("not read", notRead.Count > 0 ? string.Join(", ", notRead) : "none"),
        ("comments", comments.Count > 0 ? $"line {Wording.All(comments.Select(line => $"{line}"))}" : ""),
    ];

    private static void Print(TextWriter output, string title, (string Label, string Text)[] lines)
    {
        output.WriteLine();
        Paragraph.Write(output, "", title);
        foreach ((string label, string text) in lines.Where(line => line.Text.Length > 0))
        {
            Paragraph.Write(output, $"  {label,-10}", text);
        }
    }

    private static string Decibels(double gain) => ValueText.Plain(Math.Round(gain, 1));

    private static string Metres(double length) => length >= 10 ? $"{ValueText.Plain(Math.Round(length, 1))} m" : Wording.Length(length);
}
