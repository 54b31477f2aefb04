using Hcf.Cluster;

namespace Hcf.Dashboard;

internal enum MarkKind
{
    Joined,
    Left,
    Lost,
    Reissued,
    Resumed,
}

/// <summary>All events of one kind in one step of a timeline.</summary>
/// <param name="Seconds">The time of the first event.</param>
/// <param name="Node">The node of the first event, or an empty string if this kind of event has no node.</param>
internal sealed record Mark(double Seconds, MarkKind Kind, long Count, string Node);

/// <summary>The epochs that a node delivered in each step.</summary>
internal sealed record Track(string Node, double[] Epochs);

/// <summary>The epochs that each node delivered over time. It is immutable. Its steps double as a run grows, to bound its size.</summary>
/// <param name="Seconds">The total running time over all starts of the run.</param>
internal sealed record Timeline(double StepSeconds, double Seconds, Track[] Tracks, Mark[] Marks)
{
    public const int MostSteps = 240;
    public const int MostNamed = 40;

    /// <summary>The name of the track that sums all nodes without their own track.</summary>
    public const string Others = "other nodes";

    public static Timeline Empty { get; } = new(1, 0, [], []);

    public Timeline Resume() => WithMarks([new Mark(Seconds, MarkKind.Resumed, 1, "")]);

    /// <summary>Appends the time between two snapshots of a run, and spreads the new epochs evenly over that time.</summary>
    public Timeline Extend(LeasingStatus before, LeasingStatus after)
    {
        if (after.ElapsedSeconds <= before.ElapsedSeconds)
        {
            return this;
        }

        Timeline longer = this with { Seconds = Seconds + (after.ElapsedSeconds - before.ElapsedSeconds) };
        while (longer.Seconds > MostSteps * longer.StepSeconds)
        {
            longer = longer.Coarser();
        }

        var earlier = before.Nodes.ToDictionary(node => node.Name);
        HashSet<string> present = [.. after.Nodes.Where(node => node.State.IsPresent()).Select(node => node.Name)];
        OrderedDictionary<string, double[]> tracks = new(longer.Tracks.Select(track => KeyValuePair.Create(track.Node, track.Epochs)));
        foreach (NodeStatus node in after.Nodes)
        {
            if (node.Epochs - (earlier.GetValueOrDefault(node.Name)?.Epochs ?? 0) is > 0 and long epochs)
            {
                Add(tracks, TrackNameFor(node.Name, tracks, present), longer.Spread(epochs, Seconds));
            }
        }

        long reissued = after.ReissuedLeases - before.ReissuedLeases;
        return (longer with { Tracks = [.. tracks.Select(pair => new Track(pair.Key, pair.Value))] }).WithMarks(
        [
            .. from node in after.Nodes
               let kind = Change(earlier.GetValueOrDefault(node.Name)?.State, node.State)
               where kind is not null && node.Name != ThisProcess.Name
               select new Mark(longer.Seconds, kind.Value, 1, node.Name),
            .. reissued > 0 ? [new Mark(longer.Seconds, MarkKind.Reissued, reissued, "")] : Array.Empty<Mark>(),
        ]);
    }

    private static MarkKind? Change(NodeState? before, NodeState after) =>
        before == after ? null
        : after == NodeState.Lost ? MarkKind.Lost
        : after == NodeState.Left ? MarkKind.Left
        : after.IsPresent() && before?.IsPresent() != true ? MarkKind.Joined : null;

    /// <summary>The name of a node's track. If all tracks are taken, the departed node with the fewest epochs loses its track.</summary>
    private static string TrackNameFor(string node, OrderedDictionary<string, double[]> tracks, HashSet<string> present)
    {
        if (tracks.ContainsKey(node) || tracks.Keys.Count(name => name != Others) < MostNamed)
        {
            return node;
        }

        if (tracks.Keys.Where(name => name != Others && !present.Contains(name)).MinBy(name => tracks[name].Sum()) is not { } gone)
        {
            return Others;
        }

        Add(tracks, Others, tracks[gone]);
        tracks.Remove(gone);
        return node;
    }

    private static void Add(OrderedDictionary<string, double[]> tracks, string name, double[] epochs)
    {
        double[] old = tracks.GetValueOrDefault(name, []);
        double[] sum = new double[Math.Max(old.Length, epochs.Length)];
        old.CopyTo(sum, 0);
        for (int step = 0; step < epochs.Length; step++)
        {
            sum[step] += epochs[step];
        }

        tracks[name] = sum;
    }

    /// <summary>Divides epochs among the steps from a given time to the end, in proportion to the time in each step.</summary>
    private double[] Spread(long epochs, double from)
    {
        double[] steps = new double[(int)Math.Ceiling(Seconds / StepSeconds)];
        for (int step = (int)(from / StepSeconds); step < steps.Length; step++)
        {
            steps[step] = epochs * (Math.Min(Seconds, (step + 1) * StepSeconds) - Math.Max(from, step * StepSeconds)) / (Seconds - from);
        }

        return steps;
    }

    private Timeline Coarser() => this with
    {
        StepSeconds = 2 * StepSeconds,
        Tracks = Array.ConvertAll(Tracks, track => track with { Epochs = [.. track.Epochs.Chunk(2).Select(pair => pair.Sum())] }),
    };

    private Timeline WithMarks(Mark[] marks) => this with
    {
        Marks =
        [
            .. Marks.Concat(marks).GroupBy(mark => (Math.Floor(mark.Seconds / StepSeconds), mark.Kind))
                .Select(same => same.First() with { Count = same.Sum(mark => mark.Count) }),
        ],
    };
}
