using Hcf.Fronthaul;
using Hcf.Radio;
using static Hcf.Studies.ChannelIdle;
using static Hcf.Studies.Idle;
using static Hcf.Studies.Key;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

/// <summary>Every key of a study. Parsing, <c>hcf init</c>, stored cases and their comparison all follow from this table.</summary>
/// <remarks>A case stored before a key existed gets the default of the key's property, so that default must keep the old results.</remarks>
internal static class Keys
{
    public static readonly Key Name = OfStudy("name", Text, "The title of the study.");

    public static readonly Key Preset = OfCase("preset", Choice(Presets.Names), "Supplies every key that is not given.",
        c => c.Preset, (c, v) => c with { Preset = v }, OnceResolved, idle: Never);

    public static readonly Key Epochs = OfStudy("epochs", Whole(1, Limits.Epochs), "Drops of users, sites and shadowing in each case.");

    public static readonly Key Seed = OfCase("seed", ValueKind.Seed, "The key of every random stream.",
        c => c.Seed, (c, v) => c with { Seed = v });

    public static readonly Key Blocks = OfCase("blocks", Whole(1, Limits.Blocks), "Fading realisations in each epoch.",
        c => c.Blocks, (c, v) => c with { Blocks = v }, idle: UnlessBlocksAreDrawn);

    public static readonly Key Architectures = OfStudy("architectures", Choice(Architecture.Names, "architecture").List(),
        "Each makes one case at every point of the sweep.");

    public static readonly Key Schemes = OfCase("schemes", SchemeList,
        "What to evaluate, as link/method/power.",
        c => c.Schemes, (c, v) => c with { Schemes = v });

    public static readonly Key Fidelity = OfCase("fidelity", Choice<Fidelity>(), "Whether real symbols are sent as well.",
        c => c.Fidelity, (c, v) => c with { Fidelity = v });

    public static readonly Key Precision = OfStudy("precision", Number(1e-6, 1).OrNone(),
        "Stops a case once the interval of its 95%-likely SE is within this share of it.");

    public static readonly Key SitesFile = OfCase("area.sites_file", Text,
        "The sites of the architecture \"custom\": GeoJSON points, or CSV with x_m and y_m or lat and lon. " +
        "Each may have a name, antennas, power_mw or power_dbm, a role, height_m, azimuth_deg, rows and a parent.",
        c => c.SitesFile, (c, v) => c with { SitesFile = v }, OnceResolved, idle: Never);

    public static readonly Key UsersFile = OfCase("area.users_file", Text, "Users that do not move, in a file of the same kind.",
        c => c.UsersFile, (c, v) => c with { UsersFile = v }, OnceResolved, idle: Never);

    public static readonly Key LinksFile = OfCase("area.links_file", Text,
        "Gains in place of a law: CSV with site, user and gain_db. Each link may have angle_deg, elevation_deg, k_factor_db and an epoch.",
        c => c.LinksFile, (c, v) => c with { LinksFile = v }, OnceResolved, idle: Never);

    public static readonly Key Centre = OfCase("area.centre", Choice<AreaCentre>(),
        "Where the area and the hub lie: at the files' origin, or at the cBS or else the middle of the sites, as it is for latitudes.",
        c => c.Centre, (c, v) => c with { Centre = v }, OnceResolved, idle: UnlessFiles);

    public static readonly Key Antennas = OfScenario("network.antennas", Whole(1, Limits.Sites * Limits.AntennasPerSite),
        "All antennas of the network.", s => s.Antennas, (s, v) => s with { Antennas = v }, UnlessSitesAreDropped);

    public static readonly Key Users = OfScenario("network.users", Whole(1, Limits.Users), "Users, with one antenna each.",
        s => s.Users, (s, v) => s with { Users = v });

    public static readonly Key ApAntennas = OfScenario("network.ap_antennas", Whole(NumberRange.SiteAntennas),
        "The antennas of one access point.", s => s.ApAntennas, (s, v) => s with { ApAntennas = v },
        UnlessAccessPointsAreDropped, idle: UnlessAntennasAreOpen);

