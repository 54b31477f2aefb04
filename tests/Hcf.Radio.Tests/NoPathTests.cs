namespace Hcf.Radio.Tests;

public class NoPathTests
{
    private const double NoPath = double.NegativeInfinity;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40), 850, 2059, 18242, 24335, 37875];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Under_every_scheme_just_the_users_without_a_path_to_their_sites_have_no_SE(int seed)
    {
        (Network drawn, Random random) = (RandomNetworks.Draw(seed), new(seed));
        double share = 0.2 + (0.2 * (seed % 4));
        Network network = WithGains(drawn, site => site.GainDb.Select(gain => random.NextDouble() < share ? NoPath : gain));
        bool[] reached =
            [.. network.Pilots.Select((_, k) => network.Sites.Any(site => site.GainDb[k] > NoPath && site.Serves?.Contains(k) != false))];

        Assert.All(network.Evaluate(Scheme.All, 10), result => Assert.Equal(reached, result.Se.Select(se => se > 0)));
    }

    [Theory]
    [InlineData("downlink/mr/max-min")]
    [InlineData("uplink/mr/max-min")]
    [InlineData("uplink/mmse/max-min")]
    [InlineData("uplink/mmse/full")]
    public void A_user_without_any_path_leaves_the_others_as_if_it_were_not_there(string scheme)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Network without = RandomNetworks.Draw(seed).WithObservation();
            Network with = without with
            {
                Pilots = [.. without.Pilots, 0],
                Sites =
                    [.. without.Sites.Select(site => site with { GainDb = [.. site.GainDb, NoPath], AngleDeg = [.. site.AngleDeg, 0] })],
            };

            Near.Equal([.. without.Evaluate(scheme, gap: 1e-7).Se, 0], with.Evaluate(scheme, gap: 1e-7).Se, 1e-5, $"seed {seed}");
        }
    }

    [Fact]
    public void Of_two_networks_with_no_path_between_them_the_weaker_sets_the_max_min_downlink()
    {
        const string Scheme = "downlink/mr/max-min";
        for (int seed = 0; seed < 20; seed++)
        {
            Network first = RandomNetworks.Draw(seed);
            Network second = WithGains(first, site => site.GainDb.Select((gain, k) => gain + 3 - (2 * k)));
            int users = first.Pilots.Count;
            double[] none = [.. Enumerable.Repeat(NoPath, users)];
            Site Beside(Site site, bool isSecond) => site with
            {
                GainDb = isSecond ? [.. none, .. site.GainDb] : [.. site.GainDb, .. none],
                AngleDeg = [.. site.AngleDeg, .. site.AngleDeg],
                Serves = site.Serves?.Select(k => isSecond ? k + users : k).ToArray(),
                IsCentral = false,
            };
            Network both = first with
            {
                Pilots = [.. first.Pilots, .. first.Pilots],
                Sites = [.. first.Sites.Select(site => Beside(site, false)), .. second.Sites.Select(site => Beside(site, true))],
            };

            Near.Equal(Math.Min(first.Evaluate(Scheme).Se.Min(), second.Evaluate(Scheme).Se.Min()), both.Evaluate(Scheme).Se.Min(), 2e-4);
        }
    }

    private static Network WithGains(Network network, Func<Site, IEnumerable<double>> gains) =>
        network with { Sites = [.. network.Sites.Select(site => site with { GainDb = [.. gains(site)] })] };
}
