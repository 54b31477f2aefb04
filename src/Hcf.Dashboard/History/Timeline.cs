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
/// <param name="Seconds">When the first of them was seen.</param>
/// <param name="Node">The first of their nodes; empty for a kind that has none.</param>
internal sealed record Mark(double Seconds, MarkKind Kind, long Count, string Node);

/// <summary>The epochs that a node delivered in each step.</summary>
internal sealed record Track(string Node, double[] Epochs);

/// <summary>Who delivered how much when. Its steps double in length as a run goes on, so its size is bounded. It never changes.</summary>
/// <param name="Seconds">The time for which the run has been running, over all its starts.</param>
internal sealed record Timeline(double StepSeconds, double Seconds, Track[] Tracks, Mark[] Marks)
{
    public const int MostSteps = 240;
    public const int MostNamed = 40;

    /// <summary>The track of all nodes that have no room for one of their own.</summary>
    public const string Others = "other nodes";

    public static Timeline Empty { get; } = new(1, 0, [], []);

    public Timeline Resume() => WithMarks([new Mark(Seconds, MarkKind.Resumed, 1, "")]);

    /// <summary>Adds the time between two moments of a run, with its epochs spread evenly over it.</summary>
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
                Add(tracks, RoomFor(node.Name, tracks, present), longer.Spread(epochs, Seconds));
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

    /// <summary>A node's track. Without room for one, the gone node that did least gives up its own.</summary>
    private static string RoomFor(string node, OrderedDictionary<string, double[]> tracks, HashSet<string> present)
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
        double[] old = tracks.GetValueOrDefault(name, []), sum = new double[Math.Max(old.Length, epochs.Length)];
        old.CopyTo(sum, 0);
        for (int step = 0; step < epochs.Length; step++)
        {
            sum[step] += epochs[step];
        }

        tracks[name] = sum;
    }

    /// <summary>The steps' shares of some epochs that came between a time and the end.</summary>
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
