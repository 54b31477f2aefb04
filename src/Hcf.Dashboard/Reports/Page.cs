namespace Hcf.Dashboard;

/// <summary>Streams the elements of report.html. Every text that it is given is escaped.</summary>
internal sealed class Page(TextWriter html, FigureFolder folder, CancellationToken cancel)
{
    /// <summary>Everything between the page's head and its end.</summary>
    public void Document(string title, Action body)
    {
        html.Write("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
        html.Write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        html.Write("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
        html.Write($"<title>{Markup.Escape(title)}</title>\n<style>\n{Asset.Read("page.css")}</style>\n<main>\n");
        Element("h1", title);
        body();
        html.Write("</main>\n</html>\n");
    }

    /// <param name="attributes">Markup, with a space before it.</param>
    public void Element(string tag, string text, string attributes = "") =>
        html.Write($"<{tag}{attributes}>{Markup.Escape(text)}</{tag}>\n");

    public void Note(string text) => Element("p", text, " class=\"note\"");

    public void Contents(string[] chapters) =>
        html.Write($"<nav>{string.Join(' ', chapters.Select(name => $"<a href=\"#{Anchor(name)}\">{name}</a>"))}</nav>\n");

    public void Chapter(string name) => Element("h2", name, $" id=\"{Anchor(name)}\"");

    /// <summary>A part that the reader can fold away. Without a title it is just its content.</summary>
    public void Fold(string title, bool open, Action content)
    {
        html.Write(title.Length == 0 ? "" : $"<details{(open ? " open" : "")}><summary>{Markup.Escape(title)}</summary>\n");
        content();
        html.Write(title.Length == 0 ? "" : "</details>\n");
    }

    public void Code(string text) => html.Write($"<pre>{string.Join('\n', text.TrimEnd().Split('\n').Select(Markup.Escape))}</pre>\n");

    public void Figures(IEnumerable<Figure> figures)
    {
        html.Write("<div class=\"figures\">\n");
        Figure[] all = [.. figures];
        foreach (Figure figure in all.Where(each => !each.IsTwin).Concat(all.Where(each => each.IsTwin)))
        {
            cancel.ThrowIfCancellationRequested();
            html.Write(folder.Add(figure));
        }

        html.Write("</div>\n");
    }

    /// <summary>Columns that are empty in every row are left out.</summary>
    /// <param name="textColumns">How many columns, from the left, hold words. The others hold numbers.</param>
    public void Table(string[] header, int textColumns, List<string[]> rows)
    {
        bool[] used = new bool[header.Length];
        for (int column = 0; column < header.Length; column++)
        {
            used[column] = rows.Exists(row => row[column].Length > 0);
        }

        html.Write("<div class=\"scroll\"><table>\n");
        Row("th", header);
        rows.ForEach(row => Row("td", row));
        html.Write("</table></div>\n");

        void Row(string tag, string[] cells)
        {
            html.Write("<tr>");
            for (int column = 0; column < cells.Length; column++)
            {
                string kind = column < textColumns ? "" : " class=\"number\"";
                html.Write(used[column] ? $"<{tag}{kind}>{Markup.Escape(cells[column])}</{tag}>" : "");
            }

            html.Write("</tr>\n");
        }
    }

    private static string Anchor(string chapter) => chapter.Split(' ')[^1].ToLowerInvariant();
}
