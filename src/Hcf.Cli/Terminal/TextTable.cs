namespace Hcf.Cli.Terminal;

/// <summary>A table of plain text. It is the same on a terminal and in a pipe, and never wraps or truncates a cell.</summary>
/// <param name="header">The column titles, which may contain line feeds. A column that is completely empty is omitted.</param>
/// <param name="textColumns">How many columns, from the left, are aligned left. The rest are aligned right.</param>
internal sealed class TextTable(string[] header, int textColumns)
{
    private const string Gap = "  ";

    private readonly List<(string[] Cells, string? Note)> _rows = [.. TitleRows(header).Select(row => (row, (string?)null))];
    private readonly int[] _widths = Array.ConvertAll(header, title => title.Split('\n').Max(line => line.Length));

    public int Width => _widths.Where(width => width > 0).Sum(width => width + Gap.Length) - Gap.Length;

    public void Add(params string[] cells)
    {
        _rows.Add((cells, null));
        for (int at = 0; at < cells.Length; at++)
        {
            _widths[at] = Math.Max(_widths[at], cells[at].Length);
        }
    }

    /// <summary>Adds a line that belongs to no column.</summary>
    public void AddNote(string text) => _rows.Add(([], text));

    public void WriteTo(TextWriter output)
    {
        foreach ((string[] row, string? note) in _rows)
        {
            IEnumerable<string> cells = row.Select((cell, at) => at < textColumns ? cell.PadRight(_widths[at]) : cell.PadLeft(_widths[at]));
            if (note is null)
            {
                output.WriteLine(string.Join(Gap, cells.Where(cell => cell.Length > 0)).TrimEnd());
            }
            else
            {
                Paragraph.Write(output, "", note);
            }
        }
    }

    /// <summary>The rows of the header. Each title is aligned with the bottom row.</summary>
    private static IEnumerable<string[]> TitleRows(string[] titles)
    {
        string[][] lines = Array.ConvertAll(titles, title => title.Split('\n'));
        int rows = lines.Max(title => title.Length);
        return Enumerable.Range(0, rows)
            .Select(row => Array.ConvertAll(lines, title => title.ElementAtOrDefault(row - rows + title.Length) ?? ""));
    }
}
