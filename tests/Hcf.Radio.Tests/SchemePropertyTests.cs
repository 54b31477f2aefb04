namespace Hcf.Radio.Tests;

public class SchemePropertyTests
{
    public static TheoryData<int> Seeds => RandomNetworks.Seeds(40);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Mmse_is_the_best_central_combiner_in_every_block(int seed)
    {
        for (int block = 0; block < 5; block++)
        {
            Network network = RandomNetworks.Draw(seed) with { Epoch = block };
            IReadOnlyList<double> best = network.Evaluate("uplink/mmse/full").Se;
            foreach (string method in (string[])["mr", "p-mmse", "rzf", "zf"])
            {
                Assert.All(network.Evaluate($"uplink/{method}/full").Se.Zip(best),
                    pair => Assert.InRange(pair.First, 0, pair.Second * (1 + 1e-9)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Max_min_never_lowers_the_weakest_user(int seed)
    {
        Network network = RandomNetworks.Draw(seed);
        foreach (Scheme optimised in Scheme.All.Where(scheme => scheme.IsMaxMin))
        {
            Scheme plain = Scheme.All.First(scheme => scheme.Link == optimised.Link && scheme.Method == optimised.Method);
            IReadOnlyList<SchemeResult> results = network.Evaluate([plain, optimised], optimised.MinimumBlocks, 1e-7);
            Assert.True(results[1].Se.Min() >= results[0].Se.Min() * (1 - 1e-7), optimised.Name);
            Near.Equal(results[1].Se.Min(), results[1].Se.Max(), 1e-6, optimised.Name);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_site_or_user_exceeds_its_power_or_serves_outside_its_cluster(int seed)
    {
        Network network = RandomNetworks.Draw(seed);
        foreach (SchemeResult result in network.Evaluate([.. Scheme.All.Where(scheme => scheme.SavesPower)], 10))
        {
            Assert.All(result.UplinkEta ?? [], eta => Assert.InRange(eta, 0, 1 + 1e-12));
            foreach ((int s, Site site) in network.Sites.Index().Where(_ => result.Scheme.Link == Link.Downlink))
            {
                Assert.InRange(result.DownlinkEta!.Sum(user => user[s]), 0, 1 + 1e-12);
                Assert.All(result.DownlinkEta!.Index(),
                    user => Assert.InRange(user.Item[s], 0, site.Serves?.Contains(user.Index) == false ? 0 : 2));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_nearby_downlink_powers_beat_the_proven_bound(int seed)
    {
        Network network = RandomNetworks.Draw(seed);
        (DenseModel dense, Random random) = (new(network), new(seed));
        SchemeResult best = network.Evaluate("downlink/mr/max-min", gap: 1e-6);
        for (int trial = 0; trial < 4; trial++)
        {
            double[][] eta =
                [.. best.DownlinkEta!.Select(user => user.Select(share => share * (1 + 0.02 * random.NextDouble())).ToArray())];
            double[] loads = [.. network.Sites.Select((_, s) => Math.Max(eta.Sum(user => user[s]), 1))];
            double[][] feasible = [.. eta.Select(user => user.Zip(loads, (share, load) => share / load).ToArray())];
            Assert.InRange(dense.DownlinkSe(feasible, coherent: true).Min(), 0, best.Se.Min() * (1 + 1e-6));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void A_schemes_result_does_not_depend_on_the_others(int seed)
    {
        Network network = RandomNetworks.Draw(seed);
        foreach (SchemeResult together in network.Evaluate(Scheme.All, 43))
        {
            Assert.Equal(network.Evaluate(together.Scheme.Name, 43).Se, together.Se);
        }
    }

    /// <summary>Pilots this long leave no estimation error, so sending less is the same as having a weaker channel.</summary>
    [Theory]
    [InlineData("local-mr")]
    [InlineData("local-mmse")]
    public void A_local_method_forms_vectors_and_weights_with_its_fractional_powers(string method)
    {
        Network network =
            new Scenario { Antennas = 16, CentralAntennas = 4, Users = 5, RadiusM = 100, PilotLength = 4000, CoherenceBlock = 8000 }
                .Drop(1, 0);

        SchemeResult fractional = network.Evaluate($"uplink/{method}/fractional", 10);

        Site Weaken(Site site) =>
            site with { GainDb = [.. site.GainDb.Zip(fractional.UplinkEta!, (db, eta) => db + 10 * Math.Log10(eta))] };
        Near.Equal(
            (network with { Sites = [.. network.Sites.Select(Weaken)] }).Evaluate($"uplink/{method}/full", 10).Se, fractional.Se, 1e-3);
    }

    [Fact]
    public void One_site_makes_both_downlink_bounds_equal()
    {
        Network network = new Scenario { CentralAntennas = 128 }.Drop(1, 0);
        Near.Equal(network.Evaluate("downlink/mr-published/equal").Se, network.Evaluate("downlink/mr/equal").Se, 1e-14);
    }

    [Fact]
    public void Zero_forcing_shares_one_direction_between_parallel_estimates()
    {
        Network network = new Scenario
        {
            Antennas = 16,
            CentralAntennas = 16,
            Correlation = Correlation.None,
            Users = 6,
            PilotLength = 3,
            RadiusM = 300,
            MinDistanceM = 100,
        }.Drop(1, 0).WithObservation();
        Near.Equal(new DenseModel(network).UplinkSe("zf"), network.Evaluate("uplink/zf/full").Se, 1e-7);
    }

    [Fact]
    public void A_user_whom_no_site_serves_has_no_se()
    {
        Network drawn = new Scenario { Antennas = 16, CentralAntennas = 8, Users = 3, PilotLength = 2 }.Drop(1, 0);
        Network network = drawn with { Sites = [.. drawn.Sites.Select(site => site with { Serves = [0, 2] })] };
        Assert.All(network.Evaluate(Scheme.All, 10), result => Assert.Equal([true, false, true], result.Se.Select(se => se > 0)));
    }

    [Fact]
    public void Too_few_blocks_are_refused_with_the_number_needed()
    {
        ArgumentException refusal = Assert.Throws<ArgumentException>(() => RandomNetworks.Draw(0).Evaluate("downlink/mmse/fractional", 9));
        Assert.Contains("at least 10 blocks", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_network_whose_sizes_disagree_is_refused()
    {
        Network network = RandomNetworks.Draw(1);
        Assert.Throws<ArgumentException>(() => (network with { Pilots = [.. network.Pilots, 0] }).Evaluate("uplink/mr/full"));
        Assert.Throws<ArgumentException>(() => new Scenario { CentralAntennas = 33 }.Drop(1, 0));
    }
}
