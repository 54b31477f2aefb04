using Hcf.Radio;
using MathNet.Numerics.Statistics;

namespace Hcf.Fronthaul.Tests;

public class StreamTests
{
    private const string Up = "uplink/stream-mmse/full", Down = "downlink/stream-mmse/fractional";

    /// <summary>Three eAPs in a line, 1 km apart.</summary>
    private static readonly Scenario Line = Trials.WithEaps((1, 0), (2, 0), (3, 0));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Fact]
    public void The_distortions_are_those_of_the_codec() => Assert.All(Enumerable.Range(1, StreamBits.MaxPerStream), bits =>
        Near.Equal(Quantiser.For(Codec.LloydMax, bits).Distortion, StreamBits.Distortion(bits), 1e-6));

    [Theory]
    [InlineData(Topology.Star, 32)]
    [InlineData(Topology.Tree, 32)]
    [InlineData(Topology.Chain, 0)]
    public void The_eaps_exact_streams_are_central_mmse(Topology topology, int central)
    {
        string[] schemes = [Up, "uplink/stream-mmse/fractional", Down];
        string[] both = [.. schemes, .. schemes.Select(name => name.Replace("stream-", "", StringComparison.Ordinal))];
        Experiment experiment = Trials.Of(new() { CentralAntennas = central }, new() { Topology = topology }, both) with { Blocks = 10 };

        Assert.All(experiment.Simulate(0, 5), epoch => Assert.All(
            epoch.Schemes.Zip(epoch.Schemes.Skip(3)), pair => Near.Equal(pair.Second.Se, pair.First.Se, 1e-6, pair.First.Scheme.Name)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_eap_sends_only_to_its_parent_and_never_more_than_the_budget(int seed)
    {
        (Scenario scenario, int budget) = (RandomTree(seed), 1 + 7 * seed);
        Simulator simulator = Trials.Of(scenario, new() { Topology = Topology.Given, StreamBits = budget }, Up).NewSimulator();
        int messages = 0;
        Dispatcher dispatcher = new(simulator.Central)
        {
            Observer = (site, message) =>
            {
                StreamBundle bundle = (StreamBundle)message.Message;
                int[] bits = [.. Enumerable.Range(0, bundle.Count).Select(stream => bundle.BitsOf(stream, 0))];
                Assert.Equal(scenario.GivenSites![message.From].Parent, site);
                Assert.InRange(bits.Sum(), 1, budget);
                Assert.InRange(bits.Count(each => each > 0), 1, scenario.Users);

                // The samples, the channels with three more bits, and the gains, at 25,000 blocks a second.
                double gbps = 25e-6 * bits.Where(b => b > 0).Sum(b => 2 * b * UplinkSymbols(scenario) + 2 * (b + 3) * scenario.Users + 32);
                messages++;
                Assert.InRange(gbps, 0, Most(scenario, budget));
            },
        };
        FronthaulLoad[] loads = [];

        dispatcher.Run(simulator.Steps(0, 1, report => loads = report.Loads));

        Assert.Equal(Numerics.Lanes.Covering(20) * scenario.GivenSites!.Count(site => site.Parent > 0), messages);
        Assert.InRange(loads[0].BusiestLinkGbps, 0, Most(scenario, budget) * (1 + 1e-12));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_dead_link_gives_the_result_without_its_subtree(int seed)
    {
        // The last sites are among the users, but their fibre path takes 5 ms, and the deadline is 1 ms.
        Scenario without = RandomTree(seed);
        int relay = without.GivenSites!.Count;
        GivenSite[] behind =
        [
            new(new(1e6, 0), 2, 100) { Parent = seed % relay }, new(new(10, 10), 4, 200) { Parent = relay },
            new(new(-40, 5), 3, 100) { Parent = relay + 1 },
        ];
        FronthaulSettings links =
            new() { Topology = Topology.Given, StreamBits = seed % 2 == 0 ? 20 : null, LinkGbps = 100, DeadlineUs = 1000 };

        EpochResult alone = Trials.Of(without, links, Up, Down).Run();
        EpochResult cut = Trials.Of(without with { GivenSites = [.. without.GivenSites, .. behind] }, links, Up, Down).Run();

        Assert.Equal((0, true), (alone.Loads[0].LateShare, cut.Loads[0].LateShare > 0));
        Assert.All(alone.Schemes.Zip(cut.Schemes), pair => Near.Equal(pair.First.Se, pair.Second.Se, 1e-8, pair.First.Scheme.Name));
    }

    [Fact]
    public void A_schemes_streams_do_not_depend_on_the_other_schemes()
    {
        FronthaulSettings links = new() { Topology = Topology.Tree, StreamBits = 24, Bits = 4, Loss = 0.05 };
        EpochResult all = Trials.Of(new(), links, Up, Down, "uplink/mmse/full", "uplink/local-mr/full").Run(3);

        Assert.Equal(Trials.Of(new(), links, Up).Run(3).Schemes[0].Se, all.Schemes[0].Se);
        Assert.Equal(Trials.Of(new(), links, Down).Run(3).Schemes[0].Se, all.Schemes[1].Se);
        Assert.Equal([Processing.Central, Processing.Local, Processing.Streams], all.Loads.Select(load => load.Processing));
    }

    [Fact]
    public void The_load_equals_a_hand_calculation()
    {
        FronthaulLoad Load(int? bits) => Trials.Of(Line, new() { Topology = Topology.Tree, StreamBits = bits }, Up).Run().Loads[0];
        (FronthaulLoad exact, FronthaulLoad cut) = (Load(null), Load(32));

        // The leaf has 4 streams and the others 8, each of 98 + 8 scalars up and 98 down.
        Assert.Equal((Processing.Streams, 20 * 204), (exact.Processing, exact.ScalarsPerBlock));
        Near.Equal([848 * 32 * 25e-6, 20 * 204 * 32 * 25e-6], [exact.BusiestLinkGbps, exact.HopGbps], 1e-12);
        Near.Equal([7424 * 25e-6, (2 * 7424 + 7104 + 3 * 6272) * 25e-6], [cut.BusiestLinkGbps, cut.HopGbps], 1e-12);
        Near.Equal([cut.HopGbps, cut.HopGbps + 6 * 58 * 8 * 25e-6, 15], [cut.PayloadGbps, cut.WireGbps, cut.LatencyP99Us], 1e-12);
    }

    [Fact]
    public void Forwarded_samples_count_on_every_link_that_they_cross()
    {
        FronthaulLoad load = Trials.Load(Line, new() { Topology = Topology.Tree });
        Near.Equal([3 * 408 * 32 * 25e-6, 6 * 0.64], [load.BusiestLinkGbps, load.HopGbps], 1e-12);
    }

    [Fact]
    public void Latency_grows_with_depth_and_a_site_waits_for_its_share_of_the_deadline()
    {
        FronthaulSettings links = new() { Topology = Topology.Tree, StreamBits = 32, LinkGbps = 1, DeadlineUs = 90 };
        double[] Waits(FronthaulSettings settings, int link)
        {
            List<double> waits = [];
            Trials.Of(Line, settings, Up).RunInside(hop =>
                waits.AddRange(hop.Link == link && hop.Packet.Kind == Arrival.Uplink ? [hop.Packet.Time - hop.Packet.Ready] : []));
            return [.. waits.Select(wait => Math.Round(wait, 6)).Distinct().Order()];
        }

        // The leaf's 888 B and the others' 928 B each take 58 B more on the wire, and 5 µs of fibre.
        Assert.Equal([0, 12.568, 25.456], ((int[])[3, 2, 1]).SelectMany(link => Waits(links, link)));
        Assert.Equal([12.568, 30], Waits(links with { Loss = 0.2 }, 2));

        // Blocks are 19.6 µs apart and are sent in order. A block that waits 30 or 60 µs therefore also delays the next block.
        Assert.Equal([25.456, 31.176, 40.4, 42.888, 60], Waits(links with { Loss = 0.2 }, 1));
        Assert.Equal(0, Trials.Of(Line, links with { Loss = 0.2 }, Up).Run().Loads[0].LateShare);
    }

    [Fact]
    public void Waiting_loses_no_packet_on_links_without_a_rate()
    {
        FronthaulLoad load = Trials.Of(new(), new() { Topology = Topology.Tree, StreamBits = 32, Loss = 0.1 }, Up).Run().Loads[0];

        // Over 30,000 packets are measured.
        Assert.Equal(0.1, load.LostShare, 4 * Math.Sqrt(0.09 / 30_000));
        Assert.Equal(0, load.LateShare);
    }

    [Fact]
    public void Links_that_lose_everything_leave_the_cbs_alone()
    {
        EpochResult lost = Trials.Of(Line, new() { Topology = Topology.Tree, StreamBits = 32, Loss = 1 }, Up, Down).Run();
        EpochResult alone = Trials.Of(Trials.WithEaps(), new(), "uplink/mmse/full", "downlink/mmse/fractional").Run();

        Assert.All(alone.Schemes.Zip(lost.Schemes), pair => Near.Equal(pair.First.Se, pair.Second.Se, 1e-7));
    }

    [Theory]
    [InlineData(null, 0, 0.03)]
    [InlineData(32, 0, 0.1)]
    [InlineData(64, 0, 0.1)]
    [InlineData(48, 0.05, 0.1)]
    public void Real_quantisers_at_every_hop_give_the_predicted_error_power(int? budget, double loss, double tolerance)
    {
        FronthaulSettings links = new() { Topology = Topology.Tree, StreamBits = budget, Loss = loss };
        Experiment experiment = Trials.Of(new() { CoherenceBlock = 68 }, links, Up, "uplink/stream-mmse/fractional", Down);
        ErrorPower[][] runs =
        [
            .. Enumerable.Range(0, 6)
                .Select(seed => (experiment with { Seed = seed, Blocks = 160, SendsSignals = true }).RunInside().Report.Errors!),
        ];

        Assert.All(experiment.Schemes.Index(), scheme => Near.Equal(
            1,
            runs.SelectMany(run => Enumerable.Range(0, 8).Select(k => run[scheme.Index].Measured(k) / run[scheme.Index].Predicted(k)))
                .Median(),
            tolerance,
            scheme.Item.Name));
    }

    [Fact]
    public void A_site_that_fails_in_a_pass_ends_the_epoch_with_its_cause()
    {
        Simulator simulator = Trials.Of(Line, new() { Topology = Topology.Tree }, Up).NewSimulator();
        Dispatcher dispatcher = new(simulator.Central);
        static EdgeRequest? Spoilt(EdgeRequest? request, int site) => request is PassBegins { Pass: MergePass pass } && site == 3
            ? new PassBegins(pass with { Network = null! }, null)
            : request;

        Assert.Throws<NullReferenceException>(() =>
        {
            foreach (Step step in simulator.Steps(0, 1, _ => { }))
            {
                dispatcher.Deliver(step with { ToSites = [.. step.ToSites.Select(Spoilt)] });
            }
        });
    }

    private static int UplinkSymbols(Scenario scenario) => ScenarioReader.Read(scenario).AirInterface.UplinkSymbols;

    private static double Most(Scenario scenario, int budget) =>
        25e-6 * (2 * budget * (UplinkSymbols(scenario) + scenario.Users) + Math.Min(budget, scenario.Users) * (6 * scenario.Users + 32));

    private static Scenario RandomTree(int seed)
    {
        Random random = new(seed);
        GivenSite Eap(int site) =>
            new(new(random.Next(-200, 200), random.Next(-200, 200)), random.Next(1, 6), 200) { Parent = random.Next(site) };
        return new()
        {
            RadiusM = 200,
            Users = random.Next(2, 10),
            GivenSites = [new(default, 6, 300, IsCentral: true), .. Enumerable.Range(1, random.Next(2, 10)).Select(Eap)],
        };
    }
}
