using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Makes the cases of one sweep point: the preset, then the given keys, then what follows from them.</summary>
internal sealed class CaseResolver(string source, long memoryBytes)
{
    // Many cases share each file, so it is read once and its content is held once.
    private readonly Dictionary<string, IReadOnlyList<Position>> _users = [];
    private readonly Dictionary<string, SitesFile> _siteFiles = [];
    private readonly Dictionary<(SitesFile, int, double), IReadOnlyList<GivenSite>> _sites = [];

    public IEnumerable<Case> Resolve(SweepPoint point, IReadOnlyList<string> architectures)
    {
        Case common = point.Assignments.Aggregate(
            Presets.Start(point.Find(Keys.Preset)?.Value as string ?? Presets.Default),
            (@case, given) => given.Key.Apply(@case, given.Value));
        Scenario scenario = WithUsers(common.Scenario, point);
        if (point.Find(Keys.PilotLength) is null)
        {
            scenario = scenario with { PilotLength = Presets.PilotLength(common.Preset, scenario.Users) };
        }

        common = common with { Swept = point.Swept.ToDictionary(value => value.Key.Name, value => ValueText.Plain(value.Value)) };
        AntennaSplit split = new(scenario, common.CentralShare, architectures);
        foreach (string architecture in architectures)
        {
            Case @case = common with
            {
                Architecture = architecture,
                Scenario = architecture == Architecture.Custom
                    ? WithSites(scenario, point.Find(Keys.SitesFile)!)
                    : scenario with { CentralAntennas = split.CentralAntennas(architecture, point) },
            };
            CaseRules.Check(@case, point, memoryBytes);
            yield return @case;
        }
    }

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> known, TKey key, Func<TKey, TValue> make)
        where TKey : notnull => known.TryGetValue(key, out TValue? value) ? value : known[key] = make(key);

    private Scenario WithUsers(Scenario scenario, SweepPoint point)
    {
        if (point.Find(Keys.UsersFile) is not { } file)
        {
            return scenario;
        }

        IReadOnlyList<Position> users = Once(_users, PathOf(file), path => UsersFile.Read(Existing(path, file)));
        return point.Find(Keys.Users) is null || scenario.Users == users.Count
            ? scenario with { GivenUsers = users, Users = users.Count }
            : throw point.Fault(
                $"{Keys.Users} is {scenario.Users}, but {Keys.UsersFile} has {Wording.Count(users.Count, "user")}. Leave {Keys.Users} out.",
                Keys.Users);
    }

    private Scenario WithSites(Scenario scenario, Assignment file)
    {
        SitesFile sites = Once(_siteFiles, PathOf(file), path => SitesFile.Read(Existing(path, file)));
        return scenario with
        {
            CentralAntennas = 0,
            GivenSites = Once(
                _sites, (sites, scenario.ApAntennas, scenario.AntennaPowerMw),
                _ => sites.Sites(scenario.ApAntennas, scenario.AntennaPowerMw)),
        };
    }

    // A path is relative to where it was typed.
    private string PathOf(Assignment file) =>
        Path.Combine(file.Origin == Origin.CommandLine ? "" : Path.GetDirectoryName(source) ?? "", (string)file.Value!);

    private static string Existing(string path, Assignment file) =>
        Path.Exists(path) ? path : throw file.Origin.Fault($"{file.Key} names \"{path}\", and there is no such file.");
}
