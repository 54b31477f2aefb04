using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>One epoch's sites, users and fronthaul links, drawn again from the seed. A link's colour and width show its load.</summary>
internal static class MapFigure
{
    private static readonly Style User = new(Style.Grey, null, Shape.Cross) { Size = 3.2 };
    private static readonly Style PlainLink = new(Style.Grey, Width: 1.2), CutLink = PlainLink with { Dashes = "2 3" };

    /// <param name="processing">A kind of processing that the case's schemes use.</param>
    /// <param name="rules">Runs the code of own rules. Without it, a load that depends on such a rule is not shown.</param>
    public static string Draw(Case @case, int epoch, Processing processing, string subtitle, int width = 520, IRuleHost? rules = null)
    {
        // The offered load of a link does not depend on its rate, so no packet is simulated.
        Simulation ideal = @case.ToSimulation().WithIdealLinks();
        LinkSimulator trial = new(ideal, rules);
        bool lacksCode = rules is null && trial.NeedsCode;
        bool showsLoad = !lacksCode || processing != Processing.Local;
        trial = lacksCode ? new(ideal with { Deployment = ideal.Deployment.WithDefaultAssociation() }) : trial;
        trial.Simulate(epoch);
        LinkLoad[] links = [.. trial.Transports.First(kind => kind.Processing == processing).LoadOfEach().OrderBy(link => link.Gbps)];
        Position[] sites = trial.Drop.SitePlaces;
        Position[] users = !@case.Deployment.HasUserPlaces ? []
            : [.. Enumerable.Range(0, @case.Deployment.Users.Count).Select(k => @case.Deployment.PlaceOfUser(@case.Seed, epoch, k))];
        LegendEntry[] others = @case.Deployment.HasUserPlaces ? [new("user", User)] : [];
        others = [.. others, .. MapFrame.Directions(@case.Deployment.Sites)];
        IReadOnlyList<Cell> cells = @case.Deployment.Cells;

        double[] gbps = [.. links.Where(link => !link.IsCutOff).Select(link => link.Gbps)];
        others = gbps.Length < links.Length ? [.. others, new("link that is cut off", CutLink)] : others;
        ColourScale colours = new(gbps, highIsBad: true, Digits.Short);
        Style StyleOf(int colourClass) =>
            showsLoad ? new(colours.ColourOf(colourClass), Width: 1.2 + (3 * colours.SeverityOf(colourClass))) : PlainLink;
        LegendEntry[] loads = gbps.Length == 0 ? [] : !showsLoad ? [new("link; hcf links --allow-code shows its load", PlainLink)] :
        [
            LegendEntry.Caption("Payload of a link's busier direction (Gb/s)"),
            .. gbps.Select(colours.ClassOf).Distinct()
                .Select(colourClass => new LegendEntry(colours.Names[colourClass], StyleOf(colourClass))),
        ];
        bool needsRate = links.Length > 0 && @case.Deployment.Sites.LinkKinds.All(site => site.LinkGbps is null)
            && !subtitle.Contains("Gb/s", StringComparison.Ordinal);
        string rate = needsRate && @case.Fronthaul.LinkGbps is { } common ? $"links of {ValueText.Plain(common)} Gb/s" : "";
        Chart chart = MapFrame.Draw(
            @case,
            new Canvas(
                $"{Palette.Of(@case.Architecture).Text} in epoch "
                    + $"{epoch}{(links.Length > 0 ? $", {FronthaulSummary.Phrase(processing)}" : "")}",
                Figure.Subtitle(subtitle, rate),
                width),
            links.Length == 0 ? [[MapFrame.Centre(@case.Deployment.Sites), .. others]]
                : [[MapFrame.Centre(@case.Deployment.Sites), MapFrame.Edge(@case.Deployment.Sites), .. others], loads],
            [.. cells.Select(cell => cell.Hub), .. sites, .. users]);
        foreach (LinkLoad link in links)
        {
            Position from = sites[link.Site];
            Position to = link.Parent == Wiring.Hub ? cells[@case.Deployment.Sites[link.Site].Cell].Hub : sites[link.Parent];
            chart.Plot([from.X, to.X], [from.Y, to.Y], link.IsCutOff ? CutLink : StyleOf(colours.ClassOf(link.Gbps)));
        }

        Array.ForEach(users, place => chart.Plot([place.X], [place.Y], User));
        MapFrame.DrawDirections(chart, @case.Deployment.Sites.Select((site, s) => (site, sites[s], trial.Drop.AzimuthDeg(s))));
        MapFrame.DrawSites(
            chart, @case, Enumerable.Range(0, cells.Count),
            [.. links.OrderByDescending(link => link.Gbps).Select(link => (link.Site, sites[link.Site]))]);
        return chart.ToSvg();
    }
}
