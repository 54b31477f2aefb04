using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

public class LoadTests
{
    [Theory]
    [InlineData(0, 32, 25_600, 20.48)]
    [InlineData(32, 24, 19_200, 15.36)]
    [InlineData(64, 16, 12_800, 10.24)]
    [InlineData(128, 0, 0, 0)]
    public void The_microcell_has_the_models_loads(int centralAntennas, int links, long scalars, double gbps)
    {
        FronthaulLoad load = Trials.Load(new() { CentralAntennas = centralAntennas }, new());
        Assert.Equal((links, scalars, gbps), (load.Links, load.ScalarsPerBlock, load.PayloadGbps));
    }

    [Fact]
    public void The_wire_rate_equals_a_hand_calculation()
    {
        // A 2 ms frame has 800 pilot samples in 3 packets and twice 19,600 data samples in 53; a packet adds 58 bytes.
        FronthaulLoad load = Trials.Load(Trials.WithEaps((1, 0)), new() { LinkGbps = 1 });
        Assert.Equal((160_000 + 109 * 58) * 8 / 2e6, load.WireGbps, 1e-12);
        Assert.Equal((81_600 + 56 * 58) * 8 / 2e6, load.PeakUtilisation, 1e-12);
    }

    [Theory]
    [InlineData(20, 40_000 * 84, true)]
    [InlineData(40, (134 + (2 * 3267)) * 84, true)]
    [InlineData(48, 5000 * 90, false)]
    [InlineData(128, (28 + (2 * 700)) * 170 + 122, false)]
    [InlineData(1612, 160_000 + (103 * 58) + 18, true)]
    public void A_short_frame_is_padded_to_the_84_bytes_that_Ethernet_takes_at_least(int mtu, int bytesPerFrame, bool isPadded)
    {
        // The 800 and twice 19,600 samples of a frame go 1, 6, 8, 28 or 399 to a packet. With 399, the last of the pilots has 2.
        Experiment experiment = Trials.Of(Trials.WithEaps((1, 0)), new() { Mtu = mtu });

        Assert.Equal(bytesPerFrame * 8 / 2e6, experiment.Run().Loads[0].WireGbps, 1e-12);
        Assert.Equal(isPadded, LinkSimulator.MayHaveShortFrames(experiment.Resolve()));
    }

    [Fact]
    public void Block_floating_point_takes_28_bytes_for_twelve_9_bit_samples() =>
        Assert.Equal(19_200.0 / 12 * 28 * 8 * 25_000 / 1e9, Trials.Load(new(), new() { Bits = 9, Codec = Codec.Bfp }).PayloadGbps, 1e-12);

    [Fact]
    public void Local_processing_sends_one_scalar_for_each_served_user_and_data_symbol()
    {
        Scenario scenario = new() { Clustering = Clustering.UserCentric };
        int served = scenario.Drop(1, 0).Sites.Where(site => !site.IsCentral).Sum(site => site.Serves?.Count ?? 8);

        IReadOnlyList<FronthaulLoad> loads = Trials.Of(scenario, new(), "uplink/local-mmse/full", "uplink/mr/full").Run().Loads;

        Assert.Equal([(Processing.Central, 19_200), (Processing.Local, served * 196L)],
            loads.Select(load => (load.Processing, load.ScalarsPerBlock)));
    }

    [Theory]
    [InlineData(Topology.Star, 1, 3 + 5 + 6 + 2)]
    [InlineData(Topology.Tree, 1, 2 + 3 + 3 + 4)]
    [InlineData(Topology.Chain, 1, 2 + 5 + 3 + 5)]
    [InlineData(Topology.Chain, 4, 3 + 5 + 6 + 2)]
    public void Fibre_and_cost_equal_a_hand_calculation(Topology topology, int stripes, double km)
    {
        Experiment experiment =
            Trials.Of(Trials.WithEaps((3, 0), (3, 4), (6, 0), (-2, 0)), new() { Topology = topology, Stripes = stripes });
        FronthaulLoad load = (experiment with { Prices = new(1000, 10, 0.5) }).Run().Loads[0];
        Assert.Equal(km, load.FibreKm, 1e-12);
        Assert.Equal(5 * 1000 + 24 * 10 + km / 2, load.Cost, 1e-9);
    }

    [Theory]
    [InlineData(Topology.Star)]
    [InlineData(Topology.Tree)]
    [InlineData(Topology.Chain)]
    public void Ideal_links_report_what_simulating_their_packets_would(Topology topology)
    {
        Experiment experiment = Trials.Of(new() { Antennas = 1000, CentralAntennas = 0 }, new() { Topology = topology });
        (FronthaulLoad counted, FronthaulLoad simulated) = (experiment.Run().Loads[0], experiment.RunInside(_ => { }).Report.Loads[0]);
        Assert.Equal(simulated.LatencyP99Us, counted.LatencyP99Us, 1e-9);
        Assert.Equal(simulated with { LatencyP99Us = 0 }, counted with { LatencyP99Us = 0 });
    }

    [Fact]
    public void A_band_narrower_than_one_block_keeps_its_rate()
    {
        FronthaulLoad load = Trials.Load(new() { BandwidthMhz = 0.01 }, new() { LinkGbps = 1, Loss = 0.1 });
        Assert.Equal(96 * 0.01e6 * 32 / 1e9, load.PayloadGbps, 1e-15);
    }
}
