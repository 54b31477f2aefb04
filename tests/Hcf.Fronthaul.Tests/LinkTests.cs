using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

public class LinkTests
{
    /// <summary>
    /// A full packet is 371 samples of 4 bytes and 58 bytes of headers. At 10 Gb/s it is sent long before the next is ready.
    /// </summary>
    private const double OneKilometreHopUs = 1542 * 8 / 1e4 + 5;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Fact]
    public void Latency_on_one_link_equals_a_hand_calculation() =>
        Assert.Equal(OneKilometreHopUs, Trials.Load(Trials.WithEaps((1, 0)), new() { LinkGbps = 10 }).LatencyP99Us, 1e-9);

    [Fact]
    public void Latency_on_a_three_hop_chain_equals_a_hand_calculation()
    {
        FronthaulSettings chain = new() { LinkGbps = 10, Topology = Topology.Chain, Stripes = 1 };
        Assert.Equal(3 * OneKilometreHopUs, Trials.Load(Trials.WithEaps((2, 0), (3, 0), (1, 0)), chain).LatencyP99Us, 1e-9);
    }

    [Fact]
    public void A_site_beyond_the_deadline_is_always_late()
    {
        FronthaulLoad load = Trials.Load(Trials.WithEaps((1, 0), (60, 0)), new() { LinkGbps = 10 });
        Assert.Equal((0.5, 0), (load.LateShare, load.LostShare));
    }

    [Fact]
    public void An_overloaded_link_fills_its_buffer_and_drops_its_excess()
    {
        // Each direction is offered about 0.333 Gb/s, and 200 kB take 5,333 µs to leave at 0.3 Gb/s.
        (Transport links, EpochReport report) = Trials.Of(Trials.WithEaps((1, 0)), new() { LinkGbps = 0.3, BufferKb = 200 }).RunInside();
        Deliveries deliveries = links.Deliveries;

        Assert.InRange(report.Loads[0].LatencyP99Us, 5_290, 5_339);
        Assert.Equal(1 - 0.6 / report.Loads[0].WireGbps, (double)deliveries.BytesLost / deliveries.BytesSent, 0.003);
        Assert.Equal(1, report.Loads[0].LateShare + report.Loads[0].LostShare, 1e-12);
        Assert.Equal(1, report.Loads[0].CongestedShare, 1e-12);
    }

    [Fact]
    public void No_packet_of_the_warm_up_counts_even_after_billions_of_blocks()
    {
        // A frame holds 25 million blocks.
        Scenario wide = Trials.WithEaps((1, 0)) with { BandwidthMhz = 2000, CoherenceTimeMs = 100, CoherenceBlock = 8 };
        Simulation simulation = Trials.Of(wide, new() { Bits = 1, Mtu = 65_535, LinkGbps = 1000 }).Resolve();
        Drop drop = new(new(simulation.Deployment, new Arena()));
        Transport links = new(simulation, drop.Shape, Processing.Central);
        links.Wiring.Connect(drop);

        links.Source.Carry(drop, [default, new(Pilots: 1, 0, 0)], new FramePlan(WarmUp: 100, Measured: 0), blocks: 1);

        Assert.Equal((100 * 96, 0), (links.Network.Hops, links.Deliveries.BytesSent));
    }

    [Fact]
    public void Losses_multiply_along_a_chain()
    {
        Experiment experiment = Trials.Of(Trials.WithEaps((1, 0), (2, 0), (3, 0)), new() { Loss = 0.1, Topology = Topology.Tree });
        Assert.Equal(1 - (0.9 + 0.81 + 0.729) / 3, experiment.Simulate(0, 10).Average(epoch => epoch.Loads[0].LostShare), 0.006);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Bytes_sent_equal_bytes_delivered_plus_bytes_lost(int seed)
    {
        long lostOnLinks = 0;
        (Transport links, EpochReport report) =
            RandomLinks(seed).RunInside(hop => lostOnLinks += hop.Result == HopResult.Crossed ? 0 : hop.Packet.WireBytes);
        (Deliveries deliveries, Impairment impairment) = (links.Deliveries, links.Impairment);

        Assert.Equal(deliveries.BytesSent, deliveries.BytesDelivered + deliveries.BytesLost);
        Assert.Equal(lostOnLinks, deliveries.BytesLost);
        Assert.Contains(Math.Round(deliveries.BytesSent * 8 / 2e6 / report.Loads[0].WireGbps, 9), new double[] { 2, 20 });
        Assert.Equal(report.Loads[0].LateShare + report.Loads[0].LostShare > 0, impairment.HasOutages);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_link_sends_one_packet_at_a_time_in_order_and_hands_it_on(int seed)
    {
        List<Hop> hops = [];
        Experiment experiment = RandomLinks(seed);
        Wiring wiring = experiment.RunInside(hops.Add).Links.Wiring;

        foreach (Hop[] link in hops.Where(hop => hop.Result != HopResult.Overflowed)
            .GroupBy(hop => (hop.Link, hop.Packet.Kind == Arrival.DownlinkData)).Select(link => link.ToArray()))
        {
            Assert.All(link.Zip(link.Skip(1)),
                pair => Assert.True(pair.Second.Packet.Time >= pair.First.Packet.Time && pair.Second.StartUs >= pair.First.EndUs));
            Assert.All(link,
                hop => Assert.Equal(hop.Packet.WireBytes * 8e-3 / experiment.Fronthaul.LinkGbps!.Value, hop.EndUs - hop.StartUs, 1e-6));
        }

        foreach (Hop[] journey in hops.GroupBy(hop => (hop.Packet.Site, hop.Packet.Kind, hop.Packet.Ready))
            .Select(journey => journey.ToArray()))
        {
            Assert.All(journey.Zip(journey.Skip(1)), pair => Assert.True(
                pair.First.Result == HopResult.Crossed && pair.Second.Packet.Time == pair.First.ArrivalUs
                && (wiring.Parents[pair.First.Link] == pair.Second.Link || wiring.Parents[pair.Second.Link] == pair.First.Link)));
        }
    }

    private static Experiment RandomLinks(int seed)
    {
        Random random = new(seed);
        FronthaulSettings settings = new()
        {
            Topology = (Topology)(seed % 3),
            Stripes = random.Next(1, 4),
            LinkGbps = 0.1 + 3 * random.NextDouble(),
            Bits = random.Next(2, 12),
            Codec = (Codec)random.Next(2),
            Mtu = random.Next(500, 9000),
            BufferKb = random.Next(1, 100),
            Loss = random.Next(2) * 0.05,
        };
        return Trials.Of(new() { Antennas = 40, CentralAntennas = 8 * random.Next(2), RadiusM = 9000 }, settings) with { Seed = seed };
    }
}
