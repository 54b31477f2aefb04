using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

public class ExperimentTests
{
    private static readonly Experiment Everything = new(Trials.Small, Scheme.All) { Blocks = 40 };

    [Fact]
    public void Ideal_links_give_what_evaluating_the_drop_gives()
    {
        foreach ((SchemeResult direct, SchemeResult carried) in Trials.Small.Drop(1, 5).Evaluate(Scheme.All, 40, 1e-8)
            .Zip((Everything with { MaxMinGap = 1e-8 }).Run(5).Schemes))
        {
            Near.Equal(direct.Se, carried.Se, 1e-7, direct.Scheme.Name);
        }
    }

    [Theory]
    [InlineData(Topology.Star)]
    [InlineData(Topology.Tree)]
    [InlineData(Topology.Chain)]
    public void Ample_links_give_exactly_the_ideal_se(Topology topology) =>
        Assert.Equal(Se(Everything.Run()), Se((Everything with { Fronthaul = new() { LinkGbps = 25, Topology = topology } }).Run()));

    [Theory]
    [InlineData(1, 10)]
    [InlineData(0, 0.001)]
    public void Links_that_deliver_nothing_leave_the_se_of_the_cbs_alone(double loss, double gbps)
    {
        EpochResult alone = (Everything with { Scenario = Trials.Small with { Antennas = 8 } }).Run();
        EpochResult cutOff = (Everything with { Fronthaul = new() { Loss = loss, LinkGbps = gbps, Bits = 4 } }).Run();

        // Users set their fractional power by the gains to all their sites, and cannot know what those will deliver.
        Assert.All(
            alone.Schemes.Zip(cutOff.Schemes).Where(pair => pair.First.Scheme is not { Link: Link.Uplink, Power: "fractional" }),
            pair => Near.Equal(pair.First.Se, pair.Second.Se, 1e-12, pair.First.Scheme.Name));
    }

