using System.Text;
using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>A run's figures/ folder. It gives each figure a file, and removes only files that the last report linked to.</summary>
internal sealed class FigureFolder
{
    private const string Link = "<figcaption><a href=\"figures/";
    private const int LongestName = 120;

    private readonly string _folder;
    private readonly HashSet<string> _written = [];
    private readonly List<string> _earlier = [];

    /// <param name="report">The page that is about to be replaced.</param>
    public FigureFolder(string report)
    {
        _folder = Directory.CreateDirectory(Path.Combine(Path.GetDirectoryName(report)!, "figures")).FullName;
        foreach (string line in File.Exists(report) ? File.ReadLines(report) : [])
        {
            if (line.StartsWith(Link, StringComparison.Ordinal)
                && line[Link.Length..].Split(".svg\"") is [string name, _] && name == Slug(name))
            {
                _earlier.Add(name);
            }
        }
    }

    /// <summary>Writes a figure's file, and returns the HTML that shows the figure and links to that file.</summary>
    public string Add(Figure figure)
    {
        string slug = Slug(FileNames.Cut(figure.Name, LongestName)), name = slug;
        for (int twin = 2; !_written.Add(name); twin++)
        {
            name = $"{slug}-{twin}";
        }

        AtomicFile.Write(PathOf(name), file => file.Write(Encoding.UTF8.GetBytes(figure.Svg)));
        return $"<figure>\n{figure.Svg}{Link}{name}.svg\">{name}.svg</a></figcaption></figure>\n";
    }

    public void RemoveStale()
    {
        foreach (string name in _earlier)
        {
            if (!_written.Contains(name))
            {
                File.Delete(PathOf(name));
            }
        }
    }

    private static string Slug(string text) => FileNames.Slug(text, keep: "._");

    private string PathOf(string name) => Path.Combine(_folder, name + ".svg");
}
