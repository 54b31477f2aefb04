using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>The guarantees of each power rule, on ideal links and on links with quantisation and loss.</summary>
public class PowerRuleTests
{
    private const double Gap = 1e-6;

    public static TheoryData<Clustering, int?, double> Networks => new()
    {
        { Clustering.None, null, 0 },
        { Clustering.None, 2, 0.3 },
        { Clustering.UserCentric, null, 0.3 },
        { Clustering.NearBest, 3, 0 },
        { Clustering.SmallCells, 4, 0.1 },
    };

    [Theory]
    [MemberData(nameof(Networks))]
    public void Joint_max_min_is_never_below_max_min_or_maximum_ratio(Clustering clustering, int? bits, double loss)
    {
        // With one block an epoch, the users who are reached have one SE under each rule.
        Scheme[] schemes = [Named("uplink/mmse/joint-max-min"), Named("uplink/mmse/max-min"), Named("uplink/mr/max-min")];
        double[][] levels =
            [.. Epochs(clustering, bits, loss, 1, 40, schemes).Select(epoch => Array.ConvertAll(epoch, each => each.Se.Max()))];

        Assert.All(levels, level => Assert.True(level[0] >= Math.Max(level[1], level[2]) * (1 - Gap)));
        Assert.Contains(levels, level => level[0] > 1.01 * level[1]);
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void Mean_max_min_never_leaves_the_weakest_user_below_full_power(Clustering clustering, int? bits, double loss)
    {
        foreach ((SchemeResult full, SchemeResult balanced) in Pairs(clustering, bits, loss, "mean-max-min", _ => "full"))
        {
            Assert.True(balanced.Se.Min() >= full.Se.Min() * (1 - 1e-12), balanced.Scheme.Name);
            Near.Equal(balanced.Se.Max(), balanced.Se.Where(se => se > 0).Min(), Gap, balanced.Scheme.Name);
            Assert.Equal(1, balanced.UplinkEta!.Max());
        }
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void Sum_se_is_never_below_its_starting_point(Clustering clustering, int? bits, double loss)
    {
        foreach ((SchemeResult start, SchemeResult best) in
            Pairs(clustering, bits, loss, "sum-se", link => link == Link.Uplink ? "full" : "fractional"))
        {
            Assert.True(best.Se.Sum() >= start.Se.Sum() * (1 - 1e-9), best.Scheme.Name);
            Assert.InRange(best.Gap!.Value, 0, 1e-6);
        }
    }

    /// <summary>The solver uses its own terms. The SE is computed separately, from the sites' moments.</summary>
    [Theory]
    [MemberData(nameof(Networks))]
    public void Local_downlink_max_min_gives_all_users_one_SE_above_the_weakest_under_other_rules(
        Clustering clustering, int? bits, double loss)
    {
        Scheme[] schemes =
            [.. ((string[])["max-min", "equal", "fractional", "sum-se"]).Select(rule => Named($"downlink/local-mmse/{rule}"))];
        foreach (SchemeResult[] epoch in Epochs(clustering, bits, loss, 12, 10, schemes))
        {
            Near.Equal(epoch[0].Se.Max(), epoch[0].Se.Min(), 1e-4);
            Assert.All(epoch, other => Assert.True(epoch[0].Se.Min() >= other.Se.Min() * (1 - Gap), other.Scheme.Name));
        }
    }

    private static Scheme Named(string name) => Scheme.Find(name)!;

    /// <summary>Each scheme that has one power rule, preceded by the same direction and method with another rule.</summary>
    private static IEnumerable<(SchemeResult, SchemeResult)> Pairs(
        Clustering clustering, int? bits, double loss, string rule, Func<Link, string> other)
    {
        Scheme[] schemes =
        [
            .. Scheme.All.Where(scheme => scheme.Power == rule)
                .SelectMany(scheme => new[] { Named($"{scheme.Link}/{scheme.Method}/{other(scheme.Link)}"), scheme }),
        ];
        return Epochs(clustering, bits, loss, 12, 10, schemes).SelectMany(epoch => epoch.Chunk(2)).Select(pair => (pair[0], pair[1]));
    }

    private static IEnumerable<SchemeResult[]> Epochs(
        Clustering clustering, int? bits, double loss, int blocks, int epochs, Scheme[] schemes)
    {
        Scenario scenario =
            new() { Antennas = 32, CentralAntennas = 8, Users = 6, PilotLength = 3, RadiusM = 300, Clustering = clustering };
        Experiment experiment = new(scenario, schemes) { Blocks = blocks, MaxMinGap = Gap, Fronthaul = new() { Bits = bits, Loss = loss } };
        return experiment.Simulate(0, epochs).Select(epoch => epoch.Schemes.ToArray());
    }
}