    public static readonly Key CentralShare = OfCase("network.central_share", Number(0, 1),
        "The share of the antennas at the cBS in the architecture \"hcf\".",
        c => c.CentralShare, (c, v) => c with { CentralShare = v }, OnceResolved, idle: UnlessHcf);

    public static readonly Key ApRows = OfScenario("network.ap_rows", Whole(NumberRange.SiteAntennas),
        "The rows of an access point's array, which must divide its antennas.",
        s => s.ApRows, (s, v) => s with { ApRows = v }, c => UnlessRowsAreOpen(c, ofCentral: false),
        idle: c => UnlessRowsAreOpen(c, ofCentral: false) ?? UnlessWaves(c)).Implying(1);

    public static readonly Key CentralRows = OfScenario("network.central_rows", Whole(NumberRange.SiteAntennas),
        "The rows of the cBS's array, which must divide its antennas.",
        s => s.CentralRows, (s, v) => s with { CentralRows = v }, c => UnlessRowsAreOpen(c, ofCentral: true),
        idle: c => UnlessRowsAreOpen(c, ofCentral: true) ?? UnlessWaves(c)).Implying(1);

    public static readonly Key Clustering = OfScenario("network.clustering", Choice<Clustering>(),
        "Which sites serve a user; without clusters, all do.",
        s => s.Clustering, (s, v) => s with { Clustering = v }, idle: UnlessSeveralSites);

    public static readonly Key AntennaPower = OfScenario("radio.antenna_power_mw", Number(NumberRange.PowerMw),
        "What a site may send for each of its antennas.",
        s => s.AntennaPowerMw, (s, v) => s with { AntennaPowerMw = v }, UnlessSitesAreDropped, idle: UnlessPowerIsOpen);

    public static readonly Key CoherenceBlock = OfScenario("radio.coherence_block", Whole(NumberRange.CoherenceBlock),
        "The symbols of one block.", s => s.CoherenceBlock, (s, v) => s with { CoherenceBlock = v });

    public static readonly Key PilotLength = OfScenario("radio.pilot_length", Whole(NumberRange.PilotLength),
        "The pilot symbols of one block. Unless given, half the users rounded up, or 10 in the presets \"square\" and \"book\".",
        s => s.PilotLength, (s, v) => s with { PilotLength = v });

    public static readonly Key UplinkShare = OfScenario("radio.uplink_share", Number(0, 1), "The uplink's share of the data symbols.",
        s => s.UplinkShare, (s, v) => s with { UplinkShare = v });

    public static readonly Key Bits = OfFronthaul("fronthaul.bits", Whole(1, 16).OrNone(),
        "Bits for each of I and Q. Without them samples are exact, and counted as 16 bits.",
        f => f.Bits, (f, v) => f with { Bits = v }, idle: UnlessSamples);

    public static readonly Key Codec = OfFronthaul("fronthaul.codec", Choice<Codec>(), "How samples are cut to those bits.",
        f => f.Codec, (f, v) => f with { Codec = v }, UnlessBits);

    public static readonly Key Topology = OfFronthaul("fronthaul.topology", Choice<Topology>(),
        "How the eAPs are wired to the cBS. A sites file with a parent column makes it \"given\".",
        f => f.Topology, (f, v) => f with { Topology = v });

    public static readonly Key Mtu = OfFronthaul("fronthaul.mtu", Whole(FronthaulSettings.HeaderBytes + 1, PacketFormat.LargestMtu),
        "The most bytes in a packet, its 16 B of headers included.", f => f.Mtu, (f, v) => f with { Mtu = v });

    /// <summary>The prices and the energy constants. No sample depends on them, so they can change on stored results.</summary>
    public static IReadOnlyList<Key> PricesAndEnergy { get; } =
    [
        OfPrices("cost.site", "The price of a site, in any one unit.", p => p.Site, (p, v) => p with { Site = v }),
        OfPrices("cost.antenna", "The price of an antenna.", p => p.Antenna, (p, v) => p with { Antenna = v }),
        OfPrices("cost.fibre_km", "The price of a kilometre of fibre.", p => p.FibreKm, (p, v) => p with { FibreKm = v }, UnlessLinks),
        .. EnergyKeys.All,
    ];

