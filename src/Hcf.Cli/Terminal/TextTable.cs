namespace Hcf.Cli.Terminal;

/// <summary>Columns of plain text, which are the same on a terminal and in a pipe, and never wrap or cut a cell.</summary>
/// <param name="header">The columns' titles.</param>
/// <param name="textColumns">How many columns, from the left, are aligned left. The rest are aligned right.</param>
internal sealed class TextTable(string[] header, int textColumns)
{
    private readonly List<string[]> _rows = [header];

    public void Add(params string[] cells) => _rows.Add(cells);

    public void WriteTo(TextWriter output)
    {
        int[] widths = [.. header.Select((_, column) => _rows.Max(row => row[column].Length))];
        foreach (string[] row in _rows)
        {
            IEnumerable<string> cells = row.Select((cell, at) => at < textColumns ? cell.PadRight(widths[at]) : cell.PadLeft(widths[at]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }
}
