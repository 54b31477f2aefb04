using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>What the pipeline does with deployments and models that no study can describe.</summary>
public class DeploymentTests
{
    private const double ApartM = 1e6;

    private static readonly Scenario West = Cell(0, (300, 400), (300, 0)), East = Cell(ApartM, (0, -200));

    [Theory]
    [InlineData(Topology.Star, 0.5 + 0.3 + 0.2)]
    [InlineData(Topology.Tree, 0.3 + 0.4 + 0.2)]
    [InlineData(Topology.Chain, 0.5 + 0.3 + 0.2)]
    public void Two_distant_cells_each_have_their_own_hub_and_the_se_of_that_cell_alone(Topology topology, double fibreKm)
    {
        Experiment Alone(Scenario cell) => Trials.Of(cell, new() { Topology = topology }, "downlink/mr/fractional");
        Simulation west = Alone(West).Resolve();
        DeployedSite[] sites =
        [
            .. west.Deployment.Sites,
            .. Alone(East).Resolve().Deployment.Sites.Select(site => site with { Cell = 1, RandomKey = 10 + site.RandomKey }),
        ];
        Deployment both = west.Deployment with
        {
            Cells = [new(default, CentralSite: 0), new(new(ApartM, 0), CentralSite: 3)],
            Sites = new(sites.Select(_ => 1), site => sites[site]),
            Users = west.Deployment.Users with { Count = 4, Places = [.. West.GivenUsers!, .. East.GivenUsers!] },
        };

        EpochResult result = new Simulator(west with { Deployment = both }).Results(0, 1).Single();

        Assert.Empty(Validation.Of(both));
        Assert.Equal(3, result.Loads[0].Links);
        Assert.Equal(fibreKm, result.Loads[0].FibreKm, 1e-9);
        Near.Equal([.. Alone(West).Run().Schemes[0].Se, .. Alone(East).Run().Schemes[0].Se], result.Schemes[0].Se, 1e-3);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(4)]
    public void A_pilot_that_does_not_exist_is_an_error_that_names_the_rule(int pilot)
    {
        Experiment experiment = Trials.Of(West with { PilotRule = new OnePilot(pilot) }, new());

        Assert.Contains(
            $"one-pilot gave user 0 the pilot {pilot}", Assert.Throws<InvalidOperationException>(() => experiment.Run()).Message);
    }

    [Theory]
    [InlineData(1, Wiring.Hub)]
    [InlineData(1, Wiring.Hub, 1, Wiring.Hub)]
    [InlineData(1, 2, 2, 1)]
    [InlineData(1, 0, 2, 1)]
    public void A_wiring_that_is_no_tree_is_an_error_that_names_the_topology(params int[] sitesAndParents)
    {
        Experiment experiment = Trials.Of(West, new() { TopologyModel = new Listed(sitesAndParents) });

        Assert.Contains("\"listed\" must link site", Assert.Throws<InvalidOperationException>(() => experiment.Run()).Message);
    }

    [Fact]
    public void An_entry_that_comes_after_its_catalogue_was_read_is_refused()
    {
        Catalogue<PilotRule> rules = new();
        rules.Add(new OnePilot(0));

        Assert.Equal("one-pilot", Assert.Single(rules.Entries).Name);
        Assert.Throws<InvalidOperationException>(() => rules.Add(new RandomPilots()));
    }

    /// <summary>A cBS with two users, and eAPs at these offsets from it. No user shares a pilot, and no gain is drawn.</summary>
    private static Scenario Cell(double x, params (double X, double Y)[] eaps) => new()
    {
        GivenSites = [new(new(x, 0), 8, 400, IsCentral: true), .. eaps.Select(eap => new GivenSite(new(x + eap.X, eap.Y), 4, 200))],
        GivenUsers = [new(x + 100, 50), new(x + 40, -150)],
        Users = 2,
        ShadowingDb = 0,
    };

    private sealed class OnePilot(int pilot) : PilotRule("one-pilot")
    {
        public override void Assign(Drop drop, Span<int> pilots) => pilots.Fill(pilot);
    }

    private sealed class Listed(int[] sitesAndParents) : TopologyModel("listed")
    {
        public override void Connect(Wiring wiring, int[] edges) =>
            sitesAndParents.Chunk(2).ToList().ForEach(pair => wiring.Link(pair[0], pair[1]));
    }
}
