using System.Globalization;
using CsCheck;
using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies.Tests;

public class CaseTextTests
{
    /// <summary>A study in which every key differs from its default and has an effect. No two numbers are equal.</summary>
    private const string Everything = """
        preset = "macro"
        seed = 9007199254740993
        blocks = 21
        architectures = ["hcf"]
        schemes = ["uplink/mr/max-min", "downlink/mr/equal"]
        fidelity = "signal"
        max_min_gap = 1e-5
        area = { radius_m = 301, side_m = 302, placement = "uniform-area", min_distance_m = 3.5, height_gap_m = 4.5 }
        cost = { site = 1001, antenna = 1002, fibre_km = 1003 }
        energy = { amplifier_efficiency = 0.35, antenna_w = 6.8, link_w = 7.7, link_w_per_gbps = 0.15 }
        [network]
        antennas = 60
        users = 7
        ap_antennas = 8
        central_share = 0.2
        ap_rows = 4
        central_rows = 6
        clustering = "near-best"
        cluster_margin_db = 13
        [channel]
        central_path_loss = "rma"
        central_height_m = 41
        indoor_share = 0.4
        wall_loss = "simple"
        fading = "rician"
        elevation_spread_deg = 11
        carrier_mhz = 901
        ap_height_m = 31
        user_height_m = 1.25
        shadowing_db = 6.5
        shadowing_decorrelation_m = 17
        angular_spread_deg = 12
        [radio]
        user_power_mw = 101
        antenna_power_mw = 26
        bandwidth_mhz = 18
        noise_figure_db = 5.5
        coherence_block = 180
        coherence_time_ms = 1.5
        pilot_length = 5
        pilot_assignment = "greedy"
        uplink_share = 0.3
        prelog = "tdd"
        [fronthaul]
        bits = 9
        codec = "bfp"
        stream_bits = 33
        topology = "chain"
        stripes = 2
        link_gbps = 2.4576
        mtu = 9000
        buffer_kb = 64
        loss = 0.001
        deadline_us = 100
        unavailability = 0.02
        cut = 3
        background = 0.25
        queue = "priority"
        """;

    [Fact]
    public void Each_key_reaches_its_own_property_and_survives_being_stored()
    {
        Scenario scenario = new()
        {
            RadiusM = 301,
            SideM = 302,
            Placement = Placement.UniformArea,
            MinDistanceM = 3.5,
            HeightGapM = 4.5,
            Antennas = 60,
            CentralAntennas = 12,
            ApAntennas = 8,
            ApRows = 4,
            CentralRows = 6,
            Users = 7,
            Clustering = Clustering.NearBest,
            ClusterMarginDb = 13,
            PathLoss = PathLoss.CostHata,
            CarrierMhz = 901,
            ApHeightM = 31,
            UserHeightM = 1.25,
            CentralPathLoss = PathLoss.Rma,
            CentralHeightM = 41,
            IndoorShare = 0.4,
            WallLoss = WallLoss.Simple,
            Fading = Fading.Rician,
            ElevationSpreadDeg = 11,
            ShadowingDb = 6.5,
            StandardShadowingDb = 6.5,
            ShadowingDecorrelationM = 17,
            AngularSpreadDeg = 12,
            UserPowerMw = 101,
            AntennaPowerMw = 26,
            BandwidthMhz = 18,
            NoiseFigureDb = 5.5,
            CoherenceBlock = 180,
            CoherenceTimeMs = 1.5,
            PilotLength = 5,
            PilotAssignment = PilotAssignment.Greedy,
            UplinkShare = 0.3,
            Prelog = Prelog.Tdd,
        };
        FronthaulSettings fronthaul = new()
        {
            Bits = 9,
            Codec = Codec.Bfp,
            StreamBits = 33,
            Topology = Topology.Chain,
            Stripes = 2,
            LinkGbps = 2.4576,
            Mtu = 9000,
            BufferKb = 64,
            Loss = 0.001,
            DeadlineUs = 100,
            Unavailability = 0.02,
            Cut = 3,
            Background = 0.25,
            Queue = Queueing.Priority,
        };
        Case loaded = Sample.Load(Everything).Cases.Single();

        Assert.All([loaded, CaseText.Read(CaseText.Write(loaded))], c =>
        {
            Assert.Equal((scenario, fronthaul, new Prices(1001, 1002, 1003)), (c.Scenario, c.Fronthaul, c.Prices));
            Assert.Equal(new EnergyModel(0.35, 6.8, 7.7, 0.15), c.Energy);
            Assert.Equal(("hcf", 9007199254740993, 21, Fidelity.Signal, 1e-5), (c.Architecture, c.Seed, c.Blocks, c.Fidelity, c.MaxMinGap));
            Assert.Equal(["uplink/mr/max-min", "downlink/mr/equal"], c.Schemes.Select(scheme => scheme.Name));
        });
    }

