using Hcf.Fronthaul;

namespace Hcf.Studies.Tests;

public class WarningTests
{
    private static readonly (string, string)[] Files =
    [
        ("ring.csv", "x_m,y_m\n-600,0\n600,0\n0,600"), ("aside.csv", "x_m,y_m\n600,0\n700,50"), ("one.csv", "x_m,y_m\n0,0"),
        ("stray.csv", "name,x_m,y_m\na,0,0\nb,9000,0"), ("edge.csv", "x_m,y_m\n490,0"), ("other.csv", "x_m,y_m\n-490,0"),
        ("full.csv", "x_m,y_m,antennas,power_mw\n0,0,4,100\n90,0,2,100"), ("km.csv", "x_m,y_m\n0.1,0.25\n-0.3,0.4"),
        ("degrees.csv", "x_m,y_m\n11.571,48.137"), ("numbered.csv", "name,x_m,y_m\nhub,0,0\n#2,50,50"),
        ("stacked.csv", "x,y\n5,5\nx_m,y_m\n50,50"), ("links.csv", "site,user,gain_db,angle_deg\n0,0,-90,10\n1,0,-95,70\n1,1,-99,-20"),
        ("moving.csv", "x_m,y_m,speed_kmh\n0,50,30 km/h\n90,0,0"), ("gps.csv", "x_m,y_m,speed\n0,50,3\n90,0,0"),
    ];

    public static TheoryData<string> ValidStudies =>
        [.. BuiltInStudies.Names, .. Directory.GetFiles(Checkout.PathOf("examples"), "*.toml").Select(path => Path.GetFileName(path))];

