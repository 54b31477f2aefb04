using System.Drawing;

namespace Hcf.Reports;

/// <summary>Two axes below a title and a legend. Its methods take data coordinates. All text stays inside the figure.</summary>
internal sealed class Chart
{
    private const int Margin = 12, TitleSize = 15, SubtitleSize = 12, TickSize = 13, AxisSize = 14, LabelSize = 10, TickRow = 15;
    private const string Halo = " stroke=\"white\" stroke-width=\"2.5\" stroke-linejoin=\"round\" paint-order=\"stroke\"";

    private static readonly Style Grid = new("#e4e4e4", Width: 1);

    private readonly Svg _svg;
    private readonly Axis _x;
    private readonly Axis _y;
    private readonly LabelPlacer _labels;
    private readonly double _left;
    private readonly double _right;
    private readonly double _top;
    private readonly double _bottom;

    public Chart(Canvas canvas, Axis x, Axis y, LegendEntry[][] legend)
    {
        _x = x;
        _y = y;
        Width = canvas.Width;
        _right = canvas.Width - 18;
        foreach (Tick tick in y.Ticks)
        {
            _left = Math.Max(_left, Math.Min(WidthOf(tick), Width / 2) + (y.Title.Length > 0 ? 38 : Margin + 6));
        }

        double maxWidth = Width - (2 * Margin);
        List<string> title = TextSize.Wrap(canvas.Title, TitleSize * TextSize.Bold, maxWidth, 2);
        List<string> subtitle = TextSize.Wrap(canvas.Subtitle, SubtitleSize, maxWidth, 3);
        double titleEnd = title.Count == 0 ? -3 : 5 + (19 * title.Count);
        double headEnd = titleEnd + (16 * subtitle.Count) + 2;
        _top = Math.Max(0, Legend.LayOut(legend, Margin, Width - Margin, headEnd, null)) + 16;
        _bottom = _top + (canvas.PlotHeight ?? (_right - _left));
        List<TickLabel> ticks = LayOutTicks();
        double ticksEnd = _bottom + 20 + (TickRow * ticks.Select(tick => tick.Row + tick.Lines.Count - 1).DefaultIfEmpty().Max());
        _labels = new(RectangleF.FromLTRB((float)_left + 2, (float)_top, (float)_right + 10, (float)_bottom - 2));

        _svg = new Svg(Width, (int)ticksEnd + 32, title.Count == 0 ? "" : $"{canvas.Title}. {canvas.Subtitle}", canvas.Inches);
        for (int line = 0; line < title.Count; line++)
        {
            _svg.Text(Margin, 24 + (19 * line), title[line], TitleSize, "start", " font-weight=\"bold\"");
        }

        for (int line = 0; line < subtitle.Count; line++)
        {
            _svg.Text(Margin, titleEnd + 17 + (16 * line), subtitle[line], SubtitleSize, "start", " fill=\"" + Style.Grey + "\"");
        }

        Legend.LayOut(legend, Margin, Width - Margin, headEnd, _svg);
        DrawAxes(ticks, ticksEnd);
    }

    public int Width { get; }

    /// <summary>The length of the x axis, in its own unit.</summary>
    public double SpanX => _x.High - _x.Low;

    /// <summary>Draws a line through the points, and the style's marker at each point.</summary>
    /// <param name="offset">A shift to the right, in pixels.</param>
    public void Plot(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, Style style, string fill = "none", double offset = 0)
    {
        double[] pixelX = new double[xs.Length];
        double[] pixelY = new double[xs.Length];
        for (int i = 0; i < xs.Length; i++)
        {
            pixelX[i] = PixelX(xs[i]) + offset;
            pixelY[i] = PixelY(ys[i]);
        }

        _svg.Line(pixelX, pixelY, style, fill);
        for (int i = 0; i < xs.Length && style.Shape != Shape.None; i++)
        {
            _svg.Marker(pixelX[i], pixelY[i], style);
            _labels.Reserve(pixelX[i], pixelY[i], style.Size);
        }
    }

    /// <summary>Draws a filled square around each point. Both axes must have the same scale.</summary>
    public void Fill(IEnumerable<(double X, double Y)> centres, double side, string colour) =>
        _svg.Squares(centres.Select(centre => (PixelX(centre.X), PixelY(centre.Y))), side / SpanX * (_right - _left), colour);

