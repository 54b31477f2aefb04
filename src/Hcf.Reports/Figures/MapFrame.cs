using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The common parts of all maps: square axes in metres from the centre, the area's outline, and the labelled sites.</summary>
internal static class MapFrame
{
    /// <summary>The number of labels on a map with many sites. More labels would hide the map.</summary>
    private const int FewLabels = 20;

    private static readonly Style Border = new(Style.Grey, "1 3", Width: 1.2);

    /// <param name="places">The positions that the map must contain.</param>
    public static Chart Draw(Case @case, Canvas canvas, LegendEntry[][] legend, IEnumerable<Position> places)
    {
        // If all users and sites are given, the area has no effect, so its outline is not drawn.
        Deployment deployment = @case.Deployment;
        (double[] xs, double[] ys) = deployment.Users.Places is null || !deployment.Sites.AreGiven ? Outline(deployment.Area) : ([], []);
        Extent xExtent = new(), yExtent = new();
        xExtent.Add(xs);
        yExtent.Add(ys);
        foreach (Position place in places)
        {
            xExtent.Add(place.X);
            yExtent.Add(place.Y);
        }

        double half = 0.53 * Math.Max(1, Math.Max(xExtent.High - xExtent.Low, yExtent.High - yExtent.Low));
        canvas = canvas with
        {
            PlotHeight = null,
            Subtitle = Figure.Subtitle(canvas.Subtitle, @case.Anchor is { } anchor ? $"origin at {anchor}" : "")
        };
        Chart chart = new(canvas, Around("x (m)", xExtent), Around("y (m)", yExtent), legend);
        chart.Plot(xs, ys, Border);
        return chart;

        Axis Around(string name, Extent extent)
        {
            double middle = (extent.Low + extent.High) / 2;
            Axis axis = Axis.Linear(name, middle - half, middle + half) with { Low = middle - half, High = middle + half };
            axis.Ticks.RemoveAll(tick => tick.Value < axis.Low || tick.Value > axis.High);
            return axis;
        }
    }

    public static LegendEntry Centre(SiteList sites) =>
        new(sites.HasCentral ? "cBS" : "cBS, without antennas",
            new Style(Style.Black, null, Shape.Square, sites.HasCentral) { Size = 5.5 });

    public static LegendEntry Edge(SiteList sites) =>
        new(sites.HasCentral ? "eAP" : "AP",
            new Style(Style.Black, null, Shape.Triangle) { Size = sites.Edges > 200 ? 1.6 : 3.2 });

    /// <summary>Draws the hubs and the given eAPs, with the same labels as in a trace. With many eAPs, only the first get labels.</summary>
    public static void DrawSites(Chart chart, Case @case, IEnumerable<Cell> cells, (int Site, Position Place)[] edges)
    {
        foreach ((_, (double x, double y)) in edges)
        {
            chart.Plot([x], [y], Edge(@case.Deployment.Sites).Style);
        }

        foreach (((double hubX, double hubY), int? central) in cells)
        {
            chart.Plot([hubX], [hubY], Centre(@case.Deployment.Sites).Style);
            chart.Label(hubX, hubY, central is { } at && @case.SiteNames?[at] is { Length: > 0 } name ? $"cBS ({name})" : "cBS");
        }

        int most = chart.Width > 600 ? 100 : 40;
        foreach ((int site, (double x, double y)) in edges.Take(edges.Length > most ? FewLabels : most))
        {
            chart.Label(x, y, @case.SiteLabel(site));
        }
    }

    private static (double[] Xs, double[] Ys) Outline(Area area)
    {
        (int corners, double radius) = area.Shape == AreaShape.Square ? (4, area.SideM / Math.Sqrt(2)) : (72, area.RadiusM);
        double[] xs = new double[corners + 1];
        double[] ys = new double[corners + 1];
        for (int i = 0; i <= corners; i++)
        {
            double angle = 2 * Math.PI * (i + 0.5) / corners;
            xs[i] = radius * Math.Cos(angle);
            ys[i] = radius * Math.Sin(angle);
        }

        return (xs, ys);
    }
}
