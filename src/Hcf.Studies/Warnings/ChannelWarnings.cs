using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Warnings about values outside the range of a path-loss model, and about missing angles. Null means no warning.</summary>
internal sealed class ChannelWarnings(PlaceWarnings places)
{
    private const string Extrapolated = "The path loss is extrapolated.";

    // The result is cached, because it takes users × sites steps and thousands of cases may share the two lists.
    private readonly Dictionary<(object, object, PathLossModel), double> _longest = [];

    public static string? Carrier(Case @case) => @case.Deployment.Sites.PathLossModels
        .Select(model => Outside(ChannelKeys.Carrier.Name, @case.Deployment.Propagation.CarrierMhz, model, model.CarrierMhz, "MHz"))
        .FirstOrDefault(warning => warning is not null);

    public static string? SiteHeights(Case @case) => @case.Deployment.Sites.Groups
        .Where(each => each.Site.PathLoss?.SiteHeightM.Contains(each.Site.HeightM) == false)
        .Select(each => Outside(
            HeightSource(@case, each.First), each.Site.HeightM, each.Site.PathLoss!, each.Site.PathLoss!.SiteHeightM, "m"))
        .FirstOrDefault();

    public static string? UserHeights(Case @case)
    {
        UserList users = @case.Deployment.Users;
        string name = users.OwnHeightsM is null ? ChannelKeys.UserHeight.Name : "a user's height";
        return @case.Deployment.Sites.PathLossModels
            .SelectMany(_ => users.ExtremeHeightsM, (model, heightM) => Outside(name, heightM, model, model.UserHeightM, "m"))
            .FirstOrDefault(warning => warning is not null);
    }

    /// <summary>The key or the cell that sets a site's height.</summary>
    public static string HeightSource(Case @case, int site) =>
        @case.Scenario.GivenSites?[@case.Deployment.Sites[site].GivenIndex].HeightM is not null
            ? $"height_m of {@case.SiteLabel(site)} in {@case.SitesFile}"
        : @case.Deployment.Sites[site].IsEdge || @case.Scenario is { CentralHeightM: null, CentralPathLossModel: null }
            ? ChannelKeys.ApHeight.Name
            : ChannelKeys.CentralHeight.Name;

    public static string? SimpleWalls(Case @case) =>
        @case.Scenario is { WallLoss: WallLoss.Simple } scenario && ChannelApplicability.UnlessIndoorUsers(@case) is null
        && (scenario.CarrierMhz >= 6000 || @case.Deployment.Sites.PathLossModels.Any(model => model is RuralMacro))
            ? $"TR 38.901 gives {ChannelKeys.Walls} \"simple\" only for \"uma\" and \"umi-street\" below 6 GHz. Use \"mixed\" here."
            : null;

    public static string? FlatRows(Case @case) =>
        @case.Deployment.Channel.ElevationSpreadDeg is null && ChannelApplicability.UnlessDirections(@case) is null
        && @case.Deployment.Sites.Groups.Any(group => group.Site.Rows > 1)
            ? $"an array has several rows, but elevation is ignored without {ChannelKeys.ElevationSpread}. {AngleWarnings.FlatRows}"
            : null;

    public static string? LinkAngles(Case @case)
    {
        if (@case.Scenario is not { Links: { } links } scenario || ChannelApplicability.UnlessDirections(@case) is not null)
        {
            return null;
        }

        string? lacking = !links.HasAngles ? "angle_deg"
            : !links.HasElevations && scenario.ElevationSpreadDeg is not null ? "elevation_deg"
            : null;
        return lacking is not null && @case.Deployment is not { Users.Places: not null, Sites.AreFixed: true }
            ? $"the links have no {lacking}, so it is computed from random positions that are unrelated to the gains. " +
                $"Add the column, or give {Keys.SitesFile} and {Keys.UsersFile}."
            : links.HasElevations && scenario.ElevationSpreadDeg is null
                ? $"elevation_deg of the links is ignored without {ChannelKeys.ElevationSpread}. Set that key. Its value may be 0."
            : null;
    }

    public static string? UnusedKFactors(Case @case) => @case.Scenario is { Links.HasKFactors: true, Fading: Fading.Rayleigh }
        ? $"k_factor_db of the links is ignored, because {ChannelKeys.Fading} is \"rayleigh\"."
        : null;

    public string? Distances(Case @case) =>
        @case.Deployment.Sites.PathLossModels.Select(model => Distances(@case, model)).FirstOrDefault(warning => warning is not null);

    private static string? Outside(string name, double value, PathLossModel model, NumberRange range, string unit)
    {
        string least = ValueText.Plain(range.Min), most = ValueText.Plain(range.Max);
        string valid = least == most ? $"at {least}" : double.IsInfinity(range.Max) ? $"from {least}" : $"from {least} to {most}";
        return range.Contains(value) ? null
            : $"{name} is {ValueText.Plain(value)}, and {ValueText.Toml(model)} is valid {valid} {unit}. {Extrapolated}";
    }

    private string? Distances(Case @case, PathLossModel model)
    {
        (double distance, string what) = places.MostIsolated(@case);
        if (distance <= model.LongestM && model.IsStandard)
        {
            distance = LongestLink(@case, model);
            what = $"a link may be {Wording.Length(distance)} long";
        }

        return distance <= model.LongestM ? null
            : $"{what}, and {ValueText.Toml(model)} is valid up to {Wording.Length(model.LongestM)}. {Extrapolated}";
    }

    /// <summary>The longest possible distance on the ground from a site with this model to a user.</summary>
    private double LongestLink(Case @case, PathLossModel model)
    {
        Deployment deployment = @case.Deployment;
        double wrapped = new WrapAround(deployment.Area).LongestM;
        double radius = deployment.Area.ReachM * (deployment.Area.Shape == AreaShape.Square ? Math.Sqrt(2) : 1);
        static double Length(Position from, Position to) => double.Hypot(to.X - from.X, to.Y - from.Y);
        double FromPlace(Position site) => deployment.Users.Places?.Max(user => Length(site, user)) ?? Length(site, default) + radius;
        double FromFixed() =>
            deployment.Sites.Fixed.Where(each => each.Site.PathLoss == model).Select(each => FromPlace(each.Place)).DefaultIfEmpty().Max();
        double longest = @case.Scenario is { GivenSites: { } sites, GivenUsers: { } users }
            ? _longest.TryGetValue((sites, users, model), out double known) ? known : _longest[(sites, users, model)] = FromFixed()
            : FromFixed();
        bool hasDroppedSites = deployment.Sites.Groups.Any(each => each.Site.Place is null && each.Site.PathLoss == model);
        return Math.Min(hasDroppedSites ? FromPlace(default) + radius : longest, wrapped);
    }
}