    [Theory]
    [InlineData("channel.carrier_mhz = 3500",
        "study.toml:1: channel.carrier_mhz is set, but has no effect under the path-loss model \"umi\"")]
    [InlineData("sweep.fronthaul.stripes = [2, 4]", "fronthaul.stripes is swept, but has no effect unless fronthaul.topology is \"chain\"")]
    [InlineData("fronthaul.codec = 'bfp'", "no effect without fronthaul.bits")]
    [InlineData("fronthaul.deadline_us = 10", "no effect on ideal links")]
    [InlineData("architectures = 'cellular'\nfronthaul.bits = 4", "no effect without fronthaul links")]
    [InlineData("architectures = 'cf'\nsweep.network.central_share = [0.25, 0.5]", "no effect without the architecture \"hcf\"")]
    [InlineData("schemes = 'downlink/mr/equal'\nblocks = 100", "blocks is set, but has no effect")]
    [InlineData("area.centre = 'sites'", "no effect without a sites or users file")]
    [InlineData("area.sites_file = 'ring.csv'\nnetwork.antennas = 64", "network.antennas is set, but has no effect")]
    [InlineData("area.sites_file = 'full.csv'\nnetwork.ap_antennas = 8", "where the sites file gives each site's antennas")]
    [InlineData("area.sites_file = 'full.csv'\nradio.antenna_power_mw = 8", "where the sites file gives each site's power")]
    [InlineData("preset = 'macro'\nchannel.carrier_mhz = 900", "is 900, and \"cost-hata\" is valid from 1500 to 2000 MHz")]
    [InlineData("preset = 'macro'\nchannel.ap_height_m = 6", "is valid from 15 to 200 m")]
    [InlineData("preset = 'macro'\nchannel.user_height_m = 0.1", "is valid from 1 to 10 m")]
    [InlineData("preset = 'macro'\narea.radius_m = 30000",
        "the area reaches 30 km from its centre, and \"cost-hata\" is valid up to 20 km")]
    [InlineData("architectures = 'cf'\nsweep.area.radius_m = [500, 3000, 4000]",
        "case 1 (cf, area.radius_m = 3000): the area reaches 3 km")]
    [InlineData("area.sites_file = 'one.csv'\narea.users_file = 'stray.csv'", "user \"b\" is 9 km from the nearest site")]
    [InlineData("area.sites_file = 'stray.csv'\narea.users_file = 'one.csv'", "site \"b\" is 9 km from the nearest other site or user")]
    [InlineData("area.sites_file = 'aside.csv'", "Set area.centre = \"sites\"")]
    [InlineData("area.sites_file = 'stray.csv'", "site \"b\" lies 9 km from the centre")]
    [InlineData("area.users_file = 'aside.csv'", "sites are dropped within 500 m of the area's centre, but user 1 lies 702 m")]
    [InlineData("preset = 'square'\narea.sites_file = 'ring.csv'", "wraps around, and site 0 lies 600 m from the centre")]
    [InlineData("preset = 'square'\narea.sites_file = 'edge.csv'\narea.users_file = 'other.csv'",
        "980 m from a site along one axis counts as 20 m")]
    [InlineData("area = { sites_file = 'aside.csv', users_file = 'edge.csv', centre = 'origin' }",
        "the fibres end at the origin, 600 m from")]
    [InlineData("area.sites_file = 'km.csv'", "If x_m and y_m are kilometres")]
    [InlineData("area.sites_file = 'degrees.csv'", "read as metres, but look like degrees")]
    [InlineData("area.sites_file = 'numbered.csv'", "is skipped as a comment: row 3")]
    [InlineData("area.sites_file = 'stacked.csv'", "above the header in row 3 are skipped, but some of them contain numbers: row 2")]
    [InlineData("preset = 'street'\nchannel.carrier_mhz = 400", "is valid from 500 to 100000 MHz")]
    [InlineData("preset = 'street'\nchannel.ap_height_m = 6", "channel.ap_height_m is 6, and \"umi-street\" is valid at 10 m")]
    [InlineData("preset = 'street'\nchannel.central_height_m = 40", "channel.central_height_m is 40, and \"uma\" is valid at 25 m")]
    [InlineData("preset = 'street'\nchannel.user_height_m = 24", "is valid from 1.5 to 22.5 m")]
    [InlineData("preset = 'factory'\narea.radius_m = 400", "a link may be 800 m long, and \"inf-sh\" is valid up to 600 m")]
    [InlineData("preset = 'street'\nchannel.wall_loss = 'simple'", "no effect without channel.indoor_share")]
    [InlineData("preset = 'street'\nchannel = { wall_loss = 'simple', indoor_share = 1, carrier_mhz = 28000 }", "below 6 GHz")]
    [InlineData("radio.uplink_share = 0", "leaves none for uplink/mr/full to send. Its SE is computed as if it had all data symbols")]
    [InlineData("preset = 'factory'\nchannel.indoor_share = 0.5", "no effect without \"uma\"")]
    [InlineData("preset = 'factory'\narea.height_gap_m = 5", "no effect where the heights of sites and users give the distance")]
    [InlineData("channel.fading = 'rician'", "no effect without a path-loss model of TR 38.901")]
    [InlineData("network.central_rows = 4", "elevation is ignored without channel.elevation_spread_deg")]
    [InlineData("radio.subcarrier_khz = 30", "no effect unless fronthaul.framing is \"oran\"")]
    [InlineData("fronthaul.background = 0.5", "no effect without fronthaul.link_gbps")]
    [InlineData("fronthaul = { link_gbps = 10, queue = 'priority' }", "no effect without fronthaul.background")]
    [InlineData("fronthaul.stream_bits = 32", "no effect without a scheme of \"stream-mmse\"")]
    [InlineData("schemes = 'uplink/stream-mmse/full'\nfronthaul.bits = 4", "no effect on streams, which use fronthaul.stream_bits")]
    [InlineData("sweep.radio.coherence_time_ms = [1, 2]",
        "study.toml:1: radio.coherence_time_ms is swept, but nobody moves, so the SE cannot change with it. Set channel.speed_kmh")]
    [InlineData("architectures = 'cellular'\nsweep.radio.coherence_time_ms = [1, 2]", "so the SE cannot change with it.")]
    [InlineData("fronthaul.link_gbps = 1\nsweep.radio.coherence_time_ms = [1, 2]", "with it, except through late or lost packets.")]
    [InlineData("fronthaul.precoder_delay_us = 100", "no effect while nobody moves")]
    [InlineData("channel.speed_kmh = 3\nfronthaul.precoder_delay_us = 100\nschemes = 'downlink/local-mmse/equal'",
        "no effect without a central downlink scheme")]
    [InlineData("architectures = 'cellular'\nradio.phase_error_deg = 10", "no effect with one array")]
    [InlineData("schemes = 'uplink/mr/sum-se'\nradio.phase_error_deg = 10", "no effect without a downlink scheme")]
    [InlineData("architectures = 'cf'\nradio.central_phase_error_deg = 10", "no effect without antennas at the cBS")]
    [InlineData("area.users_file = 'moving.csv'\nchannel.speed_kmh = 3", "no effect where the users file gives each speed")]
    [InlineData("area.users_file = 'gps.csv'", "not read: speed. Apart from its position, a user has only name, height_m and speed_kmh")]
    [InlineData("", "the file has no key")]
    [InlineData("fronthaul.loss = 0.1", "uplink max-min")]
    public void A_suspicious_study_gets_one_warning_that_names_the_cause(string toml, string cause) =>
        Assert.Contains(cause, Assert.Single(Sample.Warnings(Sample.Load(toml, Files))), StringComparison.Ordinal);