    /// <summary>In the order of a study file.</summary>
    public static IReadOnlyList<Key> All { get; } =
    [
        Name, Preset, Epochs, Seed, Blocks, Architectures, Schemes, Fidelity, Precision,
        OfCase("max_min_gap", Number(1e-8, 0.5), "How near to the optimum max-min power must be proved to be.",
            c => c.MaxMinGap, (c, v) => c with { MaxMinGap = v }, UnlessMaxMin),

        OfScenario("area.shape", Choice<AreaShape>(), "The region in which users and sites are dropped. A square wraps around.",
            s => s.Shape, (s, v) => s with { Shape = v }),
        OfScenario("area.radius_m", Number(0.1, 1e6), "The disc's radius.",
            s => s.RadiusM, (s, v) => s with { RadiusM = v }, UnlessDroppedInDisc),
        OfScenario("area.side_m", Number(0.1, 1e6), "The square's side.",
            s => s.SideM, (s, v) => s with { SideM = v }, UnlessSquare),
        OfScenario("area.placement", Choice<Placement>(), "How users and random access points are spread over a disc.",
            s => s.Placement, (s, v) => s with { Placement = v }, UnlessDroppedInDisc, idle: UnlessScatteredInDisc),
        OfCase("area.site_placement", Choice<SitePlacement>(),
            "Where the access points stand: anew in each epoch, evenly, or where the users are.",
            c => c.SitePlacement, (c, v) => c with { SitePlacement = v }, UnlessAccessPointsAreDropped).Implying(SitePlacement.Random),
        OfScenario("area.min_distance_m", Number(0.1, 1e6), "The least distance that path loss is computed for.",
            s => s.MinDistanceM, (s, v) => s with { MinDistanceM = v }, UnlessLaws),
        OfScenario("area.height_gap_m", Number(0, 1e5),
            "The height of a site above a user, as it enters their distance under \"umi\" and \"cost-hata\".",
            s => s.HeightGapM, (s, v) => s with { HeightGapM = v }, UnlessGap),
        SitesFile, UsersFile, LinksFile, Centre,

        Antennas, Users, ApAntennas, CentralShare, ApRows, CentralRows, Clustering,
        OfScenario("network.cluster_margin_db", Number(0, 300), "How much weaker than a user's strongest site a serving one may be.",
            s => s.ClusterMarginDb, (s, v) => s with { ClusterMarginDb = v }, UnlessNearBest).Implying(new Scenario().ClusterMarginDb),

        .. ChannelKeys.All,

        OfScenario("radio.user_power_mw", Number(NumberRange.PowerMw), "The most that a user may send.",
            s => s.UserPowerMw, (s, v) => s with { UserPowerMw = v }),
        AntennaPower,
        OfScenario("radio.bandwidth_mhz", Number(0.01, 2000), "The width of the band.",
            s => s.BandwidthMhz, (s, v) => s with { BandwidthMhz = v }),
        OfScenario("radio.noise_figure_db", Number(0, 50), "The receivers' noise figure.",
            s => s.NoiseFigureDb, (s, v) => s with { NoiseFigureDb = v }),
        CoherenceBlock,
        OfScenario("radio.coherence_time_ms", Number(0.01, 1000), "The duration of a block, and so of a fronthaul frame.",
            s => s.CoherenceTimeMs, (s, v) => s with { CoherenceTimeMs = v }, UnlessLinks),
        PilotLength,
        OfScenario("radio.pilot_assignment", Choice<PilotAssignment>(), "How users get their pilots.",
            s => s.PilotAssignment, (s, v) => s with { PilotAssignment = v }),
        UplinkShare,
        OfScenario("radio.prelog", Choice<Prelog>(), "The share of a block that counts towards SE.",
            s => s.Prelog, (s, v) => s with { Prelog = v }),

        Bits, Codec,
        OfFronthaul("fronthaul.stream_bits", Whole(NumberRange.StreamBits).OrNone(),
            "The bits that one link's streams share, for each of I and Q. Without it, streams are exact.",
            f => f.StreamBits, (f, v) => f with { StreamBits = v }, idle: UnlessStreams).Implying(null),
        Topology,
        OfFronthaul("fronthaul.stripes", Whole(1, Limits.Sites), "The number of chains, for \"chain\".",
            f => f.Stripes, (f, v) => f with { Stripes = v }, UnlessChain),
        OfFronthaul("fronthaul.link_gbps", Number(1e-6, 1e6).OrNone(),
            "The rate of each direction of a link. Without it there is no limit.",
            f => f.LinkGbps, (f, v) => f with { LinkGbps = v }),
        Mtu,
        OfFronthaul("fronthaul.buffer_kb", Number(0, 1e9), "What may wait for each direction of a link, in units of 1000 bytes.",
            f => f.BufferKb, (f, v) => f with { BufferKb = v }, UnlessRate),
        OfFronthaul("fronthaul.loss", Number(0, 1), "The probability that a link loses a packet.",
            f => f.Loss, (f, v) => f with { Loss = v }),
        OfFronthaul("fronthaul.deadline_us", Number(0, 1e9),
            "A packet is late when it arrives more than this after its last sample was ready.",
            f => f.DeadlineUs, (f, v) => f with { DeadlineUs = v }, UnlessPacketsAreSent),

        .. PricesAndEnergy,
    ];

