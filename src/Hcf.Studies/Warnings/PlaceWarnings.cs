using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Warnings about given positions that do not fit the area. Null means no warning.</summary>
internal sealed class PlaceWarnings
{
    // The result is cached, because it takes users × sites steps and thousands of cases may share the two lists.
    private readonly Dictionary<(object, object), (double, string)> _mostIsolated = [];

    /// <summary>Warns if given positions wrap around the area. In a square, an offset wraps if it is more than half the side.</summary>
    public static string? Wrapped(Case @case)
    {
        Scenario scenario = @case.Scenario;
        Position[] sites = SitesOf(@case);
        IReadOnlyList<Position> users = scenario.GivenUsers ?? [];
        Area area = @case.Deployment.Area;
        if (!area.WrapsAround || sites.Length + users.Count == 0)
        {
            return null;
        }

        if (area is not { Shape: AreaShape.Square, Cells: 1 })
        {
            return WrappedInCity(@case, users);
        }

        string start = $"the square of {Wording.Length(scenario.SideM)} wraps around, and";
        const string Advice = "area.shape = \"disc\", or a longer area.side_m";
        if (sites.Length > 0 && users.Count > 0)
        {
            Box a = Box.Around(sites);
            Box b = Box.Around(users);
            double offset = new[] { a.High.X - b.Low.X, b.High.X - a.Low.X, a.High.Y - b.Low.Y, b.High.Y - a.Low.Y }.Max();
            return offset <= @case.Deployment.Area.ReachM ? null
                : $"{start} so a user who is {Wording.Length(offset)} from a site along one axis counts as " +
                    $"{Wording.Length(Math.Abs(Math.IEEERemainder(offset, scenario.SideM)))} from it. Set {Advice}.";
        }

        return Beyond(@case, place => Math.Max(Math.Abs(place.X), Math.Abs(place.Y)), @case.Deployment.Area.ReachM) is { } outside
            ? $"{start} {outside} A position outside the square wraps to the opposite side. Set {Centred(@case)}{Advice}."
            : null;
    }

    /// <summary>Warns if the given sites are far from the area of the dropped users, or the given users from that of the sites.</summary>
    public static string? Outside(Case @case)
    {
        Scenario scenario = @case.Scenario;
        Area area = @case.Deployment.Area;
        if (area.WrapsAround || Applicability.UnlessDropped(@case) is not null
            || (scenario.GivenSites is null) == (scenario.GivenUsers is null))
        {
            return null;
        }

        // A ring of sites just outside the disc is plausible. Positions that are all on one side of it, or far away, are not.
        bool isAside = Box.Around(scenario.GivenUsers ?? SitesOf(@case)).FromOrigin > area.ReachM;
        return Beyond(@case, place => double.Hypot(place.X, place.Y), (isAside ? 1 : 2) * area.ReachM) is { } outside
            ? $"{(scenario.GivenSites is null ? "sites" : "users")} are dropped within {Wording.Length(area.ReachM)} of the area's " +
                $"centre, but {outside} Set {Centred(@case)}a larger {SizeKey(area)}."
            : null;
    }

    /// <summary>Warns of rows of a sites file that have one position, but are not read as one mast.</summary>
    public static string? SharedPosition(Case @case) =>
        @case.Scenario is { GivenSites: { } sites } scenario && GivenLayout.Of(scenario, sites).Unjoined is [_, ..] rows
        && (scenario.Links is null || rows.Count(row => sites[row].IsCentral) > 1)
            ? $"sites {Wording.All(rows.Select(row => Wording.NameOrNumber(@case.GivenSiteNames, row)))} have one position, but not " +
                "all have a pattern. They count as separate masts, each with its own shadowing" +
                $"{(rows.Count(row => sites[row].IsCentral) > 1 ? " and its own cell" : "")}. " +
                "If they are the sectors of one mast, give each the pattern \"sector\"."
            : null;

    public static string? DistantHub(Case @case) =>
        @case.Deployment is { Sites: { AreGiven: true, HasCentral: false }, Users.Places: not null }
        && Box.Around(SitesOf(@case)) is var sites && GivenPlaces.IsFarFromOrigin(sites)
            ? $"no site is the cBS, so the fibres end at the origin, {Wording.Length(sites.FromOrigin)} from the sites. " +
                $"This distance adds to the fibre length, the cost and the latency. Set {Keys.Centre} = \"sites\"."
            : null;

