using System.Globalization;
using CsCheck;
using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>The framing <c>oran</c>. The loads are from a NumPy version, and the latencies and late shares are from ns-3.</summary>
public class OranTests
{
    private static readonly Scenario One = Trials.WithEaps((0.2, 0)), Three = Trials.WithEaps((0.2, 0), (0.4, 0), (0.6, 0));
    private static readonly FronthaulSettings Chain = Trials.Oran with { Topology = Topology.Chain, Stripes = 1 };

    /// <summary>Networks whose links range from overloaded to ample. The rate is a multiple of all eAPs' burst rate.</summary>
    private static readonly Gen<Experiment> Networks = Gen.Select(
        Gen.Int[1, 6], Gen.OneOf(Topology.Star, Topology.Tree, Topology.Chain), Gen.Double[0.3, 3], Gen.OneOf(100, 400, 1500),
        Gen.OneOf(0, 0.1, 0.5, 0.98, 1), Gen.OneOf(20.0, 100, 3000), Gen.OneOf(200.0, 8000), Gen.Int[0, 1000],
        (eaps, topology, headroom, mtu, uplink, deadline, radius, seed) => Trials.Of(
            Trials.Small with { Antennas = 8 + 4 * eaps, UplinkShare = uplink, RadiusM = radius, CoherenceTimeMs = 1 + seed % 2 },
            Trials.Oran with
            {
                Topology = topology,
                Stripes = 1,
                LinkGbps = 0.34 * eaps * headroom,
                Mtu = mtu,
                DeadlineUs = deadline,
                BufferKb = seed % 3 == 0 ? 4 : 1000,
            },
            "downlink/mr/equal", "uplink/mmse/full", "downlink/mmse/fractional") with
        { Seed = seed });

    [Theory]
    [InlineData(5, 0.3136, 0.342272)]
    [InlineData(100, 6.849024, 7.167552)]
    public void One_eap_has_the_load_of_its_carrier(double mhz, double payload, double wire)
    {
        FronthaulLoad load = Trials.Load(One with { BandwidthMhz = mhz }, Trials.Oran);
        Near.Equal([payload, wire], [load.PayloadGbps, load.WireGbps], 1e-9);
    }

    [Fact]
    public void Every_band_has_the_known_grid_and_load() => Assert.All(Trials.Vectors("oran-loads.csv"), row =>
    {
        double Number(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);
        Scenario scenario = One with
        {
            BandwidthMhz = Number("mhz"),
            CoherenceTimeMs = Number("time_ms"),
            CoherenceBlock = (int)Number("tau_c"),
            PilotLength = (int)Number("tau_p"),
            UplinkShare = Number("tau_ul") / (Number("tau_c") - Number("tau_p")),
        };
        FronthaulSettings links = Trials.Oran with
        {
            SubcarrierKhz = (int)Number("khz"),
            Bits = row["bits"].Length > 0 ? (int)Number("bits") : null,
            Mtu = (int)Number("mtu"),
        };

        NrGrid grid = new(Trials.Of(scenario, links).Resolve().Deployment.AirInterface, links);
        FronthaulLoad load = Trials.Load(scenario, links);

        Near.Equal(
            [.. row.Keys.SkipWhile(column => column != "symbols").Select(Number)],
            [
                grid.Symbols, grid.PilotSymbols, grid.UplinkSymbols, grid.Blocks, new OranFormat(grid, links).Fragments.Length,
                load.PayloadGbps, load.WireGbps,
            ],
            1e-10);
    });

    [Fact]
    public void Pilots_that_nearly_fill_a_block_leave_a_symbol_for_each_direction()
    {
        Simulation simulation = Trials.Of(One with { PilotLength = 198 }, Trials.Oran).Resolve();
        NrGrid grid = new(simulation.Deployment.AirInterface, Trials.Oran);
        Assert.Equal((26, 27, 28), (grid.PilotSymbols, grid.UplinkSymbols, grid.Symbols));
    }

    [Fact]
    public void A_symbols_burst_sets_the_latency()
    {
        Assert.Equal(25.256, Trials.Load(One, Trials.Oran with { LinkGbps = 1 }).LatencyP99Us, 0.001);
        Assert.Equal(30.107, Trials.Load(Three, Chain with { LinkGbps = 2.5 }).LatencyP99Us, 0.001);
    }

    [Theory]
    [InlineData(0.331, 0)]
    [InlineData(0.330, 4.0 / 224)]
    public void Packets_are_late_just_below_the_least_rate(double gbps, double late) =>
        Assert.Equal(late, Trials.Load(One, Trials.Oran with { LinkGbps = gbps }).LateShare, 1e-9);

