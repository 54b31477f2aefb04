using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>What figures and sentences call each key that can be swept.</summary>
internal static class KeyWords
{
    /// <summary>Not a key, but it tells cases apart as one does.</summary>
    public const string Architecture = "architecture";

    private static readonly Dictionary<string, (string Name, string Unit)> Words = new()
    {
        [Architecture] = ("Architecture", ""),
        ["preset"] = ("Preset", ""),
        ["blocks"] = ("Blocks per epoch", ""),
        ["fidelity"] = ("Fidelity", ""),
        ["max_min_gap"] = ("Max-min gap", ""),
        ["area.shape"] = ("Area", ""),
        ["area.radius_m"] = ("Radius of the area", "m"),
        ["area.side_m"] = ("Side of the area", "m"),
        ["area.placement"] = ("Placement", ""),
        ["area.site_placement"] = ("Site placement", ""),
        ["area.min_distance_m"] = ("Least distance", "m"),
        ["area.height_gap_m"] = ("Height of sites above users", "m"),
        ["area.sites_file"] = ("Sites", ""),
        ["area.users_file"] = ("Users' places", ""),
        ["area.links_file"] = ("Links", ""),
        ["area.centre"] = ("Centre", ""),
        ["network.antennas"] = ("Antennas", ""),
        ["network.users"] = ("Users", ""),
        ["network.ap_antennas"] = ("Antennas per AP", ""),
        ["network.central_share"] = ("cBS's share of the antennas", ""),
        ["network.ap_rows"] = ("Rows per AP", ""),
        ["network.central_rows"] = ("Rows at the cBS", ""),
        ["network.clustering"] = ("Clustering", ""),
        ["network.cluster_margin_db"] = ("Cluster margin", "dB"),
        ["channel.path_loss"] = ("Path-loss law", ""),
        ["channel.central_path_loss"] = ("Law of the cBS", ""),
        ["channel.carrier_mhz"] = ("Carrier frequency", "MHz"),
        ["channel.ap_height_m"] = ("Height of the sites", "m"),
        ["channel.central_height_m"] = ("Height of the cBS", "m"),
        ["channel.user_height_m"] = ("Height of the users", "m"),
        ["channel.indoor_share"] = ("Share of users indoors", ""),
        ["channel.wall_loss"] = ("Wall loss", ""),
        ["channel.shadowing_db"] = ("Shadowing", "dB"),
        ["channel.shadowing_decorrelation_m"] = ("Decorrelation distance", "m"),
        ["channel.fading"] = ("Fading", ""),
        ["channel.correlation"] = ("Antenna correlation", ""),
        ["channel.angular_spread_deg"] = ("Angular spread", "degrees"),
        ["channel.elevation_spread_deg"] = ("Elevation spread", "degrees"),
        ["radio.user_power_mw"] = ("Power of a user", "mW"),
        ["radio.antenna_power_mw"] = ("Power per antenna", "mW"),
        ["radio.bandwidth_mhz"] = ("Bandwidth", "MHz"),
        ["radio.noise_figure_db"] = ("Noise figure", "dB"),
        ["radio.coherence_block"] = ("Coherence block", "symbols"),
        ["radio.coherence_time_ms"] = ("Coherence time", "ms"),
        ["radio.pilot_length"] = ("Pilot length", "symbols"),
        ["radio.pilot_assignment"] = ("Pilot assignment", ""),
        ["radio.uplink_share"] = ("Uplink's share of the symbols", ""),
        ["radio.prelog"] = ("Pre-log factor", ""),
        ["fronthaul.bits"] = ("Bits per I or Q sample", ""),
        ["fronthaul.codec"] = ("Codec", ""),
        ["fronthaul.stream_bits"] = ("Bits for a link's streams", ""),
        ["fronthaul.topology"] = ("Topology", ""),
        ["fronthaul.stripes"] = ("Chains", ""),
        ["fronthaul.link_gbps"] = ("Link rate", "Gb/s"),
        ["fronthaul.mtu"] = ("Largest packet", "bytes"),
        ["fronthaul.buffer_kb"] = ("Buffer of a link", "kB"),
        ["fronthaul.loss"] = ("Probability of losing a packet", ""),
        ["fronthaul.deadline_us"] = ("Deadline", "µs"),
        ["energy.amplifier_efficiency"] = ("Amplifier efficiency", ""),
        ["energy.antenna_w"] = ("Power of an antenna's circuits", "W"),
        ["energy.link_w"] = ("Power of an idle link", "W"),
        ["energy.link_w_per_gbps"] = ("Power of traffic", "W per Gb/s"),
        ["cost.site"] = ("Price of a site", ""),
        ["cost.antenna"] = ("Price of an antenna", ""),
        ["cost.fibre_km"] = ("Price of a km of fibre", ""),
    };

    /// <summary>The keys that count something: its noun, and any words after that.</summary>
    private static readonly Dictionary<string, string[]> Counted = new()
    {
        ["blocks"] = ["block"],
        ["network.antennas"] = ["antenna"],
        ["network.users"] = ["user"],
        ["network.ap_antennas"] = ["antenna", "per AP"],
        ["network.ap_rows"] = ["row", "per AP"],
        ["network.central_rows"] = ["row", "at the cBS"],
        ["fronthaul.bits"] = ["bit"],
        ["fronthaul.stream_bits"] = ["bit", "for streams"],
        ["fronthaul.stripes"] = ["chain"],
    };

    public static string Name(string key) => Words[key].Name;

    /// <summary>As "Link rate (Gb/s)".</summary>
    public static string Title(string key) => Words[key] is (string name, { Length: > 0 } unit) ? $"{name} ({unit})" : Name(key);

    /// <summary>As "2.5", "star" or "HCF". Samples without a number of bits are "exact".</summary>
    public static string Value(Case @case, string key) => key == Architecture ? Palette.Of(@case.Architecture).Text
        : key == Keys.Bits.Name && @case.Fronthaul.Bits is null ? "exact"
        : @case.ValueOf(key);

    /// <summary>As "2.5 Gb/s" or "8 bits".</summary>
    public static string Amount(Case @case, string key) => (@case.NumberOf(key), Counted.GetValueOrDefault(key), Words[key].Unit) switch
    {
        (double count, [string noun, .. string[] rest], _) => string.Join(' ', [Wording.Count((long)count, noun), .. rest]),
        (not null, _, { Length: > 0 } unit) => $"{Value(@case, key)} {unit}",
        _ => Value(@case, key),
    };

    /// <summary>As "star topology, link rate 2.5 Gb/s, 8 users". Empty without keys.</summary>
    public static string Describe(Case @case, IEnumerable<string> keys) => string.Join(", ", keys.Select(key => @case.NumberOf(key) switch
    {
        null when key == Keys.Bits.Name => "exact samples",
        null when key == "fronthaul.stream_bits" => "exact streams",
        double share when key == Keys.CentralShare.Name => $"{ValueText.Plain(Math.Round(100 * share, 6))}% of the antennas at the cBS",
        null when (key == ChannelKeys.CentralLaw.Name || key == ChannelKeys.CentralHeight.Name) && @case.ValueOf(key) == ValueText.None =>
            $"{InSentence(Name(key))} as the eAPs'",
        null when @case.ValueOf(key) == ValueText.None => $"no {InSentence(Name(key))}",
        null when !key.EndsWith("_file", StringComparison.Ordinal) => $"{@case.ValueOf(key)} {InSentence(Name(key))}",
        not null when Counted.ContainsKey(key) => Amount(@case, key),
        _ => $"{InSentence(Name(key))} {Amount(@case, key)}",
    }));

    public static string InSentence(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}