    [Fact]
    public void Links_that_deliver_nothing_leave_cell_free_users_nothing()
    {
        Experiment cutOff =
            Everything with { Scenario = Trials.Small with { CentralAntennas = 0 }, Fronthaul = new() { Loss = 1 }, SendsSignals = true };
        EpochReport report = cutOff.RunInside().Report;
        Assert.All(report.Outcomes.SelectMany(outcome => outcome.Se), se => Assert.Equal(0, se));
        Assert.All(report.Errors!, error => Assert.Equal(double.PositiveInfinity, error.Measured(0)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(140)]
    public void An_epoch_does_not_depend_on_the_epochs_around_it(int blocks)
    {
        Scenario changing = Trials.Small with
        {
            Users = 11,
            PilotLength = 5,
            PilotAssignment = PilotAssignment.Random,
            Clustering = Clustering.UserCentric,
        };
        Experiment experiment = new(changing, [.. Scheme.All.Where(scheme => scheme.MinimumBlocks <= blocks)])
        {
            Blocks = blocks,
            Fronthaul = new() { Bits = 5, Loss = 0.02, Topology = Topology.Tree },
        };
        foreach (EpochResult inRange in experiment.Simulate(0, 11).Where(result => result.Epoch % 2 == 0))
        {
            EpochResult alone = experiment.Run(inRange.Epoch);
            Assert.Equal(Se(alone), Se(inRange));
            Assert.Equal(alone.Loads, inRange.Loads);
        }
    }

    [Fact]
    public void A_scheme_does_not_depend_on_the_others_or_on_the_fidelity()
    {
        Experiment together = Everything with { Fronthaul = new() { Bits = 3, Loss = 0.05 } };
        foreach (SchemeResult result in (together with { SendsSignals = true }).Run().Schemes)
        {
            Assert.Equal((together with { Schemes = [result.Scheme] }).Run().Schemes[0].Se, result.Se);
        }
    }

    [Fact]
    public void The_uplink_is_computed_from_the_pilot_samples_that_arrive()
    {
        Simulator simulator = (Trials.Of(Trials.Small, new(), "uplink/mr/full") with { Blocks = 1 }).NewSimulator();
        (EdgeRole[] roles, double[] se) = (simulator.Central.Exchange.Roles, []);
        foreach (Step step in simulator.Steps(0, 1, report => se = report.Outcomes[0].Se))
        {
            BlocksReceived[] replies = [.. roles.Zip(step.ToSites, (role, request) => (BlocksReceived)role.Answer(request!))];
            replies[^1].Epochs[0] = replies[^1].Epochs[0] with { Pilots = new System.Numerics.Complex[2 * 4] };
            Array.ForEach(replies, simulator.Central.Exchange.Accept);
        }

        // An eAP whose pilot samples are all zero adds nothing to a combiner.
        Near.Equal((Trials.Small with { Antennas = 16 }).Drop(1, 0).Evaluate([Scheme.Find("uplink/mr/full")!], 1)[0].Se, se, 1e-10);
    }

    [Fact]
    public void More_bits_give_more_se()
    {
        int?[] bits = [1, 2, 4, 8, null];
        double[] se = [.. bits.Select(b => Trials.Of(new(), new() { Bits = b }, "downlink/mr/max-min").Run().Schemes[0].Se.Min())];
        Assert.Equal(se.Order(), se);
        Assert.InRange(se[0], 0, 0.8 * se[^1]);
    }

    [Theory]
    [InlineData(Prelog.Paper, 0.99, 1)]
    [InlineData(Prelog.Tdd, 0.25, 0.74)]
    public void The_prelog_scales_each_link(Prelog prelog, double uplink, double downlink)
    {
        double[] First(Prelog rule) =>
            [.. Trials.Of(Trials.Small with { Prelog = rule, UplinkShare = 0.25 }, new(), "uplink/mr/full", "downlink/mr/equal").Run()
                .Schemes.Select(result => result.Se[0])];
        Near.Equal([uplink / 0.99, downlink / 0.99], [.. First(prelog).Zip(First(Prelog.OneWay), (a, b) => a / b)], 1e-12);
    }

    [Fact]
    public void Settings_that_describe_no_link_are_refused()
    {
        FronthaulSettings[] wrong =
        [
            new() { LinkGbps = 0 }, new() { Loss = 1.5 }, new() { Bits = 1, Codec = Codec.Bfp },
            new() { Mtu = 16 }, new() { Mtu = (1 << 29) + 100 },
        ];
        Assert.All(wrong, settings => Assert.Throws<ArgumentException>(() => Trials.Of(new(), settings).Simulate(0, 1)));
    }

    [Fact]
    public void A_number_that_is_not_finite_is_refused_wherever_it_stands()
    {
        foreach (double bad in new[] { double.NaN, double.PositiveInfinity })
        {
            Scenario small = Trials.Small, hata = small with { PathLoss = PathLoss.CostHata };
            Scenario[] scenarios =
            [
                small with { HeightGapM = bad }, small with { NoiseFigureDb = bad }, small with { ShadowingDb = bad },
                small with { AngularSpreadDeg = bad }, small with { Users = 1, GivenUsers = [new(bad, 0)] }, Trials.WithEaps((0, bad)),
                hata with { CarrierMhz = bad }, hata with { ApHeightM = bad }, hata with { UserHeightM = bad },
            ];
            Prices[] prices = [new(Site: bad), new(Antenna: bad), new(FibreKm: bad)];

            Assert.All(scenarios, scenario => Assert.Throws<ArgumentException>(() => Trials.Of(scenario, new()).Run()));
            Assert.All(prices, each => Assert.Throws<ArgumentException>(() => (Everything with { Prices = each }).Run()));
            Assert.Throws<ArgumentException>(() => (small.Drop(1, 0) with { AngularSpreadDeg = bad }).Evaluate(Scheme.All));
        }
    }

    private static double[] Se(EpochResult result) => [.. result.Schemes.SelectMany(scheme => scheme.Se)];
}
