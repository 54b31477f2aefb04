using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Creates the cases of one sweep point. It applies the preset, then the given keys, and then the derived values.</summary>
/// <param name="columns">The columns that are read from sites files and users files. They are the same for all sweep points.</param>
internal sealed class CaseResolver(string source, long memoryBytes, bool skipsUneven, ColumnSet columns)
{
    // Many cases share each file, so it is read once and its content is held once.
    private readonly Dictionary<(Key, string, ColumnSet), object> _files = [];
    private readonly Dictionary<(LinksFile, GivenPlaces?, int Sites, int? Users), LinkTable> _tables = [];
    private readonly Dictionary<(PlacesFile?, PlacesFile?, AreaCentre), GivenPlaces> _places = [];

    private readonly RuleFiles _rules = new();

    /// <inheritdoc cref="Study.Skipped"/>
    public List<string> Skipped { get; } = [];

    /// <summary>The preset with the keys of a sweep point, before any value is derived from them.</summary>
    public static Case Start(SweepPoint point) => point.Assignments.Aggregate(
        Presets.Start(point.Find(Keys.Preset)?.Value as string ?? Case.DefaultPreset),
        (@case, given) => given.Key.Apply(@case, given.Value));

    public IEnumerable<Case> Resolve(SweepPoint point, IReadOnlyList<string> architectures)
    {
        Case common = WithPlaces(_rules.Read(Start(point), point, PathOf), point);
        Scenario scenario = WithUsers(common.Scenario, common.Places, point);
        common = common with { Swept = point.Swept.ToDictionary(value => value.Key.Name, value => ValueText.Plain(value.Value)) };
        AntennaSplit split = new(scenario, common.CentralShare, architectures);
        foreach (string architecture in architectures)
        {
            bool isCustom = architecture == Architecture.Custom;
            if (skipsUneven && !isCustom && !split.Divides(architecture))
            {
                Skipped.Add($"{architecture}, {point.Label}".TrimEnd(',', ' '));
                continue;
            }

            Case @case = common with
            {
                Architecture = architecture,
                GivenSiteNames = isCustom ? common.Places!.SiteNames : null,
                Scenario = isCustom
                    ? scenario with { CentralAntennas = 0 }
                    : scenario with { CentralAntennas = split.CentralAntennas(architecture, point) },
            };
            @case = WithSites(@case, point);
            CaseRules.CheckCells(@case, point);
            @case = WithCut(ChannelKeys.Normalise(WithPilots(WithLinks(@case, point), point)), point);
            CaseRules.Check(@case, point, memoryBytes);
            yield return @case;
        }
    }

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> known, TKey key, Func<TValue> make)
        where TKey : notnull => known.TryGetValue(key, out TValue? value) ? value : known[key] = make();

    private static Case WithSites(Case @case, SweepPoint point)
    {
        if (@case.Architecture != Architecture.Custom)
        {
            return @case;
        }

        GivenPlaces places = @case.Places!;
        Scenario scenario = @case.Scenario;
        bool isWiredByDefault = places.SitesFile!.HasParents && point.Find(FronthaulKeys.Topology) is null;
        TopologyModel topology = isWiredByDefault ? Topologies.Given : @case.Fronthaul.TopologyModel;
        IReadOnlyList<GivenSite> sites = places.Sites(scenario.ApAntennas, scenario.AntennaPowerMw, isWired: topology == Topologies.Given);
        return @case with
        {
            Fronthaul = @case.Fronthaul with { TopologyModel = topology },
            Scenario = scenario with { GivenSites = sites },
        };
    }

    private static Case WithCut(Case @case, SweepPoint point)
    {
        if (@case.CutLabel is not { } label || @case.Deployment.Sites.Edges == 0)
        {
            return @case;
        }

        var cut = LinkedSite.Find(
            @case, label, cause => point.Fault($"{FronthaulKeys.Cut} is {Wording.Quote(label)}, {cause}", FronthaulKeys.Cut));
        return @case with { Fronthaul = @case.Fronthaul with { Cut = cut.First, CutCount = cut.Count } };
    }

    private static Case WithPilots(Case @case, SweepPoint point) => point.Find(Keys.PilotLength) is not null ? @case
        : @case with { Scenario = @case.Scenario with { PilotLength = Presets.PilotLength(@case.Preset, @case.Scenario.Users) } };

    private static Scenario WithUsers(Scenario scenario, GivenPlaces? places, SweepPoint point) =>
        places?.Users is not { } users ? scenario
        : point.Find(Keys.Users) is null || scenario.Users == users.Count
            ? scenario with
            {
                GivenUsers = users,
                Users = users.Count,
                UserHeightsM = places.UserHeightsM,
                UserSpeedsKmh = places.UserSpeedsKmh,
            }
        : throw point.Fault(
            $"{Keys.Users} is {scenario.Users}, but {Keys.UsersFile} has {Wording.Count(users.Count, "user")}. Leave {Keys.Users} out.",
            Keys.Users);

    private Case WithPlaces(Case common, SweepPoint point)
    {
        PlacesFile? sites = FileOf(point.Find(Keys.SitesFile), path => PlacesFile.ReadSites(path, columns));
        ColumnSet ofUsers = sites?.ColumnSet ?? columns;
        PlacesFile? users = FileOf(point.Find(Keys.UsersFile), path => PlacesFile.ReadUsers(path, ofUsers), ofUsers);
        if ((sites ?? users) is not { } first)
        {
            return common;
        }

        AreaCentre centre = point.Find(Keys.Centre) is null
            ? GivenPlaces.DefaultCentre(
                first.IsGeographic, sites?.Places.Select(site => (site.Position, site.IsCentral)), users is not null)
            : common.Centre;
        if (first.IsGeographic && centre == AreaCentre.Origin)
        {
            throw point.Fault(
                $"{Keys.Centre} is \"origin\", but {first.Path} has latitudes, which have no origin. Set it to \"sites\", or leave it out.",
                Keys.Centre);
        }

        GivenPlaces places = Once(_places, (sites, users, centre), () => new GivenPlaces(sites, users, centre));
        return common with { Centre = centre, Places = places, Anchor = places.Anchor, UserNames = places.UserNames };
    }

    private Case WithLinks(Case @case, SweepPoint point)
    {
        if (FileOf(point.Find(Keys.LinksFile), LinksFile.Read) is not { } file)
        {
            return @case;
        }

        Scenario scenario = @case.Scenario;
        int sites = @case.Deployment.Sites.Count;
        int? users = scenario.GivenUsers is null && point.Find(Keys.Users) is null ? null : scenario.Users;
        LinkTable table = Once(_tables, (file, @case.Places, sites, users), () => new LinkTable(
            file,
            LinkEnds.Among(file, row => row.Site, "site", sites, @case.SiteNames, @case.SitesFile ?? $"\"{@case.Architecture}\""),
            @case.UsersFile is { } named
                ? LinkEnds.Among(file, row => row.User, "user", scenario.Users, @case.UserNames, named)
                : LinkEnds.OwnUsers(file, users),
            @case.SiteNames,
            @case.UserNames));
        Fading fading = table.Links.HasKFactors && point.Find(ChannelKeys.Fading) is null ? Fading.Rician : scenario.Fading;
        return @case with
        {
            LinkTable = table,
            UserNames = table.UserNames,
            Scenario = scenario with { Links = table.Links, Users = table.Users, Fading = fading },
        };
    }

    /// <summary>A path from the command line is relative to the working directory. Any other is relative to the study file.</summary>
    private string PathOf(Assignment file) =>
        Path.Combine(file.Origin == Origin.CommandLine ? "" : Path.GetDirectoryName(source) ?? "", (string)file.Value!);

    private T? FileOf<T>(Assignment? file, Func<string, T> read, ColumnSet variant = default)
        where T : class
    {
        if (file is null)
        {
            return null;
        }

        string path = PathOf(file);
        return (T)Once(_files, (file.Key, path, variant), () => Path.Exists(path)
            ? read(path)
            : throw file.Origin.Fault($"{file.Key} names \"{path}\", and there is no such file."));
    }
}
