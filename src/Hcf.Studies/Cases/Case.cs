using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

internal enum Fidelity
{
    ClosedForm,
    Signal,
}

internal enum SitePlacement
{
    Random,
    Regular,
    KMeans,
}

/// <summary>One point of the sweep with one architecture: all that an epoch's results depend on.</summary>
internal sealed record Case
{
    public const string DefaultPreset = "micro";

    private static readonly ConditionalWeakTable<Scenario, Deployment> Deployments = [];

    public required string Architecture { get; init; }

    /// <summary>The network as the study describes it. Only the keys, the stored text and checks of the input read it.</summary>
    public required Scenario Scenario { get; init; }

    /// <summary>The resolved network, which all other code reads. It is resolved once for each scenario.</summary>
    public Deployment Deployment => Deployments.GetValue(Scenario, ScenarioReader.Read);

    public required IReadOnlyList<Scheme> Schemes { get; init; }

    public FronthaulSettings Fronthaul { get; init; } = new();

    /// <summary>The site of <c>fronthaul.cut</c> as the study gives it. Its index is in <see cref="Fronthaul"/>.</summary>
    public string? CutLabel { get; init; }

    /// <inheritdoc cref="Simulation.LinksAreIdeal"/>
    public bool LinksAreIdeal => ToSimulation().LinksAreIdeal;

    /// <inheritdoc cref="FrameClock.UsefulMhz"/>
    public double UsefulMhz => new FrameClock(Deployment.AirInterface, Fronthaul).UsefulMhz;

    public Prices Prices { get; init; } = new();

    public EnergyModel Energy { get; init; } = new();

    public long Seed { get; init; } = 1;

    public int Blocks { get; init; } = 20;

    public Fidelity Fidelity { get; init; } = Fidelity.ClosedForm;

    public double MaxMinGap { get; init; } = 1e-4;

    public string Preset { get; init; } = DefaultPreset;

    /// <summary>The study's cBS share for <c>hcf</c>. The antennas of this case's cBS are in its <see cref="Scenario"/>.</summary>
    public double CentralShare { get; init; } = 0.25;

    /// <summary>The share of the antennas that this case's cBS has, unless its sites come from a file.</summary>
    public double ResolvedCentralShare => (double)Scenario.CentralAntennas / Scenario.Antennas;

    /// <summary>The placement method. The resulting positions are in the <see cref="Scenario"/>.</summary>
    public SitePlacement SitePlacement { get; init; } = SitePlacement.Random;

    /// <summary>The path as the study gives it. The file's content is in the <see cref="Scenario"/>.</summary>
    public string? SitesFile { get; init; }

    /// <inheritdoc cref="SitesFile"/>
    public string? UsersFile { get; init; }

    /// <inheritdoc cref="SitesFile"/>
    public string? LinksFile { get; init; }

    /// <summary>The choice of the area's centre. The positions in the <see cref="Scenario"/> are already relative to it.</summary>
    public AreaCentre Centre { get; init; } = AreaCentre.Origin;

    /// <summary>The area's centre in the coordinates of the input files, or null if it is their origin.</summary>
    public Anchor? Anchor { get; init; }

    /// <summary>The name of each of the scenario's given sites, or an empty string. The list is null if no site has a name.</summary>
    public IReadOnlyList<string>? GivenSiteNames { get; init; }

    /// <summary>[site]: the names of the deployment's sites. The sectors of a site named A are A/1, A/2 and A/3.</summary>
    public IReadOnlyList<string>? SiteNames =>
        GivenSiteNames?.Count < Deployment.Sites.Count ? [.. Deployment.Sites.Select(NameOf)] : GivenSiteNames;

    /// <summary>[user]: the name of each user, or an empty string. The list is null if no user has a name.</summary>
    public IReadOnlyList<string>? UserNames { get; init; }

    /// <summary>The parsed input files. They are not stored, so a case from a run folder does not have them.</summary>
    public GivenPlaces? Places { get; init; }

