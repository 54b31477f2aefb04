using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The inputs that determine the positions of placed access points. The seed is not one of them.</summary>
/// <param name="Users">The given positions of the users, or null if they are dropped.</param>
/// <param name="AccessPoints">The access points of one cell.</param>
/// <param name="HasCentralSite">Whether there is a cBS. It stays at the centre, and gets a share of the area like any site.</param>
internal sealed record SiteLayout(SitePlacement Placement, Area Area, IReadOnlyList<Position>? Users, int AccessPoints, bool HasCentralSite)
{
    private const int LeastUsers = 10_000, UsersPerSite = 25;

    private int FixedSites => HasCentralSite ? 1 : 0;

    private string Key => ValueText.Toml(new object?[]
    {
        Placement, Area.Shape, Area.RadiusM, Area.SideM, Area.SpacingM, Area.Cells, Area.Placement, AccessPoints, HasCentralSite,
        Users?.Select(user => new[] { user.X, user.Y }),
    });

    /// <summary>The layout of a case, or null if the case has no access points to place.</summary>
    public static SiteLayout? Of(Case @case)
    {
        Deployment deployment = @case.Deployment;
        return @case.SitePlacement == SitePlacement.Random || Applicability.UnlessAccessPointsAreDropped(@case) is not null ? null
            : new(@case.SitePlacement, deployment.Area, deployment.Users.Places, deployment.Sites.Edges / deployment.Cells.Count,
                deployment.Sites.HasCentral);
    }

    /// <summary>Places the sites of all cases. Cases with the same layout share one list of positions.</summary>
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

    /// <summary>Computes the positions, cell by cell. They are rounded to a millimetre, to hide differences between processors.</summary>
    public IReadOnlyList<Position> Place()
    {
        Position[] centres = [.. Enumerable.Range(0, Area.Cells).Select(Area.CentreOf)];
        ILookup<int, Position>? usersOfCell = Placement == SitePlacement.KMeans ? Users?.Select(user => NearestCell(centres, user))
            .ToLookup(each => each.Cell, each => each.Offset) : null;
        Position[]? common = usersOfCell is null ? PlaceInCell(null) : null;
        return
        [
            .. centres.Index().SelectMany(
                cell => common ?? PlaceInCell([.. usersOfCell![cell.Index]]),
                (cell, site) => new Position(Math.Round(cell.Item.X + site.X, 3) + 0.0, Math.Round(cell.Item.Y + site.Y, 3) + 0.0)),
        ];
    }

    private static (int Cell, Position Offset) NearestCell(Position[] centres, Position user) => centres
        .Select((centre, cell) => (cell, Offset: new Position(user.X - centre.X, user.Y - centre.Y)))
        .MinBy(each => double.Hypot(each.Offset.X, each.Offset.Y));

    /// <summary>The access points of one cell, relative to its centre. A cell without any given user gets the regular pattern.</summary>
    /// <param name="users">The cell's given users, or null if the users are dropped.</param>
    private Position[] PlaceInCell(Position[]? users)
    {
        Position[] sites = Area.Shape switch
        {
            AreaShape.Square => Grid(Area.SideM),
            AreaShape.Disc => Sunflower(Area.RadiusM),
            _ => Array.ConvertAll(Sunflower(Area.SpacingM / 2), StretchToHexagon),
        };
        if (Placement == SitePlacement.KMeans && users is not [])
        {
            // The users of a file may cover only a part of the area.
            sites = users is not null ? Sunflower(users.Max(user => double.Hypot(user.X, user.Y))) : sites;
            KMeans.Run(sites, FixedSites, users ?? DrawUsers());
        }

        return sites[FixedSites..];
    }

    /// <summary>Moves a point of a hexagon's inner circle outwards, so that the circle covers the hexagon.</summary>
    private static Position StretchToHexagon(Position point)
    {
        double stretch = 1 / Math.Cos(Math.IEEERemainder(Math.Atan2(point.Y, point.X), Math.PI / 3));
        return new(point.X * stretch, point.Y * stretch);
    }

    /// <summary>Draws users from random streams that no epoch uses, so a layout is not evaluated on the users it was fitted to.</summary>
    private Position[] DrawUsers() =>
    [
        .. Enumerable.Range(0, Math.Max(LeastUsers, UsersPerSite * AccessPoints))
            .Select(user => Area.DrawOffset(new RandomStream(0, 0, Purpose.SitePlanning, user))),
    ];

    /// <summary>A sunflower spiral: each site is in its own ring of equal area, and is rotated by the golden angle from the last.</summary>
    private Position[] Sunflower(double radius) =>
    [
        .. Enumerable.Range(0, AccessPoints + FixedSites).Select(i =>
        {
            double distance = i < FixedSites ? 0 : radius * Math.Sqrt((i + 0.5) / (AccessPoints + FixedSites));
            (double sine, double cosine) = double.SinCosPi(i * (3 - Math.Sqrt(5)));
            return new Position(distance * cosine, distance * sine);
        }),
    ];

    /// <summary>A grid with rows of nearly equal length. It is shifted so that the cBS is a grid point, and it wraps around.</summary>
    private Position[] Grid(double side)
    {
        int count = AccessPoints + FixedSites, rows = (int)Math.Round(Math.Sqrt(count));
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
