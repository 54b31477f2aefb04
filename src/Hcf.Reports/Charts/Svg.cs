using System.Globalization;
using System.Text;

namespace Hcf.Reports;

/// <summary>Writes SVG elements, in pixels from the top left. It uses no ids and no style sheet, so figures can share a page.</summary>
/// <remarks>No plotting library is used, because compiling one at start-up takes longer than a small run.</remarks>
internal sealed class Svg
{
    private const int ExponentSize = 10;

    private readonly StringBuilder _text = new(1 << 14);

    /// <param name="inches">The printed width, or null for a figure on a screen.</param>
    public Svg(int width, int height, string description, double? inches = null)
    {
        string Length(int pixels) =>
            inches is { } wide ? string.Create(CultureInfo.InvariantCulture, $"{wide * pixels / width:0.###}in") : $"{pixels}";
        _text.Append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" ")
            .Append("fill=\"" + Style.Black + "\" width=\"").Append(Length(width)).Append("\" height=\"").Append(Length(height))
            .Append("\" viewBox=\"0 0 ").Append(width).Append(' ').Append(height).Append("\">\n")
            .Append(description.Length > 0 ? $"<title>{Markup.Escape(description)}</title>\n" : "")
            .Append("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
    }

    /// <param name="anchor">start, middle or end.</param>
    /// <param name="attributes">Raw attributes, starting with a space.</param>
    /// <param name="exponent">A superscript after the text. It needs the anchor "middle" or "end".</param>
    public void Text(double x, double y, string text, int size, string anchor, string attributes = "", string exponent = "")
    {
        // SVG converters place a tspan differently unless the anchor is "start". Two text elements are therefore joined at a known point.
        if (exponent.Length > 0)
        {
            double raised = TextSize.WidthOf(exponent, ExponentSize);
            double joint = anchor == "end" ? x - raised : x + ((TextSize.WidthOf(text, size) - raised) / 2);
            Text(joint, y, text, size, "end");
            Text(joint, y - 5, exponent, ExponentSize, "start");
            return;
        }

        _text.Append("<text x=\"");
        Number(x).Append("\" y=\"");
        Number(y).Append("\" font-size=\"").Append(size).Append("\" text-anchor=\"").Append(anchor).Append('"').Append(attributes)
            .Append('>').Append(Markup.Escape(text)).Append("</text>\n");
    }

    public void Line(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, Style style, string fill = "none")
    {
        if (style.Dashes is not null && xs.Length > 1)
        {
            _text.Append("<polyline points=\"");
            for (int i = 0; i < xs.Length; i++)
            {
                Number(xs[i]).Append(',');
                Number(ys[i]).Append(i + 1 < xs.Length ? ' ' : '"');
            }

            Paint(style.Colour, fill, style.Width, style.Dashes);
        }
    }

    public void Marker(double x, double y, Style style)
    {
        ReadOnlySpan<double> corners = style.Shape switch
        {
            Shape.Square => [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
            Shape.Triangle => [0, -1.25, 1.15, 0.8, -1.15, 0.8],
            Shape.TriangleDown => [0, 1.25, 1.15, -0.8, -1.15, -0.8],
            Shape.Diamond => [0, -1.25, 1.15, 0, 0, 1.25, -1.15, 0],
            Shape.Cross => [-1, -1, 1, 1, 0, 0, 1, -1, -1, 1, 0, 0],
            _ => [],
        };
        if (style.Shape == Shape.Circle)
        {
            _text.Append("<circle cx=\"");
            Number(x).Append("\" cy=\"");
            Number(y).Append("\" r=\"");
            Number(style.Size).Append('"');
        }
        else if (corners.Length > 0)
        {
            _text.Append("<polygon points=\"");
            for (int i = 0; i < corners.Length; i += 2)
            {
                Number(x + (style.Size * corners[i])).Append(',');
                Number(y + (style.Size * corners[i + 1])).Append(i + 2 < corners.Length ? ' ' : '"');
            }
        }
        else
        {
            return;
        }

        Paint(style.Colour, style.IsFilled ? style.Colour : "white", 1.4, "");
    }

    public void Squares(IEnumerable<(double X, double Y)> centres, double side, string colour)
    {
        _text.Append("<path d=\"");
        foreach ((double x, double y) in centres)
        {
            _text.Append('M');
            Number(x - (side / 2)).Append(' ');
            Number(y).Append('h');
            Number(side);
        }

        _text.Append("\" shape-rendering=\"crispEdges\"");
        Paint(colour, "none", side + 0.1, "");
    }

    public string Close() => _text.Append("</svg>\n").ToString();

    private void Paint(string stroke, string fill, double width, string dashes)
    {
        _text.Append(" stroke=\"").Append(stroke).Append("\" fill=\"").Append(fill).Append("\" stroke-width=\"");
        Number(width).Append("\" stroke-linejoin=\"round\"").Append(dashes.Length > 0 ? $" stroke-dasharray=\"{dashes}\"/>\n" : "/>\n");
    }

    /// <summary>Writes pixels with one decimal. It formats integers, which is faster than a double and independent of the locale.</summary>
    private StringBuilder Number(double pixels)
    {
        int tenths = (int)Math.Round(10 * Math.Abs(pixels));
        return _text.Append(pixels < 0 ? "-" : "").Append(tenths / 10).Append('.').Append(tenths % 10);
    }
}
