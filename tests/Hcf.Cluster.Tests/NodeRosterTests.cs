using CsCheck;

namespace Hcf.Cluster.Tests;

public class NodeRosterTests
{
    [Fact]
    public void However_nodes_come_and_go_all_that_are_there_are_shown_and_only_the_latest_of_the_others() =>
        Gen.Int[0, 200].Select(Gen.Enum<NodeState>(), (node, state) => (Name: $"{node}", State: state)).Array[0, 600].Holds(changes =>
        {
            NodeRoster roster = new();
            Array.ForEach(changes, change => roster.Set(change.Name, change.State, 0));

            ILookup<bool, (string, NodeState)> isThere = Enumerable.Reverse(changes).DistinctBy(change => change.Name)
                .ToLookup(latest => latest.State is NodeState.Active or NodeState.Silent);
            HashSet<(string, NodeState)> shown = [.. roster.Status(0, since: 0).Select(node => (node.Name, node.State))];
            Assert.Superset(isThere[true].ToHashSet(), shown);
            Assert.Subset(isThere[true].Concat(isThere[false].Take(50)).ToHashSet(), shown);
        });

    [Fact]
    public void A_node_that_comes_back_keeps_its_epochs_and_counts_its_workers_anew()
    {
        NodeRoster roster = new();
        LeasingRecord record = new(Serilog.Core.Logger.None, start: 0);
        CaseWork work = new(0, 1, 1, []);
        IEnumerable<NodeStatus> Shown(double now) =>
            record.Status(now, roster.Status(now, since: 0), _ => null).Nodes.Select(node => node with { EpochsPerSecond = 0 });
        roster.Set("lab", NodeState.Active, 0);
        roster.AddWorker("lab", 0);
        roster.AddWorker("lab", 0);
        roster.RecordMessage("lab", 1, new ProcessUsage(2, 100));
        record.Note(1, "lab", work, epochs: 40, seconds: 1);
        roster.Set("lab", NodeState.Lost, 11);
        Assert.False(roster.HasActive);
        Assert.Equal([new NodeStatus("lab", NodeState.Lost, 2, 40, 0) { QuietSeconds = 11 }], Shown(12));
        Assert.Empty(roster.Status(12, since: 11.5));

        roster.Set("lab", NodeState.Active, 20);
        roster.AddWorker("lab", 20);
        roster.RecordMessage("lab", 21);
        record.Note(21, "lab", work, epochs: 2, seconds: 1);

        Assert.Equal([new NodeStatus("lab", NodeState.Active, 1, 42, 0) { QuietSeconds = 3 }], Shown(24));
    }
}