    /// <summary>The largest distance from a user to its nearest site, or from a site to its nearest neighbour, and a description.</summary>
    public (double Distance, string What) MostIsolated(Case @case)
    {
        if (@case.Scenario is not { GivenUsers: { } users } scenario)
        {
            Area area = @case.Deployment.Area;
            string what = area.Cells > 1 ? "a cell" : "the area";
            return (area.CellReachM, $"{what} reaches {Wording.Length(area.CellReachM)} from its centre");
        }

        (object, object) lists = (users, (object?)scenario.GivenSites ?? @case.Deployment.Area);
        if (_mostIsolated.TryGetValue(lists, out (double, string) known))
        {
            return known;
        }

        Position[] sites = scenario.GivenSites is null ? [.. @case.Deployment.Cells.Select(cell => cell.Hub)] : SitesOf(@case);
        static double Nearest(Position from, IEnumerable<Position> places) => places.Min(to => double.Hypot(to.X - from.X, to.Y - from.Y));
        (double toSite, int user) = users.Select((place, at) => (Nearest(place, sites), at)).Max();
        (double toAny, int site) =
            sites.Select((place, at) => (Nearest(place, users.Concat(sites.Where((_, other) => other != at))), at)).Max();
        return _mostIsolated[lists] = toAny > toSite
            ? (toAny, $"{Named("site", @case.GivenSiteNames, site)} is {Wording.Length(toAny)} from the nearest other site or user")
            : (toSite, $"{Named("user", @case.UserNames, user)} is {Wording.Length(toSite)} from " +
                (scenario.GivenSites is null && sites.Length == 1 ? "the centre" : "the nearest site"));
    }

    private static string? WrappedInCity(Case @case, IReadOnlyList<Position> users)
    {
        Deployment deployment = @case.Deployment;
        WrapAround wrap = new(deployment.Area);
        bool IsOutside(Position user) => deployment.Cells.Min(cell => double.Hypot(user.X - cell.Hub.X, user.Y - cell.Hub.Y))
            > deployment.Cells.Min(cell => wrap.DistanceM(user, cell.Hub)) + 1e-3;
        int[] outside = [.. Enumerable.Range(0, users.Count).Where(user => IsOutside(users[user]))];
        return outside.Length == 0 ? null
            : $"the area wraps around, and user {Wording.All(outside.Select(user => Wording.NameOrNumber(@case.UserNames, user)))} " +
                $"{(outside.Length == 1 ? "lies" : "lie")} outside its cells. Such a position wraps to the opposite side. " +
                $"Set {Centred(@case)}a larger {SizeKey(deployment.Area)}.";
    }

    private static string SizeKey(Area area) =>
        area.Shape switch { AreaShape.Disc => "area.radius_m", AreaShape.Square => "area.side_m", _ => CellKeys.Spacing.Name };

    private static Position[] SitesOf(Case @case) => [.. @case.Scenario.GivenSites?.Select(site => site.Position) ?? []];

    private static string Centred(Case @case) => @case.Centre == AreaCentre.Origin ? $"{Keys.Centre} = \"sites\", or " : "";

    private static string Named(string noun, IReadOnlyList<string>? names, int index) => $"{noun} {Wording.NameOrNumber(names, index)}";

    /// <summary>Describes the given sites or users that are beyond a distance from the centre. Returns null if there are none.</summary>
    private static string? Beyond(Case @case, Func<Position, double> distance, double limit)
    {
        (string noun, IReadOnlyList<Position> places, IReadOnlyList<string>? names) =
            @case.Scenario.GivenUsers is { } users ? ("user", users, @case.UserNames) : ("site", SitesOf(@case), @case.GivenSiteNames);
        (int farthest, Position place) = places.Index().MaxBy(each => distance(each.Item));
        int others = places.Count(each => distance(each) > limit) - 1;
        return others < 0 ? null
            : $"{Named(noun, names, farthest)} lies {Wording.Length(distance(place))} from the centre" +
                $"{(others > 0 ? $", with {others} more beyond {Wording.Length(limit)}" : "")}.";
    }
}
