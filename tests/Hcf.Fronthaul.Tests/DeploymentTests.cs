using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>What the pipeline does with models that no study can describe.</summary>
public class DeploymentTests
{
    private static readonly Scenario TwoEaps = Trials.WithEaps((0.3, 0.4), (0.3, 0));

    [Theory]
    [InlineData(-1)]
    [InlineData(4)]
    public void A_pilot_that_does_not_exist_is_an_error_that_names_the_rule(int pilot)
    {
        Experiment experiment = Trials.Of(TwoEaps with { PilotRule = new OnePilot(pilot) }, new());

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
        Experiment experiment = Trials.Of(TwoEaps, new() { TopologyModel = new Listed(sitesAndParents) });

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
