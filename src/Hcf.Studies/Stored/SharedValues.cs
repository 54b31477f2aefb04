using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A value that a study gives to all its cases, as derived from one case.</summary>
/// <param name="Scope">The file that the value belongs to, if the sweep has several files.</param>
/// <param name="Value">The value as TOML, or null if it is not set.</param>
/// <param name="IsDefault">Whether the value equals the case's default. A default may depend on the swept keys.</param>
internal sealed record SharedValue(string Key, string Scope, string? Value, bool IsDefault = false)
{
    /// <summary>Whether one study can give both values. They must be equal, or each must be the default of its case.</summary>
    public bool AgreesWith(SharedValue other) => Value == other.Value || (IsDefault && other.IsDefault);
}

/// <summary>Derives from cases the values of the keys that their study did not sweep.</summary>
/// <remarks>This is the inverse of <c>CaseResolver</c>. A default that depends on other keys there must depend on them here too.</remarks>
/// <param name="preset">The source of defaults, unless the preset is swept.</param>
internal sealed class SharedValues(IReadOnlyList<string> sweptKeys, string preset)
{
    /// <summary>Whether a swept key can move the area's centre. The positions of a case are relative to that centre.</summary>
    private readonly bool _centreMayMove = new[] { Keys.SitesFile, Keys.UsersFile, Keys.Centre }.Any(key => sweptKeys.Contains(key.Name));

    /// <summary>The distinct values of the cases. A case gives only the values that its results depend on.</summary>
    public IEnumerable<SharedValue> Of(IEnumerable<Case> cases) =>
        cases.SelectMany(@case => OfKeys(@case).Concat(OfSites(@case)).Concat(OfUsersAndLinks(@case))).Distinct();

    private static AreaCentre DefaultCentre(Case @case) => GivenPlaces.DefaultCentre(
        @case.Anchor is { IsGeographic: true },
        @case.Scenario.GivenSites?.Select(site => (@case.Anchor?.ToFile(site.Position) ?? site.Position, site.IsCentral)),
        @case.Scenario.GivenUsers is not null);

    private bool IsSwept(Key key) => sweptKeys.Contains(key.Name);

    private string ScopeOf(Key file, Case @case) => IsSwept(file) ? @case.ValueOf(file.Name) : "";

    private IEnumerable<SharedValue> OfKeys(Case @case)
    {
        Case start = Presets.Start(IsSwept(Keys.Preset) ? @case.Preset : preset);
        foreach (Key key in Keys.All.Where(key => !IsSwept(key) && Matters(key, @case)))
        {
            // Shares that differ only in their last digits give the same cBS.
            object? value = key == Keys.CentralShare ? @case.ResolvedCentralShare : key.ValueIn(@case);
            yield return new(key.Name, "", ValueText.Toml(value), Equals(value, DefaultOf(key, @case, start)));
        }
    }

    private bool Matters(Key key, Case @case)
    {
        Scenario scenario = @case.Scenario;
        IEnumerable<GivenSite> sites = scenario.GivenSites ?? [];
        return key == Keys.CentralShare ? @case.Architecture == Architecture.Hcf
            : key == Keys.Centre ? _centreMayMove && (scenario.GivenSites is not null || scenario.GivenUsers is not null)
            : (key.MattersTo(@case) && key != Keys.Schemes && !CostKeys.All.Contains(key))
                || (key == Keys.ApAntennas && sites.Any(site => HasDefaultAntennas(site, scenario)) && key.WhyNoEffectIn(@case) is null)
                || (key == Keys.AntennaPower && sites.Any(site => HasDefaultPower(site, scenario)) && key.WhyNoEffectIn(@case) is null);
    }

    /// <summary>The row of the sites file that is cut. Renaming the sites can change it.</summary>
    private static int? CutRow(Case @case) =>
        @case.GivenSiteNames is { } names ? new NameIndex(names).Find(@case.CutLabel!).Cast<int?>().FirstOrDefault() : null;

