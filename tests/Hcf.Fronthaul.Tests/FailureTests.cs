using CsCheck;
using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

public class FailureTests
{
    private static readonly Scenario Three = Trials.WithEaps((0.2, 0), (0.4, 0), (0.6, 0));
    private static readonly FronthaulSettings Chain = Trials.Oran with { Topology = Topology.Chain, Stripes = 1 };

    private static readonly FronthaulSettings[] Links =
    [
        new(),
        new() { Bits = 4, StreamBits = 10, Loss = 0.03, Mtu = 700 },
        new() { Bits = 6, StreamBits = 20, LinkGbps = 0.5, Background = 0.3, DeadlineUs = 150 },
        Trials.Oran with { LinkGbps = 1, Loss = 0.002, Background = 0.2, Queue = Queueing.Priority },
    ];

    /// <summary>The subtree is last in the list, so that the other sites keep their random numbers when it is removed.</summary>
    [Fact]
    public void A_cut_gives_exactly_the_result_without_that_subtree() =>
        Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[0, 2], Gen.OneOf(Links), Gen.Enum<Clustering>(), Gen.Enum<Cooperation>()).Holds(
            example =>
            {
                (int seed, int cells, FronthaulSettings links, Clustering clustering, Cooperation cooperation) = example;
                Random random = new(seed);
                int kept = Math.Max(cells + random.Next(4), 1);
                GivenSite[] sites = RandomTree(random, cells, kept, behindCut: random.Next(1, 4));
                Scenario scenario = Trials.Small with
                {
                    GivenSites = sites,
                    CentralAntennas = 0,
                    CoherenceTimeMs = 1,
                    Clustering = seed % 2 == 0 ? Clustering.None : clustering,
                    Cooperation = cooperation,
                    PilotAssignment = PilotAssignment.Greedy,
                };
                bool hasStreams = cells < 2 && scenario.Clustering == Clustering.None;
                Scheme[] schemes =
                [
                    .. Scheme.Known.Where(scheme => (hasStreams || !scheme.UsesStreams) && scheme.Method != "zf"
                        && (links.Framing == Framing.Even || scheme.Processing == Processing.Central)),
                ];
                links = links with { Topology = Topology.Given };
                Experiment whole = new(scenario, schemes) { Fronthaul = links, Seed = seed, Blocks = 10 };

                EpochResult cut = (whole with { Fronthaul = links with { Cut = kept } }).Run();
                EpochResult without = (whole with { Scenario = scenario with { GivenSites = sites[..kept] } }).Run();

                Assert.All(
                    without.Schemes.Zip(cut.Schemes), each => Near.Equal(each.First.Se, each.Second.Se, 1e-9, $"{each.First.Scheme}"));
                static double[] Traffic(FronthaulLoad load) =>
                [
                    load.ScalarsPerBlock, load.PayloadGbps, load.WireGbps, load.BusiestLinkGbps, load.HopGbps, load.PeakUtilisation,
                    load.LatencyP99Us, load.LateShare, load.LostShare, load.BackhaulGbps,
                ];
                Near.Equal([.. without.Loads.SelectMany(Traffic)], [.. cut.Loads.SelectMany(Traffic)], 1e-12);
                Assert.Equal((double)(sites.Length - kept) / (sites.Length - cells), cut.Loads[0].CutOffShare);
            },
            count: 60);

    [Fact]
    public void A_site_is_up_only_if_all_links_to_the_hub_are()
    {
        // 1 − (0.8 + 0.8² + 0.8³)/3.
        Assert.Equal(0.349, MeanCutOff(Three, Chain with { Unavailability = 0.2 }), 0.02);

        // The first link never fails, and the last always does: 1 − (1 + 0.8 + 0)/3.
        Scenario own = Three.With((site, index) => site with { Unavailability = index switch { 1 => 0, 3 => 1, _ => null } });
        Assert.Equal(0.4, MeanCutOff(own, Chain with { Unavailability = 0.2 }), 0.01);
    }

    [Fact]
    public void With_every_link_down_the_cbs_is_alone()
    {
        Experiment down = Trials.Of(Three, Chain with { Unavailability = 1 });
        Near.Equal(Trials.Of(Trials.WithEaps(), Chain).Run().Schemes[0].Se, down.Run().Schemes[0].Se, 1e-9);
    }

    [Fact]
    public void Without_a_cbs_and_any_link_every_scheme_gives_no_SE()
    {
        Experiment experiment = new(Trials.Small with { CentralAntennas = 0 }, Scheme.Known)
        {
            Fronthaul = new() { Unavailability = 1, Topology = Topology.Tree, Bits = 4, StreamBits = 8, LinkGbps = 1 },
            SendsSignals = true,
        };
        EpochReport report = experiment.RunInside().Report;

        Assert.All(report.Outcomes, outcome => Assert.Equal(0, outcome.Se.Max()));
        Assert.All(report.Loads, load => Assert.Equal((5, 1.0, 0.0), (load.Links, load.CutOffShare, load.WireGbps)));
    }

    [Fact]
    public void An_epoch_does_not_depend_on_the_failures_of_earlier_epochs()
    {
        Experiment experiment = new(Trials.Small, [.. Scheme.Known.Where(scheme => scheme.Method != "zf")])
        {
            Fronthaul = new() { Unavailability = 0.3, Topology = Topology.Tree, Bits = 6, StreamBits = 12, Loss = 0.01 },
            Blocks = 10,
        };

        Assert.All(experiment.Simulate(0, 20), inRow =>
        {
            EpochResult alone = experiment.Run(inRow.Epoch);
            Assert.Equal(alone.Schemes.SelectMany(scheme => scheme.Se), inRow.Schemes.SelectMany(scheme => scheme.Se));
            Assert.Equal(alone.Loads, inRow.Loads);
        });
    }

    [Fact]
    public void A_site_that_is_cut_off_saves_no_power_but_radiates_none()
    {
        Outcome OutcomeOf(Scenario scenario, int? cut) =>
            Trials.Of(scenario, Chain with { Cut = cut }, "downlink/mr/max-min").RunInside().Report.Outcomes[0];
        SiteSavings cut = OutcomeOf(Three, 2).Savings, without = OutcomeOf(Trials.WithEaps((0.2, 0)), null).Savings;

        // The working sites have 600 mW, and the two others 400 mW.
        Near.Equal(
            [without.All, without.Central, without.Edge, 0.6 * without.All + 0.4], [cut.All, cut.Central, cut.Edge, cut.WithCutOff], 1e-9);
    }

    [Fact]
    public void An_own_rules_powers_at_a_site_that_is_cut_off_are_not_used()
    {
        Simulation simulation = Trials.Of(Three, Chain with { Cut = 2 }, "downlink/mr/equal").Resolve();
        Scheme own = Scheme.Combine([simulation.Schemes[0].Definition], [PowerRule.Own("mine")]).Single(each => each.Link == Link.Downlink);
        EpochResult result = new Simulator(simulation with { Schemes = [simulation.Schemes[0], own] }, rules: new EqualOrNaN())
            .Results(0, 1).Single();

        Near.Equal(result.Schemes[0].Se, result.Schemes[1].Se, 1e-12);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(4)]
    public void Only_an_eap_can_be_cut(int site) => Assert.Throws<ArgumentException>(() => Trials.Load(Three, new() { Cut = site }));

    private static double MeanCutOff(Scenario scenario, FronthaulSettings links) =>
        Trials.Of(scenario, links).Simulate(0, 4000).Average(epoch => epoch.Loads[0].CutOffShare);

    /// <summary>The cBSs come first. The site with the index <paramref name="kept"/> is the ancestor of all later sites.</summary>
    private static GivenSite[] RandomTree(Random random, int cells, int kept, int behindCut)
    {
        List<GivenSite> sites = [];
        for (int index = 0; index < kept + behindCut; index++)
        {
            Position place = new(400 * random.NextDouble() - 200, 400 * random.NextDouble() - 200);
            int? parent = index < Math.Max(cells, 1) ? null : random.Next(index > kept ? kept : 0, index);
            sites.Add(new(place, random.Next(1, 6), 200, IsCentral: index < cells)
            {
                Parent = parent,
                Cell = cells > 0 && parent is { } next ? sites[next].Cell ?? next : null,
                LinkGbps = index >= cells && random.Next(4) == 0 ? 0.4 : null,
            });
        }

        return [.. sites];
    }

    /// <summary>A rule that divides by the sum of a site's gains gives NaN where the site has no path.</summary>
    private sealed class EqualOrNaN : IRuleHost
    {
        public RuleAnswer Answer(RuleCall call) =>
            new(RuleArray.Of(ArrayKind.Real, 8, 4, (_, site) => site < 2 ? 0.125 : double.NaN), null);
    }
}
