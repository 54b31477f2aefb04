using System.Text;
using Hcf.Results;

namespace Hcf.Reports;

/// <summary>A run's figures/ folder, with one file for each figure.</summary>
internal sealed class FigureFolder(string runFolder)
{
    public const string Name = "figures";

    /// <summary>The prefixes of the HTML lines that link to a figure.</summary>
    public const string Caption = "<figcaption><a href=\"figures/", Item = "<li><a href=\"figures/";

    /// <summary>The prefix of a line that links to a map of <see cref="MapsIn"/>.</summary>
    public const string Map = "<li class=\"map\"><a href=\"figures/";

    private const int LongestName = 120;

    private readonly string _folder = Directory.CreateDirectory(Path.Combine(runFolder, Name)).FullName;
    private readonly Dictionary<string, string> _written = [];

    /// <summary>The names of the figures that a page links to, without the file extension.</summary>
    public static IEnumerable<string> LinkedBy(string report)
    {
        foreach (string line in File.Exists(report) ? File.ReadLines(report) : [])
        {
            if (Array.Find([Caption, Item], link => line.StartsWith(link, StringComparison.Ordinal)) is { } start
                && line[start.Length..].Split(".svg\"") is [string name, _] && name == Slug(name))
            {
                yield return name;
            }
        }
    }

    public static bool LinksToMap(string line) => line.StartsWith(Map, StringComparison.Ordinal);

    /// <summary>The file names of the maps that <c>hcf coverage</c> and <c>hcf links</c> wrote into a run's folder.</summary>
    public static string[] MapsIn(string runFolder) =>
        new DirectoryInfo(Path.Combine(runFolder, Name)) is not { Exists: true, LinkTarget: null } figures ? [] :
        [
            .. figures.EnumerateFiles("coverage-*.svg").Concat(figures.EnumerateFiles("links-case-*.svg"))
                .Where(file => file.LinkTarget is null && file.Name == Slug(file.Name))
                .Select(file => file.Name).Order(StringComparer.Ordinal),
        ];

    /// <summary>Writes a figure's file, and returns the file's name. Figures with the same name are equal and share one file.</summary>
    public string Add(Figure figure)
    {
        string slug = Slug(FileNames.Cut(figure.Name, LongestName));
        string name = slug;
        for (int suffix = 2; _written.GetValueOrDefault(name, figure.Name) != figure.Name; suffix++)
        {
            name = $"{slug}-{suffix}";
        }

        if (_written.TryAdd(name, figure.Name))
        {
            AtomicFile.Write(PathOf(name), file => file.Write(Encoding.UTF8.GetBytes(figure.Svg)));
        }

        return name + ".svg";
    }

    private static string Slug(string text) => FileNames.Slug(text, keep: "._");

    private string PathOf(string name) => Path.Combine(_folder, name + ".svg");
}
