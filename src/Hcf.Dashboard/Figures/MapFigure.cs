using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The sites, users and fronthaul links of a case's epoch 0, drawn again from its seed.</summary>
internal static class MapFigure
{
    /// <summary>More names would cover each other.</summary>
    private const int MostNames = 40;

    private static readonly Look Fibre = new("#9a9a9a", Width: 0.8);
    private static readonly Look User = new(Look.Ink, null, Shape.Cross) { Size = 3.5 };
    private static readonly Look Border = new(Look.Grey, "1 3", Width: 1.2);

    public static string Draw(Case @case, string subtitle)
    {
        Scenario scenario = @case.Scenario;
        Drop drop = new(NetworkShape.Of(scenario));
        new DropGenerator(scenario).Draw(@case.Seed, 0, drop);
        Wiring wiring = new(drop.Shape, @case.Fronthaul);
        wiring.Connect(drop.SitePlaces);

        Position hub = default;
        for (int site = 0; site < drop.SitePlaces.Length; site++)
        {
            hub = drop.Shape.Sites[site].IsEdge ? hub : drop.SitePlaces[site];
        }

        LegendEntry architecture = Palette.Of(@case.Architecture);
        Look edge = new(architecture.Look.Colour, null, Shape.Triangle) { Size = scenario.EdgeSites > 200 ? 2 : 3.6 };
        Look centre = new(architecture.Look.Colour, null, Shape.Square, scenario.HasCentralSite) { Size = 6.5 };
        LegendEntry[] edges = [new(scenario.HasCentralSite ? "eAP" : "AP", edge), new("fronthaul link", Fibre)];
        LegendEntry[] legend =
            [new(scenario.HasCentralSite ? "cBS" : "hub", centre), .. scenario.EdgeSites > 0 ? edges : [], new("user", User)];

        // Where users and sites are all given, the area plays no part.
        (double[] xs, double[] ys) = scenario.GivenUsers is null || scenario.GivenSites is null ? Outline(scenario) : ([], []);
        subtitle = @case.Anchor is { } anchor ? Figure.Subtitle(subtitle, $"from {anchor}") : subtitle;
        Chart chart = Frame($"Epoch 0 of {architecture.Text}", subtitle, legend, xs, ys, [hub], drop.SitePlaces, drop.UserPlaces);
        chart.Plot(xs, ys, Border);
        foreach (int site in wiring.Outwards)
        {
            Position from = drop.SitePlaces[site], to = wiring.Parents[site] == Wiring.Hub ? hub : drop.SitePlaces[wiring.Parents[site]];
            chart.Plot([from.X, to.X], [from.Y, to.Y], Fibre);
        }

        chart.Plot([hub.X], [hub.Y], centre);
        foreach (int site in wiring.Outwards)
        {
            chart.Plot([drop.SitePlaces[site].X], [drop.SitePlaces[site].Y], edge);
        }

        foreach (Position user in drop.UserPlaces)
        {
            chart.Plot([user.X], [user.Y], User);
        }

        foreach ((Position site, string name) in drop.SitePlaces.Zip(@case.SiteNames is { Count: <= MostNames } names ? names : []))
        {
            chart.Label(site.X, site.Y, name);
        }

        return chart.ToSvg();
    }

    /// <summary>A square chart around an outline and some places, with one scale in both directions.</summary>
    private static Chart Frame(string title, string subtitle, LegendEntry[] legend, double[] xs, double[] ys, params Position[][] places)
    {
        Extent across = new(), up = new();
        across.Add(xs);
        up.Add(ys);
        foreach (Position[] some in places)
        {
            foreach (Position place in some)
            {
                across.Add(place.X);
                up.Add(place.Y);
            }
        }

        double reach = 0.53 * Math.Max(1, Math.Max(across.High - across.Low, up.High - up.Low));
        return new Chart(title, subtitle, Around("x (m)", across), Around("y (m)", up), [legend], height: null);

        Axis Around(string name, Extent extent)
        {
            double middle = (extent.Low + extent.High) / 2;
            Axis axis = Axis.Linear(name, middle - reach, middle + reach) with { Low = middle - reach, High = middle + reach };
            axis.Ticks.RemoveAll(tick => tick.Value < axis.Low || tick.Value > axis.High);
            return axis;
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
