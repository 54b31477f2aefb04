namespace Hcf.Reports;

/// <summary>Streams the elements of report.html. Every text that it is given is escaped.</summary>
internal sealed class Page(TextWriter html, FigureFolder folder, CancellationToken cancel)
{
    /// <summary>Writes the whole HTML document. <paramref name="body"/> writes the content.</summary>
    public void Document(string title, Action body)
    {
        html.Write("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
        html.Write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        html.Write("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
        html.Write($"<title>{Markup.Escape(title)}</title>\n<style>\n{Assets.OfReports.Read("page.css")}</style>\n<main>\n");
        Element("h1", title);
        body();
        html.Write("</main>\n</html>\n");
    }

    /// <param name="attributes">Raw attributes, starting with a space.</param>
    public void Element(string tag, string text, string attributes = "") =>
        html.Write($"<{tag}{attributes}>{Markup.Escape(text)}</{tag}>\n");

    public void Note(string text) => Element("p", text, " class=\"note\"");

    public void Answer(IEnumerable<string> sentences) =>
        html.Write($"<div class=\"answer\">\n{string.Concat(sentences.Select(text => $"<p>{Markup.Escape(text)}</p>\n"))}</div>\n");

    public void Collapsed(string title, Action content)
    {
        html.Write($"<details><summary>{Markup.Escape(title)}</summary>\n");
        content();
        html.Write("</details>\n");
    }

    public void Code(string text) => html.Write($"<pre>{string.Join('\n', text.TrimEnd().Split('\n').Select(Markup.Escape))}</pre>\n");

    public void Figures(IEnumerable<Figure> figures)
    {
        html.Write("<div class=\"figures\">\n");
        foreach (Figure figure in figures)
        {
            html.Write($"<figure>\n{figure.Svg}{Save(figure, FigureFolder.Caption)}</figcaption></figure>\n");
        }

        html.Write("</div>\n");
    }

    /// <summary>Writes the figures' files, and links to them in a collapsed section. Without figures, it writes nothing.</summary>
    public void Links(string title, IEnumerable<Figure> figures)
    {
        if (string.Concat(figures.Select(figure => Save(figure, FigureFolder.Item) + "</li>\n")) is { Length: > 0 } items)
        {
            Collapsed(title, () => html.Write($"<ul>\n{items}</ul>\n"));
        }
    }

    /// <summary>Writes a table. Columns that are empty in every row are left out.</summary>
    /// <param name="textColumns">How many columns, from the left, hold words. The others hold numbers.</param>
    /// <param name="scrolls">Whether the table has a limited height and a scroll bar.</param>
    public void Table(string[] header, int textColumns, List<string[]> rows, bool scrolls = false)
    {
        bool[] used = new bool[header.Length];
        for (int column = 0; column < header.Length; column++)
        {
            used[column] = rows.Exists(row => row[column].Length > 0);
        }

        // More than three intervals in a row would not fit a screen, so each goes below its value.
        bool stacks = rows.Exists(row => row[textColumns..].Count(entry => entry.EndsWith(')')) > 3);
        html.Write($"<div class=\"scroll{(scrolls ? " box" : "")}\"><table>\n");
        Row("th", header);
        rows.ForEach(row => Row("td", row));
        html.Write("</table></div>\n");

        void Row(string tag, string[] texts)
        {
            html.Write("<tr>");
            for (int column = 0; column < texts.Length; column++)
            {
                string kind = column < textColumns ? "" : " class=\"number\"";
                string text = Markup.Escape(WithoutLineBreaks(texts[column]));
                text = stacks && tag == "td" && column >= textColumns && text.Split(" (") is [string value, string interval]
                    ? $"{value} <small>({interval}</small>"
                    : text;
                html.Write(used[column] ? $"<{tag}{kind}>{text}</{tag}>" : "");
            }

            html.Write("</tr>\n");
        }
    }

    /// <summary>Removes the line feeds from a title, because the browser wraps it.</summary>
    private static string WithoutLineBreaks(string title) => title.Replace("/\n", "/", StringComparison.Ordinal).Replace('\n', ' ');

    /// <summary>Writes a figure's file, and returns the start of a line that links to it.</summary>
    private string Save(Figure figure, string link)
    {
        cancel.ThrowIfCancellationRequested();
        string name = folder.Add(figure);
        return $"{link}{name}\">{name}</a>";
    }
}
