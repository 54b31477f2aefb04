using Hcf.Radio;
using static Hcf.Studies.Applicability;
using static Hcf.Studies.ChannelApplicability;
using static Hcf.Studies.Key;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

/// <summary>Every key of a study. Parsing, <c>hcf init</c>, labels, stored cases and their comparison all follow from this table.</summary>
/// <remarks>A case stored before a key existed gets the default of the key's property. That default must keep the old results.</remarks>
internal static class Keys
{
    public static readonly Key Name = OfStudy("name", Text, "The title of the study.");

    public static readonly Key Preset = OfCase("preset", "Preset", Choice(Presets.Names),
        "The defaults for all keys that the study does not set.",
        c => c.Preset, (c, v) => c with { Preset = v }, OnceResolved, noEffect: Never);

    public static readonly Key Epochs =
        OfStudy("epochs", Whole(1, Limits.Epochs), "The number of random drops of users, sites and shadowing in each case.");

    public static readonly Key Seed = OfCase("seed", "Seed", ValueKind.Seed, "The seed of all random numbers.",
        c => c.Seed, (c, v) => c with { Seed = v });

    public static readonly Key Blocks = OfCase("blocks", new("Blocks per epoch") { Counts = ("block", "") }, Whole(Ranges.Blocks),
        "The number of fading realisations in each epoch.", c => c.Blocks, (c, v) => c with { Blocks = v }, noEffect: UnlessBlocksAreDrawn);

    public static readonly Key Architectures = OfStudy("architectures", Choice(Architecture.Names, "architecture").List(),
        "The architectures to compare. Each gives one case at every sweep point.");

    public static readonly Key Schemes = OfCase("schemes", "Schemes", SchemeList(Scheme.Known),
        "The schemes to evaluate, as link/method/power.", c => c.Schemes, (c, v) => c with { Schemes = v });

    public static readonly Key Fidelity = OfCase("fidelity", "Fidelity", Choice<Fidelity>(),
        "With \"signal\", hcf also sends symbols through the channels, to check the SINR formulas.",
        c => c.Fidelity, (c, v) => c with { Fidelity = v });

    public static readonly Key Precision = OfStudy("precision", Number(1e-6, 1).OrNone(),
        "A case stops early when the confidence interval of its 95%-likely SE is within this share of that SE.");

    public static readonly Key Shape = OfScenario("area.shape", "Area", Choice<AreaShape>(),
        "The region in which users and sites are dropped. Squares and hexagons wrap around.", s => s.Shape, (s, v) => s with { Shape = v });

    public static readonly Key SitesFile = OfCase("area.sites_file", "Sites", Text,
        "The sites of the architecture \"custom\": GeoJSON points, or CSV with x_m and y_m or lat and lon. " +
        "Each site may have a name, antennas, power_mw or power_dbm, a role, height_m, azimuth_deg, rows, a parent, " +
        "sectors, a pattern, tilt_deg, a cell, link_gbps and unavailability.",
        c => c.SitesFile, (c, v) => c with { SitesFile = v }, OnceResolved, noEffect: Never);

    public static readonly Key UsersFile = OfCase("area.users_file", "Users' positions", Text,
        "A file with fixed positions of the users, in the format of the sites file. Each user may have a name, height_m and speed_kmh.",
        c => c.UsersFile, (c, v) => c with { UsersFile = v }, OnceResolved, noEffect: Never);

    public static readonly Key LinksFile = OfCase("area.links_file", "Links", Text,
        "Gains that replace the path-loss model: CSV with site, user and gain_db. " +
        "Each link may have angle_deg, elevation_deg, k_factor_db and an epoch.",
        c => c.LinksFile, (c, v) => c with { LinksFile = v }, OnceResolved, noEffect: Never);

    public static readonly Key Centre = OfCase("area.centre", "Centre", Choice<AreaCentre>(),
        "The centre of the area. \"origin\" is the origin of the files' coordinates. \"sites\" is the position of the cBS, or the mean " +
        "position of the sites if there is no cBS. The default for files with latitudes is \"sites\".",
        c => c.Centre, (c, v) => c with { Centre = v }, OnceResolved, noEffect: UnlessFiles);

    public static readonly Key Antennas = OfScenario("network.antennas", new("Antennas") { Counts = ("antenna", "") },
        Whole(Ranges.Antennas), "The number of antennas at all sites of one cell together.",
        s => s.Antennas, (s, v) => s with { Antennas = v }, UnlessSitesAreDropped);

    public static readonly Key Users = OfScenario("network.users", new("Users") { Counts = ("user", "") }, Whole(Ranges.Users),
        "The number of users in each cell of the area. Each has one antenna.",
        s => s.Users, (s, v) => s with { Users = v });

