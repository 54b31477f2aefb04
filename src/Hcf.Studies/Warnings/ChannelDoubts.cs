using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Finds where a case leaves the range of its laws, or lacks an angle. Each finding is a sentence.</summary>
internal sealed class ChannelDoubts(PlaceDoubts places)
{
    private const string Extrapolated = "The path loss is extrapolated.";

    // This takes users × sites, and thousands of cases may share the two lists.
    private readonly Dictionary<(object, object, PathLoss), double> _longest = [];

    public static string? Carrier(Case @case) => @case.Scenario.Laws
        .Select(law => Outside(ChannelKeys.Carrier.Name, @case.Scenario.CarrierMhz, law, RangesOf(law).CarrierMhz, "MHz"))
        .FirstOrDefault(doubt => doubt is not null);

    public static string? SiteHeights(Case @case) => @case.Scenario.SiteKinds.Index().Where(_ => @case.Scenario.Links is null)
        .Where(site => !RangesOf(site.Item.Mounting.Law).SiteM.Holds(site.Item.Mounting.HeightM))
        .Select(site => Outside(
            ChannelRules.HeightSource(@case, site.Index, site.Item.IsCentral), site.Item.Mounting.HeightM, site.Item.Mounting.Law,
            RangesOf(site.Item.Mounting.Law).SiteM, "m"))
        .FirstOrDefault();

    public static string? UserHeights(Case @case)
    {
        (double lowest, double highest) = @case.Scenario.UserHeightRangeM;
        string name = @case.Scenario.UserHeightsM is null ? ChannelKeys.UserHeight.Name : "a user's height";
        return @case.Scenario.Laws
            .Select(law => Outside(name, lowest, law, RangesOf(law).UserM, "m") ?? Outside(name, highest, law, RangesOf(law).UserM, "m"))
            .FirstOrDefault(doubt => doubt is not null);
    }

    public static string? SimpleWalls(Case @case) =>
        @case.Scenario is { WallLoss: WallLoss.Simple } scenario && ChannelIdle.UnlessIndoorUsers(@case) is null
        && (scenario.CarrierMhz >= 6000 || scenario.Laws.Contains(PathLoss.Rma))
            ? $"TR 38.901 gives {ChannelKeys.Walls} \"simple\" only for \"uma\" and \"umi-street\" below 6 GHz. Use \"mixed\" here."
            : null;

    public static string? FlatRows(Case @case) =>
        @case.Scenario is { ElevationSpreadDeg: null } scenario && ChannelIdle.UnlessDirections(@case) is null
        && scenario.SiteKinds.Any(site => site.Mounting.Rows > 1)
            ? $"an array has several rows, but elevation is ignored without {ChannelKeys.ElevationSpread}. {AngleDoubts.FlatRows}"
            : null;

    public static string? LinkAngles(Case @case)
    {
        if (@case.Scenario is not { Links: { } links } scenario || ChannelIdle.UnlessDirections(@case) is not null)
        {
            return null;
        }

        string? lacking = !links.HasAngles ? "angle_deg"
            : !links.HasElevations && scenario.ElevationSpreadDeg is not null ? "elevation_deg"
            : null;
        return lacking is not null && scenario is not { GivenUsers: not null, HasFixedSites: true }
            ? $"the links have no {lacking}, so it comes from places that are drawn at random and have nothing to do with the gains. " +
                $"Add the column, or give {Keys.SitesFile} and {Keys.UsersFile}."
            : links.HasElevations && scenario.ElevationSpreadDeg is null
                ? $"elevation_deg of the links is ignored without {ChannelKeys.ElevationSpread}. Set that, if only to 0."
            : null;
    }

    public static string? UnusedSight(Case @case) => @case.Scenario is { Links.HasKFactors: true, Fading: Fading.Rayleigh }
        ? $"k_factor_db of the links is ignored, because {ChannelKeys.Fading} is \"rayleigh\"."
        : null;

    public string? Distances(Case @case) =>
        @case.Scenario.Laws.Select(law => Distances(@case, law)).FirstOrDefault(doubt => doubt is not null);

    /// <summary>COST 231 states 30 m for a site. The paper, like the cell-free literature since its start, goes down to 15 m.</summary>
    private static (Bounds CarrierMhz, Bounds SiteM, Bounds UserM) RangesOf(PathLoss law) =>
        StandardLaw.Of(law) is { } standard
            ? (new(1e3 * standard.CarrierGhz.Least, 1e3 * standard.CarrierGhz.Most), standard.SiteM, standard.UserM)
        : law == PathLoss.CostHata ? (new(1500, 2000), new(15, 200), new(1, 10))
        : (Bounds.Any, Bounds.Any, Bounds.Any);

    private static string? Outside(string name, double value, PathLoss law, Bounds range, string unit)
    {
        (string least, string most) = (ValueText.Plain(range.Least), ValueText.Plain(range.Most));
        string holds = least == most ? $"at {least}" : double.IsInfinity(range.Most) ? $"from {least}" : $"from {least} to {most}";
        return range.Holds(value) ? null
            : $"{name} is {ValueText.Plain(value)}, and {ValueText.Toml(law)} holds {holds} {unit}. {Extrapolated}";
    }

    private string? Distances(Case @case, PathLoss law)
    {
        StandardLaw? standard = StandardLaw.Of(law);
        double limitM = standard?.LongestM ?? (law == PathLoss.CostHata ? 20_000 : 2000);
        (double distance, string what) = places.Loneliest(@case);
        if (distance <= limitM && standard is not null)
        {
            distance = LongestLink(@case.Scenario, law);
            what = $"a link may be {Wording.Length(distance)} long";
        }

        return distance > limitM ? $"{what}, and {ValueText.Toml(law)} holds up to {Wording.Length(limitM)}. {Extrapolated}" : null;
    }

    /// <summary>On the ground, over the sites that have the law.</summary>
    private double LongestLink(Scenario scenario, PathLoss law)
    {
        double wrapped = scenario.Shape == AreaShape.Square ? scenario.SideM / Math.Sqrt(2) : double.PositiveInfinity;
        double radius = scenario.Shape == AreaShape.Square ? wrapped : scenario.RadiusM;
        static double Length(Position from, Position to) => double.Hypot(to.X - from.X, to.Y - from.Y);
        double FromPlace(Position site) => scenario.GivenUsers?.Max(user => Length(site, user)) ?? Length(site, default) + radius;
        double FromFixed() => scenario.FixedSites
            .Where(site => scenario.LawOf(site.IsCentral) == law).Select(site => FromPlace(site.Place)).DefaultIfEmpty().Max();
        double longest = scenario is { GivenSites: { } sites, GivenUsers: { } users }
            ? _longest.TryGetValue((sites, users, law), out double known) ? known : _longest[(sites, users, law)] = FromFixed()
            : FromFixed();
        return Math.Min(!scenario.HasFixedSites && scenario.PathLoss == law ? FromPlace(default) + radius : longest, wrapped);
    }
}
