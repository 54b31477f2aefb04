using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Where the area and the hub lie among the user's places.</summary>
internal enum AreaCentre
{
    Origin,
    Sites,
}

/// <summary>A sweep point's sites and users files in one frame, whose origin is the centre of the area.</summary>
/// <remarks>The simulation knows only that frame, so a file may be in any other.</remarks>
internal sealed class GivenPlaces
{
    /// <summary>No radio link is this long, so places that are farther apart were not measured from one origin.</summary>
    public const double OtherFrameM = 100_000;

    /// <summary>Beyond this the Earth is not flat enough.</summary>
    private const double FarthestOnGlobeM = 500_000;

    private const double NearHubM = 500;

    private readonly Position[]? _sites;
    private readonly Dictionary<(int, double, bool), IReadOnlyList<GivenSite>> _equipped = [];

    public GivenPlaces(PlacesFile? sites, PlacesFile? users, AreaCentre centre)
    {
        SitesFile = sites;
        UsersFile = users;
        if (sites is not null && users is not null && sites.IsGeographic != users.IsGeographic)
        {
            throw DifferentFrames($"{(sites.IsGeographic ? sites : users).Path} has latitudes, and the other has metres");
        }

        Anchor = centre == AreaCentre.Sites && (sites ?? users) is { } first ? Anchor.Of(first) : null;
        _sites = Measure(sites);
        Users = Measure(users);
        SiteNames = NamesOf(sites);
        UserNames = NamesOf(users);
        UserHeightsM = users?.Places.Any(user => user.HeightM is not null) == true
            ? [.. users.Places.Select(user => user.HeightM ?? double.NaN)]
            : null;
        if (_sites is not null && Users is not null && Box.Around(_sites).GapTo(Box.Around(Users)) is > OtherFrameM and double gap)
        {
            throw DifferentFrames($"the users lie {Wording.Length(gap)} from the sites");
        }
    }

    public PlacesFile? SitesFile { get; }

    public PlacesFile? UsersFile { get; }

    /// <summary>Null if the files' own origin is the centre.</summary>
    public Anchor? Anchor { get; }

    public IReadOnlyList<Position>? Users { get; }

    /// <inheritdoc cref="Scenario.UserHeightsM"/>
    public IReadOnlyList<double>? UserHeightsM { get; }

    /// <summary>Null if no site has a name.</summary>
    public IReadOnlyList<string>? SiteNames { get; }

    public IReadOnlyList<string>? UserNames { get; }

    /// <summary>The centre where the study names none: the origin, unless that can mean nothing to these files.</summary>
    /// <param name="sites">In their file's own coordinates; null without a sites file.</param>
    public static AreaCentre DefaultCentre(bool isGeographic, IEnumerable<(Position Place, bool IsCentral)>? sites, bool hasUsers)
    {
        // With both files nothing is dropped, and all that is left at the origin is the hub of sites without a cBS.
        bool strandsHub = sites is not null && hasUsers && !sites.Any(site => site.IsCentral)
            && StrandsOrigin(Box.Around(sites.Select(site => site.Place)));
        return strandsHub || isGeographic ? AreaCentre.Sites : AreaCentre.Origin;
    }

    /// <summary>Whether the origin is too far from these sites to have been meant as their hub.</summary>
    public static bool StrandsOrigin(Box sites) => sites.FromOrigin > Math.Max(NearHubM, double.Hypot(sites.Width, sites.Height));

    /// <summary>The sites, with the study's values where the file has none. Many cases share each list.</summary>
    /// <param name="isWired">Whether their parents are read.</param>
    public IReadOnlyList<GivenSite> Sites(int apAntennas, double antennaPowerMw, bool isWired)
    {
        if (_equipped.TryGetValue((apAntennas, antennaPowerMw, isWired), out IReadOnlyList<GivenSite>? known))
        {
            return known;
        }

        int?[]? parents = isWired ? GivenWiring.ParentsIn(SitesFile!) : null;
        GivenSite Equip(Place site, int index) =>
            new(_sites![index], site.Antennas ?? apAntennas, site.PowerMw ?? (site.Antennas ?? apAntennas) * antennaPowerMw, site.IsCentral)
            {
                Rows = site.Rows,
                HeightM = site.HeightM,
                AzimuthDeg = site.AzimuthDeg,
                Parent = parents?[index],
            };
        return _equipped[(apAntennas, antennaPowerMw, isWired)] = [.. SitesFile!.Places.Select(Equip)];
    }

    private static string[]? NamesOf(PlacesFile? file) =>
        file?.Places.Any(place => place.Name.Length > 0) == true ? [.. file.Places.Select(place => place.Name)] : null;

    private BadInputException DifferentFrames(string sign) => new(Wording.Printable(
        $"{SitesFile!.Path} and {UsersFile!.Path} are in different frames: {sign}. Give both in the same coordinates."));

    private Position[]? Measure(PlacesFile? file)
    {
        if (file is not null && Anchor is { IsGeographic: true }
            && file.Places.MaxBy(place => Anchor.DistanceTo(place.Position)) is { } farthest
            && Anchor.DistanceTo(farthest.Position) is > FarthestOnGlobeM and double distance)
        {
            throw file.Origin.Fault(
                $"the {file.Noun} at {Anchor with { Point = farthest.Position }} lies {Wording.Length(distance)} from the centre, " +
                $"{Anchor}, and the limit is {Wording.Length(FarthestOnGlobeM)}. " +
                "Look for a wrong sign, or lat and lon in each other's place.");
        }

        return file?.Places.Select(place => Anchor?.Measure(place.Position) ?? place.Position).ToArray();
    }
}
