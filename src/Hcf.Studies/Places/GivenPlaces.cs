using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The choice of the area's centre in the coordinates of the input files.</summary>
internal enum AreaCentre
{
    Origin,
    Sites,
}

/// <summary>The sites file and users file of a sweep point, converted to metres from the centre of the area.</summary>
/// <remarks>The simulation uses only the converted positions, so a file may have any origin.</remarks>
internal sealed class GivenPlaces
{
    /// <summary>No radio link is this long. Sites and users that are farther apart must have different coordinate systems.</summary>
    public const double LargestGapM = 100_000;

    /// <summary>The largest distance from the centre at which the tangent plane is accurate enough.</summary>
    private const double FarthestOnGlobeM = 500_000;

    private const double NearHubM = 500;

    private readonly Position[]? _sites;
    private readonly Dictionary<(int, double, bool), IReadOnlyList<GivenSite>> _siteLists = [];

    public GivenPlaces(PlacesFile? sites, PlacesFile? users, AreaCentre centre)
    {
        SitesFile = sites;
        UsersFile = users;
        if (sites is not null && users is not null && sites.IsGeographic != users.IsGeographic)
        {
            throw DifferentSystems($"{(sites.IsGeographic ? sites : users).Path} has latitudes, and the other has metres");
        }

        Anchor = centre == AreaCentre.Sites && (sites ?? users) is { } first ? Anchor.Of(first) : null;
        _sites = Measure(sites);
        Users = Measure(users);
        SiteNames = NamesOf(sites);
        UserNames = NamesOf(users);
        UserHeightsM = OwnValuesOf(users, user => user.HeightM);
        UserSpeedsKmh = OwnValuesOf(users, user => user.SpeedKmh);
        if (_sites is not null && Users is not null && Box.Around(_sites).GapTo(Box.Around(Users)) is > LargestGapM and double gap)
        {
            throw DifferentSystems($"the users lie {Wording.Length(gap)} from the sites");
        }
    }

    public PlacesFile? SitesFile { get; }

    public PlacesFile? UsersFile { get; }

    /// <summary>The centre of the area, or null if it is the files' origin.</summary>
    public Anchor? Anchor { get; }

    public IReadOnlyList<Position>? Users { get; }

    /// <inheritdoc cref="Scenario.UserHeightsM"/>
    public IReadOnlyList<double>? UserHeightsM { get; }

    /// <inheritdoc cref="Scenario.UserSpeedsKmh"/>
    public IReadOnlyList<double>? UserSpeedsKmh { get; }

    /// <summary>[site]: the names, or null if no site has one.</summary>
    public IReadOnlyList<string>? SiteNames { get; }

    public IReadOnlyList<string>? UserNames { get; }

    /// <summary>The default centre. It is the origin, unless the files have latitudes or the hub would be far from the sites.</summary>
    /// <param name="sites">The sites in the coordinates of their file, or null without a sites file.</param>
    public static AreaCentre DefaultCentre(bool isGeographic, IEnumerable<(Position Place, bool IsCentral)>? sites, bool hasUsers)
    {
        // With both files, nothing is dropped around the origin. It then matters only as the hub of a network without a cBS.
        bool isHubFar = sites is not null && hasUsers && !sites.Any(site => site.IsCentral)
            && IsFarFromOrigin(Box.Around(sites.Select(site => site.Place)));
        return isHubFar || isGeographic ? AreaCentre.Sites : AreaCentre.Origin;
    }

    /// <summary>Whether the origin is too far from these sites to be a plausible hub.</summary>
    public static bool IsFarFromOrigin(Box sites) => sites.FromOrigin > Math.Max(NearHubM, double.Hypot(sites.Width, sites.Height));

    /// <summary>The sites, with the study's values where the file has none. Many cases share each list.</summary>
    /// <param name="isWired">Whether the parent column is read.</param>
    public IReadOnlyList<GivenSite> Sites(int apAntennas, double antennaPowerMw, bool isWired)
    {
        if (_siteLists.TryGetValue((apAntennas, antennaPowerMw, isWired), out IReadOnlyList<GivenSite>? known))
        {
            return known;
        }

        int?[]? parents = isWired ? GivenWiring.ParentsIn(SitesFile!) : null;
        SiteLabels labels = new(SitesFile!);
        GivenSite ToGivenSite(Place site, int index) =>
            new(_sites![index], site.Antennas ?? apAntennas, site.PowerMw ?? (site.Antennas ?? apAntennas) * antennaPowerMw, site.IsCentral)
            {
                Rows = site.Rows,
                HeightM = site.HeightM,
                AzimuthDeg = site.AzimuthDeg,
                Parent = parents?[index],
                Sectors = site.Sectors,
                Pattern = site.Pattern,
                TiltDeg = site.TiltDeg,
                Cell = site.Cell is { } label ? labels.Find(site, "cell", label) : null,
                LinkGbps = site.LinkGbps,
                Unavailability = site.Unavailability,
            };
        return _siteLists[(apAntennas, antennaPowerMw, isWired)] = [.. SitesFile!.Places.Select(ToGivenSite)];
    }

    private static double[]? OwnValuesOf(PlacesFile? file, Func<Place, double?> value) =>
        file?.Places.Any(place => value(place) is not null) == true ? [.. file.Places.Select(place => value(place) ?? double.NaN)] : null;

    private static string[]? NamesOf(PlacesFile? file) =>
        file?.Places.Any(place => place.Name.Length > 0) == true ? [.. file.Places.Select(place => place.Name)] : null;

    private BadInputException DifferentSystems(string evidence) => new(Wording.Printable(
        $"{SitesFile!.Path} and {UsersFile!.Path} use different coordinate systems: {evidence}. Give both in the same coordinates."));

    private Position[]? Measure(PlacesFile? file)
    {
        if (file is not null && Anchor is { IsGeographic: true }
            && file.Places.MaxBy(place => Anchor.DistanceTo(place.Position)) is { } farthest
            && Anchor.DistanceTo(farthest.Position) is > FarthestOnGlobeM and double distance)
        {
            throw file.Origin.Fault(
                $"the {file.Noun} at {Anchor with { Point = farthest.Position }} lies {Wording.Length(distance)} from the centre, " +
                $"{Anchor}, and the limit is {Wording.Length(FarthestOnGlobeM)}. " +
                "Look for a wrong sign, or for swapped lat and lon.");
        }

        return file?.Places.Select(place => Anchor?.ToLocal(place.Position) ?? place.Position).ToArray();
    }
}
