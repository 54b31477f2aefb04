using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Makes the cases of one sweep point: the preset, then the given keys, then what follows from them.</summary>
internal sealed class CaseResolver(string source, long memoryBytes, bool skipsUneven)
{
    // Many cases share each file, so it is read once and its content is held once.
    private readonly Dictionary<(Key, string), PlacesFile> _files = [];
    private readonly Dictionary<(PlacesFile?, PlacesFile?, AreaCentre), GivenPlaces> _places = [];
    private readonly Dictionary<SiteLayout, IReadOnlyList<Position>> _layouts = [];

    /// <inheritdoc cref="Study.Skipped"/>
    public List<string> Skipped { get; } = [];

    public IEnumerable<Case> Resolve(SweepPoint point, IReadOnlyList<string> architectures)
    {
        Case common = point.Assignments.Aggregate(
            Presets.Start(point.Find(Keys.Preset)?.Value as string ?? Presets.Default),
            (@case, given) => given.Key.Apply(@case, given.Value));
        common = WithPlaces(common, point);
        Scenario scenario = WithUsers(common.Scenario, common.Places?.Users, point);
        if (point.Find(Keys.PilotLength) is null)
        {
            scenario = scenario with { PilotLength = Presets.PilotLength(common.Preset, scenario.Users) };
        }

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
                SiteNames = isCustom ? common.Places!.SiteNames : null,
                Scenario = isCustom
                    ? scenario with { CentralAntennas = 0, GivenSites = common.Places!.Sites(scenario.ApAntennas, scenario.AntennaPowerMw) }
                    : scenario with { CentralAntennas = split.CentralAntennas(architecture, point) },
            };
            CaseRules.Check(@case, point, memoryBytes);
            yield return SiteLayout.Of(@case) is { } layout
                ? @case with { Scenario = @case.Scenario with { PlacedSites = Once(_layouts, layout, layout.Place) } }
                : @case;
        }
    }

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> known, TKey key, Func<TValue> make)
        where TKey : notnull => known.TryGetValue(key, out TValue? value) ? value : known[key] = make();

    private static Scenario WithUsers(Scenario scenario, IReadOnlyList<Position>? users, SweepPoint point) =>
        users is null ? scenario
        : point.Find(Keys.Users) is null || scenario.Users == users.Count ? scenario with { GivenUsers = users, Users = users.Count }
        : throw point.Fault(
            $"{Keys.Users} is {scenario.Users}, but {Keys.UsersFile} has {Wording.Count(users.Count, "user")}. Leave {Keys.Users} out.",
            Keys.Users);

    private Case WithPlaces(Case common, SweepPoint point)
    {
        PlacesFile? sites = FileOf(point.Find(Keys.SitesFile), PlacesFile.ReadSites);
        PlacesFile? users = FileOf(point.Find(Keys.UsersFile), PlacesFile.ReadUsers);
        if ((sites ?? users) is not { } first)
        {
            return common;
        }

        AreaCentre centre = point.Find(Keys.Centre) is null ? GivenPlaces.DefaultCentre(sites, users) : common.Centre;
        if (first.IsGeographic && centre == AreaCentre.Origin)
        {
            throw point.Fault(
                $"{Keys.Centre} is \"origin\", but {first.Path} has latitudes, which have none. Set it to \"sites\", or leave it out.",
                Keys.Centre);
        }

        GivenPlaces places = Once(_places, (sites, users, centre), () => new GivenPlaces(sites, users, centre));
        return common with { Centre = centre, Places = places, Anchor = places.Anchor, UserNames = places.UserNames };
    }

    private PlacesFile? FileOf(Assignment? file, Func<string, PlacesFile> read)
    {
        if (file is null)
        {
            return null;
        }

        // A path is relative to where it was typed.
        string path = Path.Combine(file.Origin == Origin.CommandLine ? "" : Path.GetDirectoryName(source) ?? "", (string)file.Value!);
        return Once(_files, (file.Key, path), () =>
            Path.Exists(path) ? read(path) : throw file.Origin.Fault($"{file.Key} names \"{path}\", and there is no such file."));
    }
}
