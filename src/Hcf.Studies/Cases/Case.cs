using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>How closely an epoch is simulated.</summary>
internal enum Fidelity
{
    ClosedForm,
    Signal,
}

/// <summary>How the access points of an architecture get their places.</summary>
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

    /// <summary>The network as everything else reads it. It is resolved once for each scenario.</summary>
    public Deployment Deployment => Deployments.GetValue(Scenario, ScenarioReader.Read);

    public required IReadOnlyList<Scheme> Schemes { get; init; }

    public FronthaulSettings Fronthaul { get; init; } = new();

    public Prices Prices { get; init; } = new();

    public EnergyModel Energy { get; init; } = new();

    public long Seed { get; init; } = 1;

    public int Blocks { get; init; } = 20;

    public Fidelity Fidelity { get; init; } = Fidelity.ClosedForm;

    public double MaxMinGap { get; init; } = 1e-4;

    /// <summary>The preset that the defaults came from.</summary>
    public string Preset { get; init; } = DefaultPreset;

    /// <summary>The share that the study gives <c>hcf</c>. What this case's cBS has is in its <see cref="Scenario"/>.</summary>
    public double CentralShare { get; init; } = 0.25;

    /// <summary>The share of the antennas that this case's cBS has, unless its sites come from a file.</summary>
    public double ResolvedCentralShare => (double)Scenario.CentralAntennas / Scenario.Antennas;

    /// <summary>The study's choice. The places that follow from it are in the <see cref="Scenario"/>.</summary>
    public SitePlacement SitePlacement { get; init; } = SitePlacement.Random;

    /// <summary>The file as the study names it. Its content is in the <see cref="Scenario"/>.</summary>
    public string? SitesFile { get; init; }

    /// <inheritdoc cref="SitesFile"/>
    public string? UsersFile { get; init; }

    /// <inheritdoc cref="SitesFile"/>
    public string? LinksFile { get; init; }

    /// <summary>The study's choice. The <see cref="Scenario"/>'s places are already measured from there.</summary>
    public AreaCentre Centre { get; init; } = AreaCentre.Origin;

    /// <summary>Where that centre lies in the user's files; null at their origin.</summary>
    public Anchor? Anchor { get; init; }

    /// <summary>One for each given site, and empty for one without a name; null if none has one.</summary>
    public IReadOnlyList<string>? SiteNames { get; init; }

    /// <summary>The same for the given users.</summary>
    public IReadOnlyList<string>? UserNames { get; init; }

    /// <summary>The files as they were read. They are not stored, so only a study's cases have them.</summary>
    public GivenPlaces? Places { get; init; }

    /// <inheritdoc cref="Places"/>
    public LinkTable? LinkTable { get; init; }

    /// <summary>Given gains say nothing of where their users are.</summary>
    public bool HasUserPlaces => Deployment.Propagation.Links is null || Deployment.Users.Places is not null;

    /// <summary>Whether a sites or users file gave any height, azimuth or rows.</summary>
    public bool HasMountings => Scenario.UserHeightsM is not null
        || Scenario.GivenSites?.Any(site => site is not { Rows: null, HeightM: null, AzimuthDeg: null }) == true;

    /// <summary>The value of each swept key, as text for a CSV cell.</summary>
    public IReadOnlyDictionary<string, string> Swept { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Where the area's centre lies in the metres of the user's files. Latitudes have none, and are measured from it.</summary>
    public Position Offset => Anchor is { IsGeographic: false } anchor ? anchor.Point : default;

    /// <summary>A user's place in an epoch as result files give it, which is with the <see cref="Offset"/>.</summary>
    public Position PlaceOfUser(int epoch, int user)
    {
        Position place = Deployment.PlaceOfUser(Seed, epoch, user);
        Position offset = Offset;
        return new(place.X + offset.X, place.Y + offset.Y);
    }

    /// <summary>A site as maps and traces call it, by its index or <see cref="Wiring.Hub"/>.</summary>
    public string SiteLabel(int site) =>
        site == Wiring.Hub ? "cBS" : SiteNames?[site] is { Length: > 0 } name ? $"site {site} ({name})" : $"site {site}";

    public Simulation ToSimulation() => new(Deployment, Schemes)
    {
        Fronthaul = Fronthaul,
        Prices = Prices,
        Seed = Seed,
        Blocks = Blocks,
        MaxMinGap = MaxMinGap,
        SendsSignals = Fidelity == Fidelity.Signal,
    };
}
