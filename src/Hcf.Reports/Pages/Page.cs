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

    /// <summary>Writes the answer. The style sheet puts the first figure beside the paragraphs, or after the first of them.</summary>
    public void Answer(string[] warnings, IEnumerable<string> paragraphs, Figure? first)
    {
        html.Write("<div class=\"lead\">\n");
        Warnings(warnings);
        html.Write("<div class=\"answer\">\n");
        paragraphs.ToList().ForEach(text => Element("p", text));
        html.Write($"</div>\n{(first is null ? "" : Captioned(first))}</div>\n");
    }

    /// <summary>On a screen, long warnings scroll, so that they cannot push the answer out of view. Their number shows this.</summary>
    public void Warnings(string[] warnings)
    {
        if (warnings.Length > 0)
        {
            string count = warnings.Length > 1 ? $"<strong>Read all {warnings.Length} warnings.</strong>" : "";
            html.Write($"<div class=\"warnings\">\n{count}<div tabindex=\"0\">\n");
            Array.ForEach(warnings, warning => Element("p", $"Warning: {warning}"));
            html.Write("</div></div>\n");
        }
    }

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
            html.Write(Captioned(figure));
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

    /// <summary>Links to files in figures/ that other commands wrote. A later report does not remove them.</summary>
    public void LinksToMaps(IEnumerable<string> names) =>
        html.Write($"<ul class=\"maps\">\n{string.Concat(names.Select(name => $"{FigureFolder.Map}{name}\">{name}</a></li>\n"))}</ul>\n");

    /// <summary>Writes an <see cref="HtmlTable"/>.</summary>
    public void Table(string[] header, int textColumns, List<string[]> rows, bool scrolls = false) =>
        new HtmlTable(header, textColumns, rows).Write(html, scrolls);

    private string Captioned(Figure figure) => $"<figure>\n{figure.Svg}{Save(figure, FigureFolder.Caption)}</figcaption></figure>\n";

    /// <summary>Writes a figure's file, and returns the start of a line that links to it.</summary>
    private string Save(Figure figure, string link)
    {
        cancel.ThrowIfCancellationRequested();
        string name = folder.Add(figure);
        return $"{link}{name}\">{name}</a>";
    }
}