    [Fact]
    public void One_slow_link_delays_the_sites_behind_it()
    {
        Scenario slowMiddle = Three.With((site, index) => index == 2 ? site with { LinkGbps = 0.6 } : site);
        Assert.Equal(260.0 / 672, Trials.Load(slowMiddle, Chain with { LinkGbps = 10 }).LateShare, 1e-9);
    }

    [Fact]
    public void A_symbol_or_a_frame_that_stands_for_all_gives_what_all_frames_give()
    {
        HashSet<long> savings = [];
        Networks.Holds(
            experiment =>
            {
                // An observer makes the links carry every frame.
                (Transport few, EpochReport found) = experiment.RunInside();
                (Transport all, EpochReport expected) = experiment.RunInside(_ => { });

                static double[] Numbers(EpochReport report) =>
                [
                    report.Loads[0].LatencyP99Us, report.Loads[0].LateShare, report.Loads[0].LostShare,
                    .. report.Outcomes.SelectMany(outcome => outcome.Se),
                ];
                Near.Equal(Numbers(expected), Numbers(found), 1e-9);
                savings.Add(all.Network.Hops / few.Network.Hops);
            },
            count: 400);

        // Four frames of 28 symbols became two symbols, or one frame and two symbols, or stayed.
        Assert.Superset(new HashSet<long> { 56, 3, 1 }, savings);
    }

    [Fact]
    public void A_site_lacks_a_symbol_of_a_block_if_any_packet_with_a_part_of_it_is_lost()
    {
        // There are 20 frames of 28 symbols, of which 3 are pilots and 13 go down. The 42 blocks share 25 PRBs, and a packet has 7.
        Scenario scenario = One with { PilotLength = 20 };
        HashSet<(int Frame, int Symbol, int Packet)> lost = [];
        Experiment experiment = Trials.Of(scenario, Trials.Oran with { Loss = 0.02, Mtu = 220 }) with { Blocks = 100_000 };
        Impairment impairment = experiment.RunInside(hop =>
        {
            int symbol = (int)Math.Round(hop.Packet.Ready * 14 / 1000) - 1;
            if (hop.Result == HopResult.Lost)
            {
                lost.Add((symbol / 28, symbol % 28, hop.Packet.FirstSlot % 4));
            }
        }).Links.Impairment;

        bool Has(int frame, int symbol, int block) => !Enumerable.Range(0, 25)
            .Any(prb => prb < (block + 1) * 25 / 42.0 && prb + 1 > block * 25 / 42.0 && lost.Contains((frame, symbol, prb / 7)));
        double ShareWithPilots(int first, int count) => (
            from frame in Enumerable.Range(0, 20)
            from block in Enumerable.Range(0, 42)
            from symbol in Enumerable.Range(first, count)
            select Has(frame, symbol, block) && Enumerable.Range(0, 3).All(pilot => Has(frame, pilot, block)) ? 1.0 : 0).Average();

        (Arrival, int, int)[] phases = [(Arrival.Pilots, 0, 1), (Arrival.Uplink, 3, 12), (Arrival.Downlink, 15, 13)];
        foreach ((Arrival needed, int first, int count) in phases)
        {
            double share = ShareWithPilots(first, count);
            Assert.InRange(share, 0.5, 0.9);
            Assert.Equal(share, impairment.Share(1, needed), 1e-12);
            Assert.Equal(share, Enumerable.Range(0, 100_000).Count(block => impairment.Arrived(1, block, needed)) / 1e5, 0.003);
        }
    }

    [Fact]
    public void The_library_refuses_what_the_framing_cannot_carry()
    {
        static string Refusal(Scenario scenario, FronthaulSettings links, params string[] schemes) =>
            Assert.Throws<ArgumentException>(() => Trials.Of(scenario, links, schemes).Run()).Message;

        Assert.Contains("no carrier", Refusal(One with { BandwidthMhz = 7 }, Trials.Oran), StringComparison.Ordinal);
        Assert.Contains("no carrier", Refusal(One, Trials.Oran with { SubcarrierKhz = 45 }), StringComparison.Ordinal);
        Assert.Contains("must fit", Refusal(One with { CoherenceBlock = 8401 }, Trials.Oran), StringComparison.Ordinal);
        Assert.Contains("at least 64", Refusal(One, Trials.Oran with { Bits = null, Mtu = 63 }), StringComparison.Ordinal);
        Assert.Contains("central", Refusal(One, Trials.Oran, "uplink/local-mr/full"), StringComparison.Ordinal);
        Assert.Contains("OranBfp", Refusal(One, Trials.Oran with { Codec = Codec.Bfp }), StringComparison.Ordinal);
    }
}