    /// <summary>Draws a label near a point, with a leader line if it is far. Draw the markers first, so that labels avoid them.</summary>
    public void Label(double x, double y, string text)
    {
        text = TextSize.Fit(text, LabelSize, 200);
        PointF point = new((float)PixelX(x), (float)PixelY(y));
        RectangleF box = _labels.Place(point, new SizeF((float)TextSize.WidthOf(text, LabelSize), LabelSize + 1));
        double nearX = Math.Clamp(point.X, box.Left, box.Right);
        double nearY = Math.Clamp(point.Y, box.Top, box.Bottom);
        if (double.Hypot(nearX - point.X, nearY - point.Y) > 10)
        {
            _svg.Line([point.X, nearX], [point.Y, nearY], new Style(Style.Black, Width: 0.4));
        }

        (double at, string anchor) = box.Left >= point.X ? (box.Left, "start")
            : box.Right <= point.X ? (box.Right, "end")
            : (box.Left + (box.Width / 2), "middle");
        _svg.Text(at, box.Bottom - 2, text, LabelSize, anchor, Halo);
    }

    public double PixelY(double y) => _bottom - (_y.Fraction(y) * (_bottom - _top));

    public string ToSvg() => _svg.Close();

    private static double WidthOf(Tick tick) => TextSize.WidthOf(tick.Text + tick.Exponent, TickSize);

    private double PixelX(double x) => _left + (_x.Fraction(x) * (_right - _left));

    /// <summary>Lays out the x labels. Crowded round numbers are thinned evenly. Required labels wrap, or use a second row.</summary>
    private List<TickLabel> LayOutTicks()
    {
        double pitch = (_right - _left) / _x.Ticks.Count;
        if (_x.LabelsEach && _x.Ticks.Exists(tick => tick.Text.Contains(' ', StringComparison.Ordinal))
            && _x.Ticks.ConvertAll(tick => new TickLabel(tick, TextSize.Wrap(tick.Text, TickSize, pitch - 2, 3), PixelX(tick.Value), 0))
                is var wrapped
            && wrapped.TrueForAll(label => string.Join(' ', label.Lines) == label.Tick.Text))
        {
            return wrapped;
        }

        double maxWidth = Math.Max(70, (2 * pitch) - 10);
        double widest = 0;
        foreach (Tick tick in _x.Ticks)
        {
            widest = Math.Max(widest, WidthOf(tick));
        }

        List<TickLabel> laid = [];
        double[] ends = [double.NegativeInfinity, double.NegativeInfinity];
        for (int at = 0; at < _x.Ticks.Count; at += _x.LabelsEach ? 1 : (int)Math.Ceiling((widest + 6) / pitch))
        {
            string text = TextSize.Fit(_x.Ticks[at].Text, TickSize, Math.Min(maxWidth, Width - 8));
            double half = WidthOf(_x.Ticks[at] with { Text = text }) / 2;
            double x = Math.Clamp(PixelX(_x.Ticks[at].Value), half + 2, Width - half - 2);
            if (Array.FindIndex(ends, end => end + 2 <= x - half) is >= 0 and int row)
            {
                laid.Add(new(_x.Ticks[at], [text], x, row));
                ends[row] = x + half;
            }
        }

        return laid;
    }

    private void DrawAxes(List<TickLabel> ticks, double ticksEnd)
    {
        foreach ((Tick tick, List<string> lines, double x, int row) in ticks)
        {
            _svg.Line([PixelX(tick.Value), PixelX(tick.Value)], [_top, _bottom + 4 + (row * TickRow)], Grid);
            for (int line = 0; line < lines.Count; line++)
            {
                _svg.Text(x, _bottom + 20 + ((row + line) * TickRow), lines[line], TickSize, "middle", exponent: tick.Exponent);
            }
        }

        foreach (Tick tick in _y.Ticks)
        {
            _svg.Line([_left, _right], [PixelY(tick.Value), PixelY(tick.Value)], Grid);
            _svg.Text(_left - 8, PixelY(tick.Value) + 4.5, TextSize.Fit(tick.Text, TickSize, Width / 2),
                TickSize, "end", exponent: tick.Exponent);
        }

        _svg.Line([_left, _left, _right], [_top, _bottom, _bottom], new Style(Style.Grey, Width: 1));
        double pixelX = (_left + _right) / 2;
        double pixelY = (_top + _bottom) / 2;
        Title(pixelX, ticksEnd + 23, _x.Title, 2 * (Width - pixelX - 2), "");
        Title(-pixelY, 21, _y.Title, _bottom - _top + 28, " transform=\"rotate(-90)\"");

        void Title(double x, double y, string text, double maxWidth, string attributes)
        {
            int size = (int)Math.Clamp(maxWidth / Math.Max(1, TextSize.WidthOf(text, 1)), 11, AxisSize);
            _svg.Text(x, y, TextSize.Fit(text, size, maxWidth), size, "middle", attributes);
        }
    }

    private sealed record TickLabel(Tick Tick, List<string> Lines, double X, int Row);
}
