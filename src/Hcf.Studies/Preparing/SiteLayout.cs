using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>All that decides where placed access points stand. No seed is among it, so a design is one network under every seed.</summary>
/// <param name="Users">Null if the users are dropped.</param>
/// <param name="HasCentralSite">The cBS stays at the centre, and takes its share of the area.</param>
internal sealed record SiteLayout(SitePlacement Placement, Area Area, IReadOnlyList<Position>? Users, int AccessPoints, bool HasCentralSite)
{
    private const int LeastUsers = 10_000, UsersPerSite = 25;

    private int Held => HasCentralSite ? 1 : 0;

    private string Key => ValueText.Toml(new object?[]
    {
        Placement, Area.Shape, Area.RadiusM, Area.SideM, Area.Placement, AccessPoints, HasCentralSite,
        Users?.Select(user => new[] { user.X, user.Y }),
    });

    /// <summary>Null if the case has no access points to place.</summary>
    public static SiteLayout? Of(Case @case)
    {
        Deployment deployment = @case.Deployment;
        return @case.SitePlacement == SitePlacement.Random || Applicability.UnlessAccessPointsAreDropped(@case) is not null ? null
            : new(@case.SitePlacement, deployment.Area, deployment.Users.Places, deployment.Sites.Edges, deployment.Sites.HasCentral);
    }

    /// <summary>The study with the sites of all its cases in their places. Cases of one layout share its list.</summary>
    public static Study PlaceAll(Study study, Preparation preparation)
    {
        SiteLayout[] layouts = [.. study.Cases.Select(Of).OfType<SiteLayout>().Distinct()];
        double[][] numbers = preparation.Compute(
            "site layouts are placed",
            layouts,
            layout => layout.Key,
            layout => [.. layout.Place().SelectMany(site => new[] { site.X, site.Y })]);
        var places = layouts.Zip(numbers, (layout, xy) => (layout, xy.Chunk(2).Select(site => new Position(site[0], site[1])).ToArray()))
            .ToDictionary();
        return study with
        {
            Cases =
            [
                .. study.Cases.Select(@case =>
                    Of(@case) is { } layout ? @case with { Scenario = @case.Scenario with { PlacedSites = places[layout] } } : @case),
            ],
        };
    }

    /// <summary>To a millimetre, so that a processor's last bits do not show.</summary>
    public IReadOnlyList<Position> Place()
    {
        Position[] sites = Area.Shape == AreaShape.Square ? Grid(Area.SideM) : Sunflower(Area.RadiusM);
        if (Placement == SitePlacement.KMeans)
        {
            // Users of a file need not fill the area.
            sites = Users is { } given ? Sunflower(given.Max(user => double.Hypot(user.X, user.Y))) : sites;
            KMeans.Settle(sites, Held, Users ?? DrawUsers());
        }

        return [.. sites.Skip(Held).Select(site => new Position(Math.Round(site.X, 3) + 0.0, Math.Round(site.Y, 3) + 0.0))];
    }

    /// <summary>From streams that no epoch uses, so that no site is fitted to a user whom it is then judged by.</summary>
    private Position[] DrawUsers() =>
    [
        .. Enumerable.Range(0, Math.Max(LeastUsers, UsersPerSite * AccessPoints))
            .Select(user => Area.DrawPoint(new RandomStream(0, 0, Purpose.SitePlanning, user))),
    ];

    /// <summary>Each site has a ring of equal area, and is turned from the last by the golden angle.</summary>
    private Position[] Sunflower(double radius) =>
    [
        .. Enumerable.Range(0, AccessPoints + Held).Select(i =>
        {
            double reach = i < Held ? 0 : radius * Math.Sqrt((i + 0.5) / (AccessPoints + Held));
            (double sine, double cosine) = double.SinCosPi(i * (3 - Math.Sqrt(5)));
            return new Position(reach * cosine, reach * sine);
        }),
    ];

    /// <summary>Rows of nearly equal length, moved so that one point is the cBS's. The square wraps around, so none leaves it.</summary>
    private Position[] Grid(double side)
    {
        int count = AccessPoints + Held, rows = (int)Math.Round(Math.Sqrt(count));
        List<Position> points = [];
        for (int row = 0; row < rows; row++)
        {
            int length = ((row + 1) * count / rows) - (row * count / rows);
            points.AddRange(Enumerable.Range(0, length)
                .Select(at => new Position(side * (((at + 0.5) / length) - 0.5), side * (((row + 0.5) / rows) - 0.5))));
        }

        Position centre = HasCentralSite ? points.MinBy(point => Math.Round(double.Hypot(point.X, point.Y) / side, 9)) : default;
        return
        [
            .. points.OrderBy(point => !HasCentralSite || point != centre)
                .Select(point => new Position(Math.IEEERemainder(point.X - centre.X, side), Math.IEEERemainder(point.Y - centre.Y, side))),
        ];
    }
}
