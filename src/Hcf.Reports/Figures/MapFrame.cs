using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The common parts of all maps: square axes in metres from the centre, the area's outline, and the labelled sites.</summary>
internal static class MapFrame
{
    /// <summary>The number of labels on a map with many sites. More labels would hide the map.</summary>
    private const int FewLabels = 20;

    private static readonly Style Border = new(Style.Grey, "1 3", Width: 1.2);
    private static readonly Style Direction = new(Style.Black, Width: 1.6);

    /// <param name="places">The positions that the map must contain.</param>
    public static Chart Draw(Case @case, Canvas canvas, LegendEntry[][] legend, IEnumerable<Position> places)
    {
        // If all users and sites are given, the area has no effect, so its outline is not drawn.
        Deployment deployment = @case.Deployment;
        Position[][] outlines = deployment.Users.Places is null || !deployment.Sites.AreGiven ? Outlines(deployment.Area) : [];
        Extent xExtent = new(), yExtent = new();
        foreach (Position place in outlines.SelectMany(corners => corners).Concat(places))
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
        foreach (Position[] corners in outlines)
        {
            chart.Plot([.. corners.Select(corner => corner.X)], [.. corners.Select(corner => corner.Y)], Border);
        }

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
    public static void DrawSites(Chart chart, Case @case, IEnumerable<int> cells, (int Site, Position Place)[] edges)
    {
        foreach ((_, (double x, double y)) in edges)
        {
            chart.Plot([x], [y], Edge(@case.Deployment.Sites).Style);
        }

        foreach (int cell in cells)
        {
            (double x, double y) = @case.Deployment.Cells[cell].Hub;
            chart.Plot([x], [y], Centre(@case.Deployment.Sites).Style);
            chart.Label(x, y, @case.HubLabel(cell, isNamed: true));
        }

        int most = chart.Width > 600 ? 100 : 40;
        foreach ((int site, (double x, double y)) in edges.Take(edges.Length > most ? FewLabels : most))
        {
            chart.Label(x, y, @case.SiteLabel(site));
        }
    }

    /// <summary>Draws a short line from each array that has a pattern, in the direction that it faces.</summary>
    /// <param name="arrays">The sites to consider. An azimuth of null means east.</param>
    public static void DrawDirections(Chart chart, IEnumerable<(DeployedSite Site, Position Place, double? AzimuthDeg)> arrays)
    {
        foreach ((DeployedSite site, (double x, double y), double? azimuthDeg) in arrays.Where(array => array.Site.IsDirectional))
        {
            Position step = Area.Polar((site.IsEdge ? 0.018 : 0.035) * chart.SpanX, 90 - (azimuthDeg ?? 90));
            chart.Plot([x, x + step.X], [y, y + step.Y], Direction);
        }
    }

    /// <summary>The legend's entry for <see cref="DrawDirections"/>, if any site has a pattern.</summary>
    public static LegendEntry[] Directions(IEnumerable<DeployedSite> sites) =>
        sites.Any(site => site.IsDirectional) ? [new("direction of an array", Direction)] : [];

    /// <summary>The closed outline of each cell of the area.</summary>
    private static Position[][] Outlines(Area area)
    {
        (int corners, double radius) = area.Shape switch
        {
            AreaShape.Square => (4, area.SideM / Math.Sqrt(2)),
            AreaShape.Hexagon => (6, area.CellReachM),
            _ => (72, area.RadiusM),
        };
        Position[] offsets = [.. Enumerable.Range(0, corners + 1).Select(corner => Area.Polar(radius, 360 * (corner + 0.5) / corners))];
        return
        [
            .. Enumerable.Range(0, area.Cells).Select(area.CentreOf)
                .Select(centre => Array.ConvertAll(offsets, offset => new Position(centre.X + offset.X, centre.Y + offset.Y))),
        ];
    }
}
