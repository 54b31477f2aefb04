using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Radio.Tests;

/// <summary>Streams on random trees.</summary>
public class StreamTests
{
    public static TheoryData<int> Seeds => RandomNetworks.Seeds(30);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Exact_streams_are_central_mmse_in_both_directions(int seed)
    {
        Network network = Wired(seed % 2 == 0 ? RandomNetworks.Draw(seed) : RandomNetworks.DrawRealistic(seed), seed);
        foreach (string scheme in (string[])["uplink/{0}/full", "uplink/{0}/fractional", "downlink/{0}/fractional"])
        {
            SchemeResult Of(string method) => network.Evaluate(scheme.Replace("{0}", method, StringComparison.Ordinal), 11);
            Near.Equal(Of("mmse").Se, Of("stream-mmse").Se, 1e-7, scheme);
            Assert.Equal(Of("mmse").UplinkEta is null, Of("stream-mmse").UplinkEta is null);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(50_000)]
    public void Exact_streams_stay_exact_far_above_and_far_below_the_noise(double radiusM)
    {
        for (int epoch = 0; epoch < 10; epoch++)
        {
            Network network = Wired(new Scenario { Antennas = 48, CentralAntennas = 8, RadiusM = radiusM }.Drop(1, epoch), epoch);
            Near.Equal(network.Evaluate("uplink/mmse/full").Se, network.Evaluate("uplink/stream-mmse/full").Se, 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_budget_gives_the_dense_equations_in_both_directions(int seed)
    {
        const int Blocks = 10;
        Network network = Wired(RandomNetworks.Draw(seed), seed) with { StreamBits = 1 + 3 * seed };
        DenseStreams[] blocks = [.. network.Observed(Blocks).Select(observed => new DenseStreams(observed))];
        double prelog = 1 - network.PilotLength / 200.0;

        Near.Equal(
            [.. network.Pilots.Select((_, k) => prelog * blocks.Average(block => Math.Log2(1 + block.Sinr[k])))],
            network.Evaluate("uplink/stream-mmse/full", Blocks).Se,
            1e-6);
        Near.Equal(
            [.. DownlinkSinr(network, blocks).Select(sinr => prelog * Math.Log2(1 + sinr))],
            network.Evaluate("downlink/stream-mmse/fractional", Blocks).Se,
            1e-6);
    }

    [Fact]
    public void Users_without_a_path_have_no_SE_and_sites_without_one_pass_their_children_on()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            (Network drawn, Random random) = (Wired(RandomNetworks.Draw(seed), seed), new(seed));
            Site Thinned(Site site) =>
                site with { GainDb = [.. site.GainDb.Select(db => random.Next(2) == 0 ? double.NegativeInfinity : db)] };
            Network network = drawn with { Sites = [.. drawn.Sites.Select(Thinned)], StreamBits = seed % 2 == 0 ? null : 200 };
            bool[] reached = [.. network.Pilots.Select((_, k) => network.Sites.Any(site => double.IsFinite(site.GainDb[k])))];

            Assert.All(
                network.Evaluate([.. Scheme.Known.Except(Scheme.All)], 10),
                result => Assert.Equal(reached, result.Se.Select(se => se > 0)));
        }
    }

    [Fact]
    public void Clusters_and_cycles_are_refused()
    {
        Network plain = new Scenario { CentralAntennas = 0 }.Drop(1, 0);
        Network cycle = plain with { Sites = [.. plain.Sites.Select((site, s) => site with { Parent = s < 2 ? 1 - s : null })] };
        Network clustered = new Scenario { Clustering = Clustering.UserCentric }.Drop(1, 0);

        Assert.Throws<ArgumentException>(() => cycle.Evaluate("uplink/stream-mmse/full"));
        Assert.Throws<ArgumentException>(() => clustered.Evaluate("uplink/stream-mmse/full"));
    }

    /// <summary>In a random order, each site sends to the hub or to one before it.</summary>
    private static Network Wired(Network network, int seed)
    {
        (Random random, int[] order) = (new(seed), [.. Enumerable.Range(0, network.Sites.Count)]);
        random.Shuffle(order);
        int? ParentOf(int site) => random.Next(-1, Array.IndexOf(order, site)) is >= 0 and int place ? order[place] : null;
        return network with
        {
            Sites = [.. network.Sites.Select((site, s) => site with { Serves = null, Parent = site.IsCentral ? null : ParentOf(s) })],
        };
    }

    private static double[] DownlinkSinr(Network network, DenseStreams[] blocks)
    {
        int[] users = [.. Enumerable.Range(0, network.Pilots.Count)], sites = [.. Enumerable.Range(0, network.Sites.Count)];
        Matrix<Complex>[][] unit = [.. blocks.Select(block => block.Precoders([.. users.Select(_ => 1.0)]))];
        double Load(Matrix<Complex>[][] sent, int s, int first, int count) => 1e3 / network.Sites[s].PowerMw
            * sent.Average(each => Math.Pow(each[s].SubMatrix(0, each[s].RowCount, first, count).FrobeniusNorm(), 2));
        double[] norms = [.. users.Select(k => sites.Sum(s => Load(unit, s, k, 1) * network.Sites[s].PowerMw / 1e3))];
        double[] omega = [.. users.Select(k => sites.Max(s => Load(unit, s, k, 1)) / norms[k])];
        double TotalGain(int k) => sites.Where(s => Load(unit, s, k, 1) > 0).Sum(s => Math.Pow(10, network.Sites[s].GainDb[k] / 10));
        double[] g = [.. users.Select(k => Math.Pow(omega[k] * TotalGain(k), -0.5))];
        double[] amplitudes = [.. users.Select(k => Math.Sqrt(g[k] / users.Sum(j => omega[j] * g[j]) / norms[k]))];

        Matrix<Complex>[][] sent = [.. blocks.Select(block => block.Precoders(amplitudes))];
        double scale = sites.Max(s => Load(sent, s, 0, users.Length)) / sites.Max(s => Load(sent, s, 0, sent[0][s].ColumnCount));
        Matrix<Complex>[] through =
        [
            .. blocks.Zip(sent, (block, each) =>
                sites.Select(s => block.Estimates(s).ConjugateTransposeThisAndMultiply(each[s])).Aggregate((a, b) => a + b)),
        ];
        return Array.ConvertAll(users, k =>
        {
            double mean = through.Average(each => each[k, k].Real);
            double spread = through.Sum(each => Math.Pow((each[k, k] - mean).Magnitude, 2)) / (blocks.Length - 1);
            double others = through.Average(each => each.Row(k).Where((_, j) => j != k).Sum(entry => Math.Pow(entry.Magnitude, 2)));
            double errors = sent.Average(each =>
                sites.Sum(s => (blocks[0].Model.Error(s, k) * each[s].ConjugateTransposeAndMultiply(each[s])).Trace().Real));
            return mean * mean / (spread + others + errors + 1 / scale);
        });
    }
}