    public static readonly Key ApAntennas = OfScenario("network.ap_antennas", new("Antennas per AP") { Counts = ("antenna", "per AP") },
        Whole(Ranges.SiteAntennas), "The number of antennas at one access point.",
        s => s.ApAntennas, (s, v) => s with { ApAntennas = v }, UnlessAccessPointsAreDropped, noEffect: UnlessApAntennasAreUsed);

    public static readonly Key CentralShare = OfCase("network.central_share", "cBS's share of the antennas", Number(Ranges.Share),
        "The share of the antennas at the cBS in the architecture \"hcf\".",
        c => c.CentralShare, (c, v) => c with { CentralShare = v }, OnceResolved, noEffect: UnlessHcf);

    public static readonly Key ApRows = OfScenario("network.ap_rows", new("Rows per AP") { Counts = ("row", "per AP") },
        Whole(Ranges.SiteAntennas), "The number of rows of an access point's array. It must divide the number of antennas.",
        s => s.ApRows, (s, v) => s with { ApRows = v }, c => UnlessRowsAreUsed(c, ofCentral: false),
        noEffect: c => UnlessRowsAreUsed(c, ofCentral: false) ?? UnlessAngularChannel(c));

    public static readonly Key CentralRows = OfScenario("network.central_rows", new("Rows at the cBS") { Counts = ("row", "at the cBS") },
        Whole(Ranges.SiteAntennas), "The number of rows of each array of the cBS. It must divide the array's antennas.",
        s => s.CentralRows, (s, v) => s with { CentralRows = v }, c => UnlessRowsAreUsed(c, ofCentral: true),
        noEffect: c => UnlessRowsAreUsed(c, ofCentral: true) ?? UnlessAngularChannel(c));

    public static readonly Key Clustering = OfScenario("network.clustering", "Clustering", Choice(ClusterRules.All.Entries),
        "Which sites serve a user. With \"none\", all sites do.",
        s => s.ClusterRule, (s, v) => s with { ClusterRule = v }, noEffect: UnlessSeveralSites);

    public static readonly Key AntennaPower = OfScenario("radio.antenna_power_mw", new("Power per antenna", "mW"), Number(Ranges.PowerMw),
        "A site's maximum transmit power, divided by its number of antennas.",
        s => s.AntennaPowerMw, (s, v) => s with { AntennaPowerMw = v }, UnlessSitesAreDropped, noEffect: UnlessAntennaPowerIsUsed);

    public static readonly Key Bandwidth = OfScenario("radio.bandwidth_mhz", new("Bandwidth", "MHz"), Number(Ranges.BandwidthMhz),
        "The bandwidth.", s => s.BandwidthMhz, (s, v) => s with { BandwidthMhz = v });

    public static readonly Key CoherenceTime = OfScenario("radio.coherence_time_ms", new("Coherence time", "ms"),
        Number(Ranges.CoherenceTimeMs), "The duration of a block and of a fronthaul frame. The channels of moving users age during it.",
        s => s.CoherenceTimeMs, (s, v) => s with { CoherenceTimeMs = v },
        c => c.Deployment.UsersMove || UnlessGrid(c) is null ? null : UnlessFronthaul(c));

    public static readonly Key CoherenceBlock = OfScenario("radio.coherence_block", new("Coherence block", "symbols"),
        Whole(Ranges.CoherenceBlock), "The number of symbols in a block.", s => s.CoherenceBlock, (s, v) => s with { CoherenceBlock = v });

    public static readonly Key PilotLength = OfScenario("radio.pilot_length", new("Pilot length", "symbols"), Whole(Ranges.PilotLength),
        "The number of pilot symbols in a block. The default is half of network.users, rounded up. " +
        "It is 10 in the presets \"square\" and \"book\", and 8 in \"city\".",
        s => s.PilotLength, (s, v) => s with { PilotLength = v });

    public static readonly Key PilotAssignment = OfScenario("radio.pilot_assignment", "Pilot assignment", Choice(PilotRules.All.Entries),
        "The rule that assigns the pilots to the users.", s => s.PilotRule, (s, v) => s with { PilotRule = v });

    public static readonly Key UplinkShare = OfScenario("radio.uplink_share", "Uplink's share of the symbols", Number(Ranges.Share),
        "The uplink's share of the data symbols.", s => s.UplinkShare, (s, v) => s with { UplinkShare = v });

