namespace Hcf.Reports;

/// <summary>A table that the style sheet can fit to a printed page, and can turn into labelled cards on a narrow screen.</summary>
/// <param name="header">The titles. A line feed marks where a title may be broken.</param>
/// <param name="textColumns">How many columns, from the left, hold words. An empty cell there repeats the cell above it.</param>
internal sealed class HtmlTable(string[] header, int textColumns, List<string[]> rows)
{
    /// <summary>A cell with more characters may be broken anywhere.</summary>
    private const int LongestCell = 40;

    /// <summary>Columns that are empty in every row are left out.</summary>
    private readonly int[] _used = [.. Enumerable.Range(0, header.Length).Where(column => rows.Exists(row => row[column].Length > 0))];

    /// <summary>More than three intervals in a row would not fit a screen, so each goes below its value.</summary>
    private readonly bool _stacks = rows.Exists(row => row[textColumns..].Count(entry => entry.EndsWith(')')) > 3);

    /// <summary>The width in ems with every possible line break. In print, the font shrinks until this width fits.</summary>
    private int Ems => 2 + (int)_used.Sum(column => 1 + Math.Max(
        TextSize.Bold * header[column].Split(' ', '\n').Max(WidthOf), rows.SelectMany(row => Lines(row[column], column)).Max(WidthOf)));

    /// <param name="scrolls">Whether the table has a limited height and a scroll bar on a screen.</param>
    public void Write(TextWriter html, bool scrolls)
    {
        html.Write($"<div class=\"scroll{(scrolls ? " box" : "")}\"><table class=\"results\" style=\"--ems: {Ems}\">\n<thead><tr>");
        Array.ForEach(_used, column => html.Write($"<th{ClassOf(column, "")}>{Title(column, lineBreak: "<wbr>")}</th>"));
        html.Write("</tr></thead>\n");
        string[] labels = [.. header.Select((_, column) => $" data-label=\"{Title(column, lineBreak: "")}\"")];
        string[] above = [.. header.Select(_ => "")];
        foreach (string[] row in rows)
        {
            html.Write("<tr>");
            foreach (int column in _used)
            {
                // A card or a new page has no cell above it, so the repeated text is there, and only a wide screen hides it.
                bool repeats = column < textColumns && row[column].Length == 0;
                string text = repeats ? above[column] : row[column];
                above[column] = text;
                string content = Lines(text, column) is [string value, string interval]
                    ? $"{Markup.Escape(value)} <small>({Markup.Escape(interval)}</small>"
                    : Markup.Escape(text);
                html.Write(text.Length == 0 ? "<td></td>" : $"<td{ClassOf(column, text, repeats)}{labels[column]}>{content}</td>");
            }

            html.Write("</tr>\n");
        }

        html.Write("</table></div>\n");
    }

    private static double WidthOf(string text) => TextSize.WidthOf(text[..Math.Min(text.Length, LongestCell)], 1);

    private string[] Lines(string text, int column) => _stacks && column >= textColumns ? text.Split(" (") : [text];

    private string Title(int column, string lineBreak) =>
        string.Join("/" + lineBreak, header[column].Split("/\n").Select(part => Markup.Escape(part.Replace('\n', ' '))));

    private string ClassOf(int column, string text, bool repeats = false) =>
        $"{(text.Length > LongestCell ? "long" : column < textColumns ? "" : "number")} {(repeats ? "same" : "")}".Trim()
            is { Length: > 0 } names ? $" class=\"{names}\"" : "";
}
