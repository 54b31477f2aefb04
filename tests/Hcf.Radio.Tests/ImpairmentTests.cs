using System.Numerics;

namespace Hcf.Radio.Tests;

public class ImpairmentTests
{
    private const double Distortion = 0.1175;

    public static TheoryData<int> Seeds => RandomNetworks.Seeds(20);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Quantisation_enters_the_uplink_as_the_equations_say(int seed)
    {
        Network network = RandomNetworks.Draw(seed).WithObservation();
        DenseModel dense = new(network, Distortion);
        foreach (string method in (string[])["mr", "mmse", "p-mmse", "rzf"])
        {
            Near.Equal(
                dense.UplinkSe(method), Evaluate(network, $"uplink/{method}/full", new(network.Sites.Count, Distortion)).Se, 1e-7, method);
            Near.Equal(dense.UplinkOptimum(method),
                Evaluate(network, $"uplink/{method}/max-min", new(network.Sites.Count, Distortion)).Se.Min(), 1e-7);
            Near.Equal(dense.UplinkSe(method, dense.FractionalEta(), formsVectors: true),
                Evaluate(network, $"uplink/{method}/fractional", new(network.Sites.Count, Distortion)).Se, 1e-7);
        }

        // Under the best combiner for its powers, SEs that agree prove the joint optimum.
        SchemeResult joint = Evaluate(network, "uplink/mmse/joint-max-min", new(network.Sites.Count, Distortion));
        Assert.All(dense.UplinkSe("mmse", joint.UplinkEta, formsVectors: true), se => Near.Equal(joint.Se.Min(), se, 1e-4));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Quantisation_and_outages_enter_the_downlink_as_the_equations_say(int seed)
    {
        Network network = RandomNetworks.Draw(seed).WithObservation();
        Impairment impairment = new(network.Sites.Count, Distortion);
        impairment.Record(slots: 10, new BlockSlots(blocks: 1, start: 0));
        for (int s = 1; s < network.Sites.Count; s++)
        {
            impairment.SlotsOf(s)[..s].Fill(Arrival.Uplink);
            impairment.SlotsOf(s)[^1] &= ~Arrival.Pilots;
        }

        double[] shares = [.. network.Sites.Select((_, s) => s == 0 ? 1 : 0.9 - 0.1 * s)];
        DenseModel dense = new(network, Distortion);
        foreach ((string method, bool coherent) in new[] { ("mr", true), ("mr-published", false) })
        {
            double[] equal = dense.DownlinkSe(dense.EqualEta(), coherent, shares);
            Near.Equal(equal, Evaluate(network, $"downlink/{method}/equal", impairment).Se, 1e-8);
            SchemeResult best = Evaluate(network, $"downlink/{method}/max-min", impairment);
            Near.Equal(dense.DownlinkSe(best.DownlinkEta!, coherent, shares), best.Se, 1e-8);
            Assert.True(best.Se.Min() >= equal.Min() * (1 - 1e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Ageing_and_quantisation_enter_the_uplink_of_planar_arrays_as_the_equations_say(int seed)
    {
        Network network = RandomNetworks.DrawRealistic(3 * seed).Moving(seed).WithObservation();
        DenseModel dense = new(network, Distortion);
        (double, double[])[] ages = Jakes.Nodes(network, delayUs: 0);
        foreach (string method in (string[])["mr", "mmse", "p-mmse", "rzf"])
        {
            Near.Equal(dense.AgedUplinkSe(method, dense.FractionalEta(), ages),
                Evaluate(network, $"uplink/{method}/fractional", new(network.Sites.Count, Distortion)).Se, 1e-7, method);
        }
    }

    [Theory]
    [InlineData("mr")]
    [InlineData("mmse")]
    [InlineData("rzf")]
    [InlineData("zf")]
    public void A_block_is_combined_as_if_its_missing_site_did_not_exist(string method)
    {
        Network network = new Scenario { Antennas = 24, CentralAntennas = 12, MinDistanceM = 50 }.Drop(1, 0).WithObservation();
        Impairment impairment = new(network.Sites.Count, 0);
        impairment.Record(slots: 1, new BlockSlots(blocks: 1, start: 0));
        impairment.SlotsOf(2)[0] = Arrival.Downlink;

        DenseModel without = new(network with { Sites = [.. network.Sites.Where((_, s) => s != 2)] });
        Near.Equal(without.UplinkSe(method), Evaluate(network, $"uplink/{method}/full", impairment).Se, 1e-6);
    }

    private static SchemeResult Evaluate(Network network, string scheme, Impairment impairment)
    {
        ChannelStatistics statistics = new(network.ToDrop());
        statistics.Update(impairment.NoiseRatio);
        Outcome outcome = new(Scheme.Find(scheme)!, statistics.Drop.Shape);
        CentralProcessor processor = new(statistics.Drop.Shape, [outcome], impairment, 1e-6);
        processor.Begin(statistics);
        processor.Add(statistics, 0, 1,
            [.. network.Sites.Select(site => new ReadOnlyMemory<Complex>([.. site.Observation!.SelectMany(pilot => pilot)]))]);
        processor.Finish(statistics);
        return outcome.ToResult();
    }
}
