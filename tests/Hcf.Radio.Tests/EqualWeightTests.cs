namespace Hcf.Radio.Tests;

/// <summary>The local uplinks in which the cBS adds the sites' results with equal weights.</summary>
public class EqualWeightTests
{
    public static TheoryData<int> Seeds => RandomNetworks.Seeds(6);

    [Theory]
    [InlineData("full")]
    [InlineData("fractional")]
    [InlineData("max-min")]
    public void Maximum_ratio_agrees_with_the_closed_form_of_ngo_within_the_sampling_error(string power)
    {
        const int Repeats = 20;
        Scenario scenario =
            new() { Antennas = 20, CentralAntennas = 0, ApAntennas = 1, Users = 6, RadiusM = 100, Correlation = Correlation.None };
        Network network = scenario.Drop(seed: 3, epoch: 0);

        // Each repeat has other fading. Its differences from the closed form, at its own powers, must have the mean 0.
        double[][] errors = [.. Enumerable.Range(0, Repeats).Select(repeat =>
        {
            SchemeResult result = (network with { Epoch = repeat }).Evaluate($"uplink/local-mr-average/{power}", blocks: 5000);
            return result.Se.Select((se, k) => se / ClosedForm(network, result.UplinkEta ?? [1, 1, 1, 1, 1, 1], k) - 1).ToArray();
        })];

        for (int k = 0; k < 6; k++)
        {
            double mean = errors.Average(repeat => repeat[k]);
            double standardError = Math.Sqrt(errors.Sum(repeat => Math.Pow(repeat[k] - mean, 2)) / (Repeats - 1) / Repeats);
            Assert.InRange(standardError, 0, 0.01);
            Assert.InRange(mean, -4 * standardError, 4 * standardError);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Equal_weights_never_beat_the_optimal_ones_and_match_them_at_one_site(int seed)
    {
        Network network = RandomNetworks.DrawRealistic(seed);
        Network alone = network with { Sites = [network.Sites[0]] };
        foreach (string method in (string[])["local-mr", "local-mmse"])
        {
            IReadOnlyList<double> Se(Network of, string ending) => of.Evaluate($"uplink/{method}{ending}/full", blocks: 20).Se;
            Assert.All(Se(network, "").Zip(Se(network, "-average")), pair => Assert.True(pair.Second <= pair.First * (1 + 1e-12)));
            Near.Equal(Se(alone, ""), Se(alone, "-average"), 1e-9);
        }
    }

    /// <summary>The uplink of Ngo et al., arXiv 1602.08232, in the terms of docs/model.md.</summary>
    private static double ClosedForm(Network network, IReadOnlyList<double> eta, int k)
    {
        double p = network.UserPowerMw / 1e3, c = p * network.PilotLength;
        int[] users = [.. Enumerable.Range(0, eta.Count)];
        int[] sharing = Array.FindAll(users, j => network.Pilots[j] == network.Pilots[k]);
        double Beta(int j, Site site) => Math.Pow(10, (site.GainDb[j] - network.NoiseDbm + 30) / 10);
        double Phi(Site site) => c * Beta(k, site) * Beta(k, site) / (c * sharing.Sum(j => Beta(j, site)) + 1);
        double contamination =
            sharing.Where(j => j != k).Sum(j => eta[j] * Math.Pow(network.Sites.Sum(s => Phi(s) * Beta(j, s) / Beta(k, s)), 2));
        double interference = users.Sum(j => eta[j] * network.Sites.Sum(s => Phi(s) * Beta(j, s)));
        double sinr = eta[k] * Math.Pow(network.Sites.Sum(Phi), 2) / (contamination + interference + network.Sites.Sum(Phi) / p);
        return (1 - (double)network.PilotLength / network.CoherenceBlock) * Math.Log2(1 + sinr);
    }
}