    private static bool HasDefaultAntennas(GivenSite site, Scenario scenario) => site.Antennas == scenario.ApAntennas;

    private static bool HasDefaultPower(GivenSite site, Scenario scenario) => site.PowerMw == site.Antennas * scenario.AntennaPowerMw;

    private static object? DefaultOf(Key key, Case @case, Case start)
    {
        Scenario scenario = @case.Scenario;
        return key == Keys.Users && (scenario.GivenUsers is not null || scenario.Links is not null) ? scenario.Users
            : key == Keys.Centre ? DefaultCentre(@case)
            : key == FronthaulKeys.Topology && @case.Fronthaul.TopologyModel == Topologies.Given ? Topologies.Given
            : key == ChannelKeys.Fading && scenario.Links is { HasKFactors: true } ? Fading.Rician
            : Presets.DefaultOf(key, @case, start);
    }

    private IEnumerable<SharedValue> OfSites(Case @case)
    {
        if (@case.Scenario is not { GivenSites: { } sites } scenario)
        {
            yield break;
        }

        string file = ScopeOf(Keys.SitesFile, @case);
        yield return new(CaseText.SitesKey, file, TextOf(sites.Select(site => site.Position), @case));
        yield return new("the sites' role", file, ValueText.Toml(sites.Select(site => RoleNames.Of(site.IsCentral))));
        yield return new(CaseText.MountingsKey, file, CaseText.MountingsOf(sites));
        yield return new(CaseText.SectorsKey, file, CaseText.SectorsOf(sites));
        yield return new(CaseText.OwnLinksKey, file, CaseText.OwnLinksOf(sites));
        if (@case.CutLabel is { } label)
        {
            yield return new($"the site of {FronthaulKeys.Cut} {Wording.Quote(label)}", file, $"{CutRow(@case)}");
        }

        if (@case.Fronthaul.TopologyModel == Topologies.Given)
        {
            yield return new(CaseText.ParentsKey, file, ValueText.Toml(sites.Select(site => site.Parent)));
        }

        // All cases with the same sites file have the same default topology.
        if (!IsSwept(FronthaulKeys.Topology) && FronthaulKeys.Topology.MattersTo(@case))
        {
            yield return new(FronthaulKeys.Topology.Name, $"sites {file}", ValueText.Toml(@case.Fronthaul.TopologyModel));
        }

        foreach ((int index, GivenSite site) in sites.Index())
        {
            yield return new($"antennas of site {index}", file, ValueText.Toml(site.Antennas), HasDefaultAntennas(site, scenario));
            yield return new($"power_mw of site {index}", file, ValueText.Toml(site.PowerMw), HasDefaultPower(site, scenario));
        }
    }

    private SharedValue[] OfUsersAndLinks(Case @case)
    {
        Scenario scenario = @case.Scenario;
        string file = ScopeOf(Keys.UsersFile, @case);
        return
        [
            new(CaseText.UsersKey, file, scenario.GivenUsers is { } users ? TextOf(users, @case) : null),
            new(CaseText.UserHeightsKey, file, CaseText.OwnValuesOf(scenario.UserHeightsM)),
            new(CaseText.UserSpeedsKey, file, CaseText.OwnValuesOf(scenario.UserSpeedsKmh)),
            new(CaseText.LinksKey, ScopeOf(Keys.LinksFile, @case), scenario.Links is { } links ? LinksText.Digest(links) : null),
        ];
    }

    /// <summary>If the centre may move, positions are converted to file coordinates, and rounded to hide the conversion error.</summary>
    private string TextOf(IEnumerable<Position> places, Case @case) => ValueText.Toml(places
        .Select(place => _centreMayMove ? @case.Anchor?.ToFile(place) ?? place : place)
        .Select(place => new[] { place.X, place.Y }.Select(each => _centreMayMove ? Math.Round(each, 7) : each)));
}