    [Theory]
    [InlineData("sweep.fronthaul.bits = [4, 8]")]
    [InlineData("channel.carrier_mhz = 1800\nsweep.preset = ['micro', 'macro']")]
    [InlineData("fronthaul.link_gbps = 100")]
    [InlineData("channel = { speed_kmh = 3, carrier_mhz = 3500 }\narchitectures = 'cellular'\nsweep.radio.coherence_time_ms = [1, 2]")]
    [InlineData("area.users_file = 'moving.csv'\nsweep.radio.coherence_time_ms = [1, 2]")]
    [InlineData("sweep = { channel.speed_kmh = [0, 30], radio.coherence_time_ms = [1, 2], fronthaul.precoder_delay_us = [0, 9] }")]
    [InlineData("preset = 'street'\narchitectures = 'cf'\nnetwork = { ap_antennas = 1, ap_rows = 1 }")]
    [InlineData("architectures = 'cellular'\narea.users_file = 'aside.csv'")]
    [InlineData("fronthaul.loss = 0.1\nschemes = ['uplink/mr/full', 'uplink/local-mr/max-min', 'downlink/mr/max-min']")]
    [InlineData("area.sites_file = 'ring.csv'\nnetwork.ap_antennas = 8\nradio.antenna_power_mw = 10")]
    [InlineData("area.sites_file = 'aside.csv'\narea.centre = 'sites'")]
    [InlineData("preset = 'square'\narea.sites_file = 'edge.csv'")]
    public void A_study_just_within_the_limits_gets_no_warning(string toml) => Assert.Empty(Sample.Warnings(Sample.Load(toml, Files)));

    [Theory]
    [MemberData(nameof(ValidStudies))]
    public void A_built_in_or_example_study_gets_no_warning(string name) =>
        Assert.Empty(Sample.Warnings(StudyLoader.Load(BuiltInStudies.Names.Contains(name) ? name : Checkout.PathOf("examples", name), [])));

    [Fact]
    public void A_file_from_init_and_a_study_with_every_default_spelt_out_get_no_warning() => Assert.All(BuiltInStudies.Names, name =>
    {
        Study study = StudyLoader.Load(name, []);
        Assert.Empty(Sample.Warnings(Sample.Load(StudyText.Commented(study))));
        Assert.Empty(Sample.Warnings(Sample.Load(study.ToToml())));
    });

    [Fact]
    public void A_default_on_the_command_line_was_meant_to_have_an_effect() =>
        Assert.Single(Sample.Warnings(Sample.Load("seed = 2", "channel.carrier_mhz=1900")));

    [Theory]
    [InlineData("architectures = 'cellular'\nschemes = 'downlink/mr/equal'", 20)]
    [InlineData("architectures = 'cf'\nschemes = 'uplink/mmse/full'\nnetwork.ap_antennas = 1\npreset = 'square'", 10)]
    [InlineData("area = { sites_file = 'full.csv', users_file = 'ring.csv' }\nchannel.shadowing_db = 0", 10)]
    [InlineData("preset = 'factory'\narchitectures = 'cf'", 10)]
    [InlineData("architectures = 'cellular'\nchannel.speed_kmh = 30", 10)]
    [InlineData("schemes = 'uplink/mmse/full'\narchitectures = 'hcf'\narea.users_file = 'moving.csv'", 10)]
    [InlineData("area.links_file = 'links.csv'\narchitectures = 'cf'", 20)]
    [InlineData("preset = 'city'\narchitectures = 'cf'", 10)]
    public void A_key_that_is_said_to_have_no_effect_changes_no_result(string toml, int leastUnused)
    {
        Dictionary<string, string> others = new()
        {
            ["area.placement"] = "uniform-area",
            ["area.centre"] = "sites",
            ["area.cells"] = "1",
            ["network.antennas"] = "32",
            ["network.central_share"] = "0.5",
            ["network.clustering"] = "user-centric",
            ["channel.carrier_mhz"] = "900",
            ["channel.correlation"] = "none",
            ["channel.path_loss"] = "uma",
            ["channel.central_path_loss"] = "uma",
            ["channel.indoor_share"] = "0.5",
            ["channel.wall_loss"] = "simple",
            ["channel.fading"] = "rician",
            ["network.ap_rows"] = "2",
            ["max_min_gap"] = "0.3",
            ["area.site_placement"] = "k-means",
            ["radio.uplink_share"] = "0.2",
            ["fronthaul.codec"] = "bfp",
            ["fronthaul.topology"] = "tree",
            ["fronthaul.mtu"] = "100",
            ["fronthaul.loss"] = "0.5",
            ["fronthaul.unavailability"] = "0.5",
            ["fronthaul.background"] = "0.5",
            ["fronthaul.queue"] = "priority",
            ["radio.subcarrier_khz"] = "30",
            ["network.sectors"] = "3",
            ["network.central_pattern"] = "sector",
            ["network.ap_pattern"] = "sector",
            ["network.cooperation"] = "border",
        };
        Case Load(params string[] sets) => Sample.Load(toml, Files, ["network.antennas=16", .. sets]).Cases[0];
        static object[] Results(Case @case) => new Simulator(@case.ToSimulation()).Results(0, 1).Single() is EpochResult result
            ? [.. result.Schemes.SelectMany(scheme => scheme.Se).Cast<object>(), .. result.Loads]
            : [];
        Case plain = Load();

        Key[] unused = [.. Keys.All.Where(key => key.BelongsToCase && key.WhyNoEffectIn(plain) is not null)];

        Assert.InRange(unused.Length, leastUnused, 50);
        Assert.All(unused, key => Assert.Equal(Results(plain), Results(Load($"{key}={others.GetValueOrDefault(key.Name, "7")}"))));
    }
}