    [Fact]
    public void Every_property_of_a_case_shows_in_its_settings_and_its_text()
    {
        Case disc = Sample.Load(Everything).Cases.Single();
        Case square = disc with { Scenario = disc.Scenario with { Shape = AreaShape.Square, StandardShadowingDb = null } };
        Case city = Sample.Load("preset = 'city'\narchitectures = 'hcf'\nnetwork.cooperation = 'border'").Cases.Single();
        Case oran = Sample.Load("preset = 'oran'\narchitectures = 'hcf'").Cases.Single();

        foreach (Func<Case, Case> change in Changes<Scenario>(c => c.Scenario, (c, part) => c with { Scenario = part })
            .Concat(Changes<FronthaulSettings>(c => c.Fronthaul, (c, part) => c with { Fronthaul = part }))
            .Concat(Changes<Prices>(c => c.Prices, (c, part) => c with { Prices = part })))
        {
            Assert.Contains([disc, square, city, oran], @case => !@case.Settings().SequenceEqual(change(@case).Settings()));
            Assert.Contains([disc, square, city, oran], @case => CaseText.Write(@case) != CaseText.Write(change(@case)));
        }
    }

    [Theory]
    [InlineData("network.users = 8", "NETWORK.Users = 8.0")]
    [InlineData("area.height_gap_m = 0", "area.height_gap_m = -0.0")]
    [InlineData("name = 'a'\nepochs = 5\nprecision = 0.1", "")]
    [InlineData("radio.prelog = 'tdd'\nseed = 3", "seed = 3\n[sweep]\nradio.prelog = ['TDD']")]
    [InlineData("architectures = 'cf'", "architectures = 'cf'\nnetwork.central_share = 0.5")]
    [InlineData("architectures = 'cellular'", "architectures = 'cellular'\nfronthaul.bits = 4\nnetwork.ap_antennas = 2")]
    [InlineData("", "area.side_m = 5\nchannel.carrier_mhz = 900\nfronthaul = { codec = 'bfp', stripes = 2, buffer_kb = 1 }")]
    [InlineData("preset = 'macro'", "area.radius_m = 2000\nnetwork = { antennas = 384, users = 16 }\n" +
        "channel = { path_loss = 'cost-hata', shadowing_db = 8, angular_spread_deg = 10 }")]
    public void The_same_physics_has_the_same_settings(string one, string other) =>
        Assert.Equal(Sample.Load(one).Cases.Select(c => c.Settings()), Sample.Load(other).Cases.Select(c => c.Settings()));

    [Theory]
    [InlineData("seed=2")]
    [InlineData("blocks=19")]
    [InlineData("fidelity=signal")]
    [InlineData("max_min_gap=0.01")]
    [InlineData("schemes=uplink/mr/full")]
    [InlineData("network.central_share=0.5")]
    public void Other_physics_differs_in_just_the_key_that_was_changed(string set)
    {
        IReadOnlyDictionary<string, string> before = Sample.Load("architectures = 'hcf'").Cases[0].Settings();
        IReadOnlyDictionary<string, string> after = Sample.Load("architectures = 'hcf'", set).Cases[0].Settings();

        Assert.Equal([set.Split('=')[0]], after.Except(before).Select(pair => pair.Key));
        Assert.Equal(after.Keys.Order(StringComparer.Ordinal), after.Keys);
    }