    /// <inheritdoc cref="Places"/>
    public LinkTable? LinkTable { get; init; }

    /// <summary>Whether a sites or users file gave any height, azimuth or rows.</summary>
    public bool HasMountings => Scenario.UserHeightsM is not null
        || Scenario.GivenSites?.Any(site => site is not { Rows: null, HeightM: null, AzimuthDeg: null }) == true;

    /// <summary>The value of each swept key, as text for a CSV cell.</summary>
    public IReadOnlyDictionary<string, string> Swept { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The area's centre in the coordinates of the input files, in metres. It is zero for files with latitudes.</summary>
    public Position Offset => Anchor is { IsGeographic: false } anchor ? anchor.Point : default;

    /// <summary>A user's position in an epoch, plus the <see cref="Offset"/>. Result files contain this position.</summary>
    public Position PlaceOfUser(int epoch, int user)
    {
        Position place = Deployment.PlaceOfUser(Seed, epoch, user);
        Position offset = Offset;
        return new(place.X + offset.X, place.Y + offset.Y);
    }

    /// <summary>The label of a site in maps and traces.</summary>
    public string SiteLabel(int site) => Labelled($"site {site}", NameOf(Deployment.Sites[site]));

    /// <summary>The label of the end of a site's link that is nearer to the hub.</summary>
    /// <param name="parent">A site or <see cref="Wiring.Hub"/>.</param>
    public string ParentLabel(int site, int parent) => parent == Wiring.Hub ? HubLabel(Deployment.Sites[site].Cell) : SiteLabel(parent);

    /// <summary>The label of a cell's hub. With several cells, it has the cell's number and the name of its cBS.</summary>
    /// <param name="isNamed">Whether the only hub of a network also shows its name.</param>
    public string HubLabel(int cell, bool isNamed = false)
    {
        string? name = Deployment.Cells[cell].CentralSite is { } site ? GivenSiteNames?[Deployment.Sites[site].GivenIndex] : null;
        return Deployment.Cells.Count > 1 ? Labelled($"cBS {cell}", name) : Labelled("cBS", isNamed ? name : null);
    }

    /// <inheritdoc cref="EpochSettings.OwnRules"/>
    public IEnumerable<(string Rule, RuleUse Use)> RuleUses =>
        Scenario.Rules.Count == 0 ? [] : EpochSettings.OwnRulesOf(Scenario.PilotRule, Scenario.ClusterRule, Schemes);

    /// <summary>The own rules that the results depend on. The study may define more.</summary>
    public IEnumerable<OwnRule> UsedRules => Scenario.Rules.Where(rule => Uses(rule.Name));

    public bool Uses(string rule) => RuleUses.Any(each => each.Rule == rule);

    public OwnRule? FindRule(string name) => Scenario.Rules.FirstOrDefault(rule => rule.Name == name);

    /// <summary>The case with these own rules, which replace any of the same name.</summary>
    public Case WithRules(params IEnumerable<OwnRule> rules) => !rules.Any() ? this : this with
    {
        Scenario = Scenario with
        {
            Rules = [.. rules.UnionBy(Scenario.Rules, rule => rule.Name).OrderBy(rule => rule.Name, StringComparer.Ordinal)],
        },
    };

    public Simulation ToSimulation() => new(Deployment, Schemes)
    {
        Fronthaul = Fronthaul,
        Prices = Prices,
        Seed = Seed,
        Blocks = Blocks,
        MaxMinGap = MaxMinGap,
        SendsSignals = Fidelity == Fidelity.Signal,
    };

    private static string Labelled(string label, string? name) => name is { Length: > 0 } ? $"{label} ({name})" : label;

    private string NameOf(DeployedSite site) => GivenSiteNames?[site.GivenIndex] is not { Length: > 0 } name ? ""
        : site.Sector is { } sector ? $"{name}/{sector + 1}"
        : name;
}
