namespace Hcf.Reports;

/// <summary>A table that the style sheet can fit to a printed page, and can turn into labelled cards on a narrow screen.</summary>
internal static class HtmlTable
{
    /// <summary>A cell with more characters may be broken anywhere.</summary>
    private const int LongestCell = 40;

    /// <summary>Writes a table. Columns that are empty in every row are left out.</summary>
    /// <param name="textColumns">How many columns, from the left, hold words. The others hold numbers.</param>
    /// <param name="scrolls">Whether the table has a limited height and a scroll bar on a screen.</param>
    public static void Write(TextWriter html, string[] header, int textColumns, List<string[]> rows, bool scrolls)
    {
        int[] used = [.. Enumerable.Range(0, header.Length).Where(column => rows.Exists(row => row[column].Length > 0))];

        // More than three intervals in a row would not fit a screen, so each goes below its value.
        bool stacks = rows.Exists(row => row[textColumns..].Count(entry => entry.EndsWith(')')) > 3);
        string[] Parts(string text, int column) => stacks && column >= textColumns ? text.Split(" (") : [text];

        // The width in ems with every possible line break. In print, the font shrinks until this width fits.
        double ems = used.Sum(column => 1 + Math.Max(
            TextSize.Bold * header[column].Split(' ', '\n').Max(WidthOf), rows.SelectMany(row => Parts(row[column], column)).Max(WidthOf)));
        html.Write($"<div class=\"scroll{(scrolls ? " box" : "")}\"><table class=\"results\" style=\"--ems: {(int)ems + 2}\">\n");
        html.Write("<thead><tr>");
        foreach (int column in used)
        {
            html.Write($"<th{ClassOf(column, "")}>{TitleOf(column, lineBreak: "<wbr>")}</th>");
        }

        html.Write("</tr></thead>\n");
        string[] titles = [.. header.Select((_, column) => TitleOf(column, lineBreak: ""))];
        foreach (string[] row in rows)
        {
            html.Write("<tr>");
            foreach (int column in used)
            {
                string text = Parts(row[column], column) is [string value, string interval]
                    ? $"{Markup.Escape(value)} <small>({Markup.Escape(interval)}</small>"
                    : Markup.Escape(row[column]);
                html.Write($"<td{(text.Length == 0 ? "" : $"{ClassOf(column, row[column])} data-label=\"{titles[column]}\"")}>{text}</td>");
            }

            html.Write("</tr>\n");
        }

        html.Write("</table></div>\n");

        string TitleOf(int column, string lineBreak) =>
            string.Join("/" + lineBreak, header[column].Split("/\n").Select(part => Markup.Escape(part.Replace('\n', ' '))));

        string ClassOf(int column, string text) =>
            text.Length > LongestCell ? " class=\"long\"" : column < textColumns ? "" : " class=\"number\"";
    }

    private static double WidthOf(string text) => TextSize.WidthOf(text[..Math.Min(text.Length, LongestCell)], 1);
}
