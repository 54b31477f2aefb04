using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>What all maps share: square axes in metres from the area's centre, its outline, and the labelled sites.</summary>
internal static class MapFrame
{
    /// <summary>More labels would hide the map.</summary>
    private const int FewLabels = 20;

    private static readonly Look Border = new(Look.Grey, "1 3", Width: 1.2);

    /// <param name="places">All that must be within it.</param>
    public static Chart Draw(Case @case, Canvas canvas, LegendEntry[][] legend, IEnumerable<Position> places)
    {
        // Where users and sites are all given, the area plays no part.
        Scenario scenario = @case.Scenario;
        (double[] xs, double[] ys) = scenario.GivenUsers is null || scenario.GivenSites is null ? Outline(scenario) : ([], []);
        Extent across = new(), up = new();
        across.Add(xs);
        up.Add(ys);
        foreach (Position place in places)
        {
            across.Add(place.X);
            up.Add(place.Y);
        }

        double reach = 0.53 * Math.Max(1, Math.Max(across.High - across.Low, up.High - up.Low));
        canvas = canvas with
        {
            PlotHeight = null,
            Subtitle = Figure.Subtitle(canvas.Subtitle, @case.Anchor is { } anchor ? $"from {anchor}" : "")
        };
        Chart chart = new(canvas, Around("x (m)", across), Around("y (m)", up), legend);
        chart.Plot(xs, ys, Border);
        return chart;

        Axis Around(string name, Extent extent)
        {
            double middle = (extent.Low + extent.High) / 2;
            Axis axis = Axis.Linear(name, middle - reach, middle + reach) with { Low = middle - reach, High = middle + reach };
            axis.Ticks.RemoveAll(tick => tick.Value < axis.Low || tick.Value > axis.High);
            return axis;
        }
    }

    public static LegendEntry Centre(Scenario scenario) =>
        new(scenario.HasCentralSite ? "cBS" : "cBS, without antennas",
            new Look(Look.Ink, null, Shape.Square, scenario.HasCentralSite) { Size = 5.5 });

    public static LegendEntry Edge(Scenario scenario) =>
        new(scenario.HasCentralSite ? "eAP" : "AP",
            new Look(Look.Ink, null, Shape.Triangle) { Size = scenario.EdgeSites > 200 ? 1.6 : 3.2 });

    /// <summary>Draws the cBS and some eAPs, and labels them as a trace does. Of very many, only the first few get a label.</summary>
    /// <param name="hub">Null if there is no cBS to draw.</param>
    public static void DrawSites(Chart chart, Case @case, Position? hub, (int Site, Position Place)[] edges)
    {
        foreach ((_, (double x, double y)) in edges)
        {
            chart.Plot([x], [y], Edge(@case.Scenario).Look);
        }

        if (hub is (double hubX, double hubY))
        {
            int central = @case.Scenario.Arrays.Index().FirstOrDefault(site => site.Item.IsCentral, (-1, default)).Index;
            chart.Plot([hubX], [hubY], Centre(@case.Scenario).Look);
            chart.Label(hubX, hubY, central >= 0 && @case.SiteNames?[central] is { Length: > 0 } name ? $"cBS ({name})" : "cBS");
        }

        int most = chart.Width > 600 ? 100 : 40;
        foreach ((int site, (double x, double y)) in edges.Take(edges.Length > most ? FewLabels : most))
        {
            chart.Label(x, y, @case.SiteLabel(site));
        }
    }

    private static (double[] Xs, double[] Ys) Outline(Scenario scenario)
    {
        (int corners, double radius) = scenario.Shape == AreaShape.Square ? (4, scenario.SideM / Math.Sqrt(2)) : (72, scenario.RadiusM);
        (double[] xs, double[] ys) = (new double[corners + 1], new double[corners + 1]);
        for (int i = 0; i <= corners; i++)
        {
            double angle = 2 * Math.PI * (i + 0.5) / corners;
            (xs[i], ys[i]) = (radius * Math.Cos(angle), radius * Math.Sin(angle));
        }

        return (xs, ys);
    }
}
