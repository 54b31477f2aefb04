using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>The round trip that the packets measure, and what it does to moving users.</summary>
public class RoundTripTests
{
    /// <summary>Two eAPs on one line, 1 and 3 km from the cBS.</summary>
    private static readonly Scenario Line = Trials.WithEaps((1, 0), (3, 0));

    private static readonly Scenario Moving = Trials.Small with { SpeedKmh = 30, CarrierMhz = 3500 };

    [Theory]
    [InlineData(Topology.Star, "downlink/mr/equal", 30)]
    [InlineData(Topology.Tree, "uplink/mr/full", 30)]
    [InlineData(Topology.Tree, "downlink/stream-mmse/fractional", 30)]
    [InlineData(Topology.Tree, "downlink/local-mmse/equal", 0)]
    public void On_ideal_links_it_is_twice_the_longest_fibres_delay(Topology topology, string scheme, double us)
    {
        Experiment ideal = Trials.Of(Line, new() { Topology = topology }, scheme);
        Experiment endless = ideal with { Fronthaul = ideal.Fronthaul with { LinkGbps = 1e9 } };

        Assert.Equal(us, ideal.Run().Loads[0].RoundTripUs, 1e-9);
        Assert.Equal(us, endless.Run().Loads[0].RoundTripUs, 1e-5);
    }

    [Fact]
    public void A_cut_off_eap_is_not_waited_for() =>
        Assert.Equal(10, Trials.Load(Line, new() { Topology = Topology.Tree, Cut = 2 }).RoundTripUs, 1e-9);

    /// <summary>
    /// A full packet has 371 samples and 1542 B on the wire. The eAP makes one every 18.55 µs. At 0.5 Gb/s, it takes 24.672 µs to send.
    /// The pilots are 2 full packets and 290 B, and are ready after 40 µs. The downlink is 52 full packets and 1290 B, in 980 µs.
    /// </summary>
    [Theory]
    [InlineData(10, 1e4, 5 + 1.2336 + 5 + 1.2336)]
    [InlineData(0.5, 1e4, 5 + (18.55 + 2 * 24.672 + 4.64 - 40) + 5 + (18.55 + 52 * 24.672 + 20.64 - 980))]
    [InlineData(0.5, 100, 5 + (18.55 + 2 * 24.672 + 4.64 - 40) + 100)]
    public void It_adds_the_slowest_pilot_and_downlink_packets_up_to_the_deadline(double gbps, double deadline, double us) =>
        Assert.Equal(us, Trials.Load(Trials.WithEaps((1, 0)), new() { LinkGbps = gbps, DeadlineUs = deadline }).RoundTripUs, 1e-6);

    [Theory]
    [InlineData(10)]
    [InlineData(0.7)]
    [InlineData(0.5)]
    public void One_simulated_symbol_or_frame_of_O_RAN_gives_the_round_trip_of_all_packets(double gbps)
    {
        Experiment experiment = Trials.Of(Line, Trials.Oran with { Topology = Topology.Tree, LinkGbps = gbps, DeadlineUs = 1000 });
        List<Hop> hops = [];
        experiment.RunInside(hops.Add);
        double Longest(Arrival kind) => hops.Where(hop => hop.Packet.Kind == kind).Max(hop => hop.ArrivalUs - hop.Packet.Ready);

        Assert.Equal(Longest(Arrival.Pilots) + Longest(Arrival.DownlinkData), experiment.Run().Loads[0].RoundTripUs, 1e-9);
    }

    [Theory]
    [InlineData(Topology.Star, 1)]
    [InlineData(Topology.Tree, 2)]
    [InlineData(Topology.Chain, 3)]
    public void A_slower_link_lowers_only_the_central_downlink_although_no_packet_is_late(Topology topology, int epoch)
    {
        string[] schemes = ["downlink/mr/equal", "downlink/mmse/max-min", "downlink/local-mmse/max-min", "uplink/mmse/full"];
        EpochResult At(double gbps) =>
            Trials.Of(Moving, new() { Topology = topology, LinkGbps = gbps, DeadlineUs = 1000 }, schemes).Run(epoch);
        (EpochResult fast, EpochResult slow) = (At(100), At(1.5));

        Assert.All(slow.Loads, load => Assert.Equal(0, load.LateShare + load.LostShare));
        Assert.All(slow.Schemes.Zip(fast.Schemes).Take(2), pair => Assert.True(pair.First.Se.Min() < pair.Second.Se.Min()));
        Assert.All(slow.Schemes.Zip(fast.Schemes).Skip(2), pair => Assert.Equal(pair.Second.Se, pair.First.Se));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(20)]
    public void Each_epoch_adds_its_own_round_trip_to_the_fixed_delay(int centralAntennas)
    {
        Scenario scenario = Moving with { CentralAntennas = centralAntennas, PhaseErrorDeg = 15 };
        FronthaulSettings links = new() { Topology = Topology.Tree, LinkGbps = 1.5, DeadlineUs = 1000, PrecoderDelayUs = 200 };
        Experiment experiment = Trials.Of(scenario, links, "downlink/mr/max-min", "downlink/rzf/fractional");

        foreach (EpochResult epoch in experiment.Simulate(0, 10))
        {
            // A cellular network has no fronthaul, and so no delay.
            double delayUs = centralAntennas == scenario.Antennas ? 0 : 200 + epoch.Loads[0].RoundTripUs;
            Network network = scenario.Drop(experiment.Seed, epoch.Epoch) with { PrecoderDelayUs = delayUs };
            Assert.All(network.Evaluate(experiment.Schemes).Zip(epoch.Schemes), pair => Near.Equal(pair.First.Se, pair.Second.Se, 1e-6));
        }
    }
}