    /// <summary>All keys, in the order of a study file.</summary>
    public static IReadOnlyList<Key> All { get; } =
    [
        Name, Preset, Epochs, Seed, Blocks, Architectures, Schemes, Fidelity, Precision,
        OfCase("max_min_gap", "Max-min gap", Number(Ranges.MaxMinGap),
            "The largest relative gap to the optimum that max-min power control may leave.",
            c => c.MaxMinGap, (c, v) => c with { MaxMinGap = v }, UnlessMaxMin),
        Shape, CellKeys.Cells, CellKeys.Spacing,
        OfScenario("area.radius_m", new("Radius of the area", "m"), Number(Ranges.LengthM), "The radius of the disc.",
            s => s.RadiusM, (s, v) => s with { RadiusM = v }, UnlessDroppedInDisc),
        OfScenario("area.side_m", new("Side of the area", "m"), Number(Ranges.LengthM), "The side of a square cell.",
            s => s.SideM, (s, v) => s with { SideM = v }, c => UnlessShape(c, AreaShape.Square)),
        OfScenario("area.placement", "Placement", Choice<Placement>(), "The distribution of dropped users and access points in a disc.",
            s => s.Placement, (s, v) => s with { Placement = v }, UnlessDroppedInDisc, noEffect: UnlessRandomInDisc),
        OfCase("area.site_placement", "Site placement", Choice<SitePlacement>(),
            "How the access points are placed: at random in each epoch, in a regular pattern, or near the users by k-means.",
            c => c.SitePlacement, (c, v) => c with { SitePlacement = v }, UnlessAccessPointsAreDropped),
        OfScenario("area.min_distance_m", new("Minimum distance", "m"), Number(Ranges.LengthM),
            "The minimum distance for the path loss. A shorter radio link gets the path loss of this distance.",
            s => s.MinDistanceM, (s, v) => s with { MinDistanceM = v }, UnlessPathLoss),
        OfScenario("area.height_gap_m", new("Height of sites above users", "m"), Number(Ranges.HeightGapM),
            "The height of a site above a user. It is part of their distance under \"umi\" and \"cost-hata\".",
            s => s.HeightGapM, (s, v) => s with { HeightGapM = v }, UnlessHeightGap),
        SitesFile, UsersFile, LinksFile, Centre,
        Antennas, Users, ApAntennas, CentralShare, ApRows, CentralRows, .. CellKeys.OfNetwork,
        .. ModelKeys.With(Clustering, ClusterRules.All),
        .. ChannelKeys.All,
        OfScenario("radio.user_power_mw", new("Power of a user", "mW"), Number(Ranges.PowerMw), "A user's maximum transmit power.",
            s => s.UserPowerMw, (s, v) => s with { UserPowerMw = v }),
        AntennaPower,
        Bandwidth,
        FronthaulKeys.Subcarrier,
        OfScenario("radio.noise_figure_db", new("Noise figure", "dB"), Number(Ranges.NoiseFigureDb), "The noise figure of all receivers.",
            s => s.NoiseFigureDb, (s, v) => s with { NoiseFigureDb = v }),
        CoherenceBlock,
        CoherenceTime,
        PilotLength,
        .. ModelKeys.With(PilotAssignment, PilotRules.All),
        UplinkShare,
        OfScenario("radio.prelog", "Pre-log factor", Choice<Prelog>(),
            "The rule for the pre-log factor, which is the share of a block that counts in the SE.",
            s => s.Prelog, (s, v) => s with { Prelog = v }),
        DriftKeys.PhaseError, DriftKeys.CentralPhaseError,
        .. ModelKeys.OfSchemes,
        .. FronthaulKeys.All,
        .. CostKeys.All,
        ReportKeys.X, ReportKeys.Y,
    ];

    /// <summary>The keys that name a file.</summary>
    public static IReadOnlyList<Key> Files { get; } = [SitesFile, UsersFile, LinksFile];

    private static readonly Dictionary<string, Key> ByName = All.ToDictionary(key => key.Name, StringComparer.OrdinalIgnoreCase);

    public static Key? Find(string name) => ByName.GetValueOrDefault(name) ?? RuleKeys.Find(name);

    /// <summary>All keys, followed by those of the case's own rules.</summary>
    public static IEnumerable<Key> Of(Case @case) => All.Concat(RuleKeys.Of(@case));

    /// <summary>A study has one seed and one list of schemes, so that its cases can be compared.</summary>
    public static bool CanSweep(Key key) => key.BelongsToCase && key != Seed && key != Schemes && !RuleKeys.IsSetting(key);

    /// <summary>Any key's value as text for a CSV cell, whether or not it is swept.</summary>
    public static string ValueOf(this Case @case, string key) => ValueText.Plain(Find(key)!.ValueIn(@case));

    /// <summary>A key's value as a number. It is null for a word, a file name and "none".</summary>
    public static double? NumberOf(this Case @case, string key) => Find(key)!.ValueIn(@case) switch
    {
        int whole => whole,
        double number => number,
        RuleValue own => own.Number,
        _ => null,
    };
}
