using CsCheck;
using Hcf.Radio;
using MathNet.Numerics.Statistics;

namespace Hcf.Fronthaul.Tests;

/// <summary>The waiting times of a thin fronthaul on a shared link, against the formulas of the M/D/1 queue.</summary>
public class BackgroundTests
{
    private static readonly Scenario OneAntenna = Trials.WithEaps((0.2, 0)).With((site, _) => site with { Antennas = 1 });
    private static readonly FronthaulSettings Thin = Trials.Oran with { Bits = 2, LinkGbps = 10, Background = 0.5 };

    [Theory]
    [InlineData(Queueing.Fifo, 0.358)]
    [InlineData(Queueing.Priority, 0.250)]
    public void The_late_share_is_the_probability_of_a_longer_wait(Queueing queue, double late) => Assert.Equal(
        late,
        Trials.Of(OneAntenna, Thin with { Queue = queue, DeadlineUs = 1.8032 }).Simulate(0, 200).Average(epoch => epoch.Loads[0].LateShare),
        0.01);

    /// <summary>At the higher rates, the frames in the pauses between packets are skipped.</summary>
    [Fact]
    public void Waiting_times_agree_with_the_queueing_formulas() => Gen.Select(
        Gen.Double[0.05, 0.8], Gen.Enum<Queueing>(), Gen.Enum<Framing>(), Gen.OneOf(25.0, 100, 10_000), Gen.Double[0, 1]).Holds(
        example =>
        {
            (double load, Queueing queue, Framing framing, double gbps, double part) = example;
            FronthaulSettings links = Thin with { Background = load, Queue = queue, Framing = framing, LinkGbps = gbps, Mtu = 200 };
            double frameUs = 1542 * 8e-3 / gbps;
            List<double> waits = [];
            for (int seed = 0; seed < 10; seed++)
            {
                (Trials.Of(OneAntenna, links) with { Seed = seed }).RunInside(hop => waits.Add((hop.StartUs - hop.Packet.Time) / frameUs));
            }

            // The waits are in units of a background frame. Neighbouring waits are correlated, so the errors come from batch means.
            (double mean, double longer) = queue == Queueing.Fifo
                ? (load / (2 * (1 - load)), 1 - (1 - load) * Math.Exp(load * part))
                : (load / 2, load * (1 - part));
            AssertMean(mean, waits);
            AssertMean(longer, [.. waits.Select(wait => wait > part + 1e-6 ? 1.0 : 0)]);
            Assert.True(queue == Queueing.Fifo || waits.Max() <= 1 + 1e-6);
        },
        count: 40);

    [Theory]
    [InlineData("uplink/mmse/full")]
    [InlineData("uplink/local-mmse/full")]
    [InlineData("uplink/stream-mmse/full")]
    public void Every_kind_of_processing_waits_on_a_link_with_an_own_rate_and_priority_protects_it(string scheme)
    {
        Scenario scenario = Trials.WithEaps((0.2, 0), (0.4, 0)).With((site, index) => index == 1 ? site with { LinkGbps = 10 } : site);
        FronthaulLoad Load(double background, Queueing queue) =>
            Trials.Of(scenario, new() { Topology = Topology.Tree, Background = background, Queue = queue }, scheme).Run().Loads[0];
        double alone = Load(0, Queueing.Fifo).LatencyP99Us;

        // A background frame takes 1.2336 µs.
        Assert.InRange(Load(0.9, Queueing.Priority).LatencyP99Us - alone, 0.5, 1.2337);
        Assert.True(Load(0.9, Queueing.Fifo).LatencyP99Us - alone > 20);
    }

    [Fact]
    public void Background_frames_fill_the_buffer_only_without_priority()
    {
        // The buffer has no room for a packet beside a frame. A link that holds only one frame is busy with the probability ρ/(1 + ρ).
        double Lost(Queueing queue) =>
            Trials.Of(OneAntenna, Thin with { BufferKb = 0, Queue = queue }).Simulate(0, 40).Average(epoch => epoch.Loads[0].LostShare);

        Assert.Equal(0.5 / 1.5, Lost(Queueing.Fifo), 0.012);
        Assert.Equal(0, Lost(Queueing.Priority));
    }

    private static void AssertMean(double expected, List<double> values)
    {
        double[] batches = [.. values.Chunk(values.Count / 40).Take(40).Select(batch => batch.Average())];
        double standardError = batches.StandardDeviation() / Math.Sqrt(40);
        Assert.Equal(expected, batches.Mean(), 4 * standardError + 1e-3);
        Assert.True(standardError < 0.04 * Math.Max(expected, 0.25));
    }
}
