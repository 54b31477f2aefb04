using CsCheck;
using Hcf.Cluster;

namespace Hcf.Dashboard.Tests;

public class TimelineTests
{
    [Fact]
    public void Epochs_are_spread_over_the_time_since_the_last_sample_and_each_change_of_a_node_is_marked()
    {
        LeasingStatus[] samples =
        [
            new(),
            At(1.5, 0, ("a", NodeState.Active, 30), ("b", NodeState.Active, 0)),
            At(3.5, 2, ("a", NodeState.Silent, 30), ("b", NodeState.Active, 40)),
            At(4, 2, ("a", NodeState.Lost, 30), ("b", NodeState.Left, 41)),
        ];

        Timeline timeline = Of(samples).Resume();

        Assert.Equivalent(new Track[] { new("a", [20, 10]), new("b", [0, 10, 20, 11]) }, timeline.Tracks, strict: true);
        Assert.Equal(
            [
                new(1.5, MarkKind.Joined, 2, "a"), new(3.5, MarkKind.Reissued, 2, ""), new(4, MarkKind.Lost, 1, "a"),
                new(4, MarkKind.Left, 1, "b"), new Mark(4, MarkKind.Resumed, 1, ""),
            ],
            timeline.Marks);
    }

    [Fact]
    public void However_long_a_run_and_however_many_its_nodes_it_stays_small_and_keeps_every_epoch_and_reissue() =>
        Gen.Select(Gen.Double[-1, 5], Gen.Int[0, 99], Gen.Enum<NodeState>(), Gen.Int[0, 1000]).Array[1, 400].Holds(
            events =>
            {
                Dictionary<string, (string Name, NodeState State, long Epochs)> nodes = [];
                List<LeasingStatus> samples = [new()];
                foreach ((double power, int node, NodeState state, int epochs) in events)
                {
                    nodes[$"{node}"] = ($"{node}", state, nodes.GetValueOrDefault($"{node}").Epochs + epochs);
                    samples.Add(At(samples[^1].ElapsedSeconds + Math.Pow(10, power), samples.Count, [.. nodes.Values]));
                }

                Timeline timeline = Of([.. samples]);

                Assert.Equal(events.Sum(each => each.Item4), timeline.Tracks.Sum(track => track.Epochs.Sum()), 1e-3);
                Assert.Equal(events.Length, timeline.Marks.Where(mark => mark.Kind == MarkKind.Reissued).Sum(mark => mark.Count));
                Assert.InRange(timeline.Tracks.Length, 0, 41);
                Assert.All(timeline.Tracks, track => Assert.InRange(track.Epochs.Length, 1, 240));
                Assert.All(timeline.Marks.GroupBy(mark => mark.Kind), kind => Assert.InRange(kind.Count(), 1, 241));
            },
            count: 20);

    private static Timeline Of(LeasingStatus[] samples) =>
        samples.Zip(samples[1..]).Aggregate(Timeline.Empty, (timeline, pair) => timeline.Extend(pair.First, pair.Second));

    private static LeasingStatus At(double seconds, long reissued, params (string Name, NodeState State, long Epochs)[] nodes) => new()
    {
        ElapsedSeconds = seconds,
        Reissues = new Dictionary<ReissueCause, long> { [ReissueCause.Lost] = reissued },
        Nodes = [.. nodes.Select(node => new NodeStatus(node.Name, node.State, 1, node.Epochs, 0))],
    };
}
