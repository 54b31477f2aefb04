using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Warnings about given positions that do not fit the area. Null means no warning.</summary>
internal sealed class PlaceWarnings
{
    // The result is cached, because it takes users × sites steps and thousands of cases may share the two lists.
    private readonly Dictionary<(object, object), (double, string)> _mostIsolated = [];

    /// <summary>Warns if given positions wrap around the square. An offset wraps if it is more than half the side.</summary>
    public static string? Wrapped(Case @case)
    {
        Scenario scenario = @case.Scenario;
        Position[] sites = SitesOf(@case);
        IReadOnlyList<Position> users = scenario.GivenUsers ?? [];
        if (scenario.Shape != AreaShape.Square || sites.Length + users.Count == 0)
        {
            return null;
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

    /// <summary>Warns if the given sites are far from the disc of the dropped users, or the given users from that of the sites.</summary>
    public static string? Outside(Case @case)
    {
        Scenario scenario = @case.Scenario;
        if (Applicability.UnlessDroppedInDisc(@case) is not null || (scenario.GivenSites is null) == (scenario.GivenUsers is null))
        {
            return null;
        }

        // A ring of sites just outside the disc is plausible. Positions that are all on one side of it, or far away, are not.
        bool isAside = Box.Around(scenario.GivenUsers ?? SitesOf(@case)).FromOrigin > scenario.RadiusM;
        return Beyond(@case, place => double.Hypot(place.X, place.Y), (isAside ? 1 : 2) * scenario.RadiusM) is { } outside
            ? $"{(scenario.GivenSites is null ? "sites" : "users")} are dropped within {Wording.Length(scenario.RadiusM)} of the area's " +
                $"centre, but {outside} Set {Centred(@case)}a larger area.radius_m."
            : null;
    }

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
            return (@case.Deployment.Area.ReachM, $"the area reaches {Wording.Length(@case.Deployment.Area.ReachM)} from its centre");
        }

        (object, object) lists = (users, (object?)scenario.GivenSites ?? users);
        if (_mostIsolated.TryGetValue(lists, out (double, string) known))
        {
            return known;
        }

        Position[] sites = scenario.GivenSites is null ? [default] : SitesOf(@case);
        static double Nearest(Position from, IEnumerable<Position> places) => places.Min(to => double.Hypot(to.X - from.X, to.Y - from.Y));
        (double toSite, int user) = users.Select((place, at) => (Nearest(place, sites), at)).Max();
        (double toAny, int site) =
            sites.Select((place, at) => (Nearest(place, users.Concat(sites.Where((_, other) => other != at))), at)).Max();
        return _mostIsolated[lists] = toAny > toSite
            ? (toAny, $"{Named("site", @case.SiteNames, site)} is {Wording.Length(toAny)} from the nearest other site or user")
            : (toSite, $"{Named("user", @case.UserNames, user)} is {Wording.Length(toSite)} from " +
                (scenario.GivenSites is null ? "the centre" : "the nearest site"));
    }

    private static Position[] SitesOf(Case @case) => [.. @case.Scenario.GivenSites?.Select(site => site.Position) ?? []];

    private static string Centred(Case @case) => @case.Centre == AreaCentre.Origin ? $"{Keys.Centre} = \"sites\", or " : "";

    private static string Named(string noun, IReadOnlyList<string>? names, int index) => $"{noun} {Wording.NameOrNumber(names, index)}";

    /// <summary>Describes the given sites or users that are beyond a distance from the centre. Returns null if there are none.</summary>
    private static string? Beyond(Case @case, Func<Position, double> distance, double limit)
    {
        (string noun, IReadOnlyList<Position> places, IReadOnlyList<string>? names) =
            @case.Scenario.GivenUsers is { } users ? ("user", users, @case.UserNames) : ("site", SitesOf(@case), @case.SiteNames);
        (int farthest, Position place) = places.Index().MaxBy(each => distance(each.Item));
        int others = places.Count(each => distance(each) > limit) - 1;
        return others < 0 ? null
            : $"{Named(noun, names, farthest)} lies {Wording.Length(distance(place))} from the centre" +
                $"{(others > 0 ? $", with {others} more beyond {Wording.Length(limit)}" : "")}.";
    }
}