    [Fact]
    public void A_key_has_a_value_also_where_it_is_not_swept()
    {
        Case cf = CaseText.Read(CaseText.Write(StudyLoader.Load("paper", []).Cases[5]));

        Assert.Equal([KeyValuePair.Create("preset", "macro")], cf.Swept);
        Assert.Equal(
            ["macro", "0.25", "none", "cost-hata", "8", "none"],
            new[] { "preset", "network.central_share", "fronthaul.bits", "channel.path_loss", "radio.pilot_length", "area.sites_file" }
                .Select(cf.ValueOf));
    }

    [Fact]
    public void Given_places_read_back_bit_for_bit_in_any_culture()
    {
        CultureInfo commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "\u2212");
        CultureInfo.CurrentCulture = commas;
        Gen<Position> place = Gen.Select(Gen.Double[-1e7, 1e7], Gen.Double[-1e-9, 1e-9], (x, y) => new Position(x, y));
        Gen<GivenSite> site = Gen.Select(
            place, Gen.Int[1, 4096], Gen.Double[1e-6, 1e6], Gen.Bool, (at, n, p, c) => new GivenSite(at, n, p, c));
        Case start = StudyLoader.Load("micro", []).Cases[0];

        Gen.Select(site.Array[1, 5], place.Array[1, 5]).Holds(given =>
        {
            Case read = CaseText.Read(
                CaseText.Write(start with { Scenario = new() { GivenSites = given.Item1, GivenUsers = given.Item2 } }));
            Assert.Equal(given.Item1, read.Scenario.GivenSites);
            Assert.Equal(given.Item2, read.Scenario.GivenUsers);
        });
    }

    [Fact]
    public void A_text_from_before_a_key_existed_gets_its_default()
    {
        Case old = CaseText.Read("architecture = \"cf\"\nnetwork.central_antennas = 0\nschemes = [\"uplink/mr/full\"]\n");

        Assert.Equal(StudyLoader.Load("micro", ["schemes=uplink/mr/full"]).Cases[1].Settings(), old.Settings());
    }

    [Fact]
    public void A_damaged_text_reads_or_gets_one_plain_line()
    {
        Study study = Sample.Load("area.users_file = 'p.csv'\nsweep.area.sites_file = ['p.csv']", [("p.csv", "x_m,y_m\n1,2\n3,4\n5,6")]);
        int refused = 0;

        Damage.To(CaseText.Write(study.Cases[0])).Holds(text => refused += Damage.IsRefusedPlainly(() => CaseText.Read(text)) ? 1 : 0, 500);

        Assert.InRange(refused, 250, 499);
    }

    /// <summary>One change for each settable property. A property that is added without a key therefore fails the test.</summary>
    private static IEnumerable<Func<Case, Case>> Changes<T>(Func<Case, T> get, Func<Case, T, Case> set) =>
        typeof(T).GetProperties().Where(property => property.CanWrite).Select(property => (Func<Case, Case>)(@case =>
        {
            T copy = (T)typeof(T).GetMethod("<Clone>$")!.Invoke(get(@case), null)!;
            property.SetValue(copy, property.GetValue(copy) switch
            {
                null when property.PropertyType == typeof(double?) => 1.0,
                null when property.PropertyType == typeof(int?) => 1,
                int whole => whole + 1,
                double number => Math.BitIncrement(number),
                Enum choice => Enum.GetValues(choice.GetType()).Cast<Enum>().First(other => !other.Equals(choice)),
                _ when property.Name == nameof(Scenario.GivenSites) => new[] { new GivenSite(default, 1, 1) },
                _ => (object)new Position[7],
            });
            return set(@case, copy);
        }));
}