    /// <summary>The keys that name a file.</summary>
    public static IReadOnlyList<Key> Files { get; } = [SitesFile, UsersFile, LinksFile];

    /// <summary>
    /// A study reads heights, azimuths and rows from its files only if one of these says so in some case. Older studies ignored such
    /// columns, and keep their samples.
    /// </summary>
    public static IReadOnlyList<(Key Key, Func<Case, bool> ReadsMountings)> Mounting { get; } =
    [
        (LinksFile, c => c.LinksFile is not null),
        (ChannelKeys.Law, c => Scenario.IsStandard(c.Scenario.PathLoss)),
        (ChannelKeys.CentralLaw, c => c.Scenario.CentralPathLoss is not null),
        (ChannelKeys.CentralHeight, c => c.Scenario.CentralHeightM is not null),
        (ChannelKeys.ElevationSpread, c => c.Scenario.ElevationSpreadDeg is not null),
        (ApRows, c => c.Scenario.ApRows > 1),
        (CentralRows, c => c.Scenario.CentralRows > 1),
    ];

    private static readonly Dictionary<string, Key> ByName = All.ToDictionary(key => key.Name, StringComparer.OrdinalIgnoreCase);

    public static Key? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>Those keys of <see cref="Mounting"/> that have the columns read in a case.</summary>
    public static IEnumerable<Key> OpeningMountings(Case @case) =>
        Mounting.Where(each => each.ReadsMountings(@case)).Select(each => each.Key);

    /// <summary>A study has one seed and one list of schemes, so that its cases can be compared.</summary>
    public static bool CanSweep(Key key) => key.BelongsToCase && key != Seed && key != Schemes;

    /// <summary>A case with the prices and energy constants of another.</summary>
    /// <param name="except">The keys that keep their values, by name.</param>
    public static Case Reprice(Case @case, Case like, IReadOnlyList<string> except) =>
        PricesAndEnergy.Where(key => !except.Contains(key.Name)).Aggregate(@case, (each, key) => key.Apply(each, key.ValueIn(like)));

    private static Key OfFronthaul<T>(string name, ValueKind<T> kind, string help, Func<FronthaulSettings, T> get,
        Func<FronthaulSettings, T, FronthaulSettings> set, IdleReason? leftOut = null, IdleReason? idle = null) =>
        OfCase(name, kind, help, c => get(c.Fronthaul), (c, v) => c with { Fronthaul = set(c.Fronthaul, v) },
            c => UnlessLinks(c) ?? leftOut?.Invoke(c), c => UnlessLinks(c) ?? leftOut?.Invoke(c) ?? idle?.Invoke(c));

    private static Key OfPrices(
        string name, string help, Func<Prices, double> get, Func<Prices, double, Prices> set, IdleReason? leftOut = null) =>
        OfCase(name, Number(0, 1e12), help, c => get(c.Prices), (c, v) => c with { Prices = set(c.Prices, v) }, leftOut);
}
