namespace Hcf.Dashboard;

/// <summary>A pair of axes under a title and a legend, to draw in by the axes' values.</summary>
internal sealed class Chart
{
    private const int Width = 520;
    private const int Margin = 14;
    private const int TickSize = 13;
    private const int RowHeight = 19;

    private static readonly Look Grid = new("#e4e4e4", Width: 1);

    private readonly Svg _svg;
    private readonly Axis _x;
    private readonly Axis _y;
    private readonly double _left;
    private readonly double _right = Width - 24;
    private readonly double _top;
    private readonly double _bottom;

    /// <param name="legend">Groups of entries. Each starts a new row if the last one has no room for all of it.</param>
    /// <param name="height">Of the plot. Null makes it square.</param>
    public Chart(string title, string subtitle, Axis x, Axis y, LegendEntry[][] legend, int? height = 280)
    {
        (_x, _y, _left) = (x, y, 66);
        foreach (Tick tick in y.Ticks)
        {
            _left = Math.Max(_left, Svg.WidthOf(tick.Text + tick.Exponent, TickSize) + (y.Title.Length > 0 ? 40 : Margin));
        }

        _top = Legend(legend, null) + 14;
        _bottom = _top + (height ?? (_right - _left));
        _svg = new Svg(Width, (int)_bottom + 54, $"{title}. {subtitle}");
        _svg.Text(Margin, 24, Svg.Fit(title, 16, Width - Margin), 15, "start", " font-weight=\"bold\"");
        _svg.Text(Margin, 42, Svg.Fit(subtitle, 12, Width - (2 * Margin)), 12, "start", " fill=\"" + Look.Grey + "\"");
        Legend(legend, _svg);
        DrawAxes();
    }

    /// <summary>The line through some points, and the look's marker at each.</summary>
    public void Plot(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, Look look, string fill = "none")
    {
        (double[] across, double[] down) = (new double[xs.Length], new double[xs.Length]);
        for (int i = 0; i < xs.Length; i++)
        {
            (across[i], down[i]) = (Across(xs[i]), Down(ys[i]));
        }

        _svg.Line(across, down, look, fill);
        for (int i = 0; i < xs.Length && look.Shape != Shape.None; i++)
        {
            _svg.Marker(across[i], down[i], look);
        }
    }

    /// <summary>A name above a point, leaning towards the middle so that it stays within the figure.</summary>
    public void Label(double x, double y, string text) => _svg.Text(
        Across(x), Down(y) - 10, Svg.Fit(text, 11, 110), 11, _x.Share(x) switch { < 0.15 => "start", > 0.85 => "end", _ => "middle" });

    public string ToSvg() => _svg.Close();

    /// <summary>Returns where the legend ends, and draws it if given where to.</summary>
    private static double Legend(LegendEntry[][] groups, Svg? svg)
    {
        (double x, double y) = (Margin, 63);
        foreach (LegendEntry[] group in groups)
        {
            double needed = 0;
            foreach (LegendEntry entry in group)
            {
                needed += WidthOf(entry);
            }

            foreach (LegendEntry entry in group)
            {
                (x, y) = x > Margin && x + Math.Max(needed, WidthOf(entry)) > Width ? (Margin, y + RowHeight) : (x, y);
                double sample = SampleWidth(entry);
                svg?.Line([x, x + sample], [y - 4, y - 4], entry.Look);
                svg?.Marker(x + (sample / 2), y - 4, entry.Look);
                svg?.Text(x + sample + 5, y, entry.Text, TickSize, "start");
                (x, needed) = (x + WidthOf(entry), 0);
            }
        }

        return y;

        static double SampleWidth(LegendEntry entry) => entry.Look.Dashes is null ? 12 : 28;
        static double WidthOf(LegendEntry entry) => SampleWidth(entry) + Svg.WidthOf(entry.Text, TickSize) + 20;
    }

    private double Across(double x) => _left + (_x.Share(x) * (_right - _left));

    private double Down(double y) => _bottom - (_y.Share(y) * (_bottom - _top));

    private void DrawAxes()
    {
        double pitch = (_right - _left) / _x.Ticks.Count, room = Math.Max(70, pitch - 10), widest = 0;
        foreach (Tick tick in _x.Ticks)
        {
            widest = Math.Max(widest, Math.Min(room, Svg.WidthOf(tick.Text + tick.Exponent, TickSize)));
        }

        for (int at = 0; at < _x.Ticks.Count; at += (int)Math.Ceiling((widest + 6) / pitch))
        {
            (Tick tick, double x) = (_x.Ticks[at], Across(_x.Ticks[at].Value));
            _svg.Line([x, x], [_top, _bottom], Grid);
            _svg.Text(x, _bottom + 20, Svg.Fit(tick.Text, TickSize, room), TickSize, "middle", exponent: tick.Exponent);
        }

        foreach (Tick tick in _y.Ticks)
        {
            _svg.Line([_left, _right], [Down(tick.Value), Down(tick.Value)], Grid);
            _svg.Text(_left - 8, Down(tick.Value) + 4.5, tick.Text, TickSize, "end", exponent: tick.Exponent);
        }

        _svg.Line([_left, _left, _right], [_top, _bottom, _bottom], new Look(Look.Grey, Width: 1));
        _svg.Text((_left + _right) / 2, _bottom + 43, _x.Title, 14, "middle");
        _svg.Text(-(_top + _bottom) / 2, 22, _y.Title, 14, "middle", " transform=\"rotate(-90)\"");
    }
}
