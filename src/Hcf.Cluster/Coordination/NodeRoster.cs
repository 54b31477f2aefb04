namespace Hcf.Cluster;

/// <summary>What has become of each node of a run. It forgets the oldest of those that are gone, so it stays small.</summary>
internal sealed class NodeRoster
{
    public const int MostGone = 50;

    private readonly OrderedDictionary<string, Entry> _nodes = [];
    private readonly List<string> _gone = [];

    public bool HasActive => _nodes.Values.Any(node => node.State == NodeState.Active && node.Workers > 0);

    public void Set(string name, NodeState state, double now)
    {
        Entry node = EntryOf(name, now);
        if (_gone.Remove(name) && state == NodeState.Active)
        {
            node.Workers = 0;
            node.Heard = now;
        }

        node.State = state;
        if (!state.IsPresent())
        {
            node.Usage = null;
            _gone.Add(name);
        }

        if (_gone.Count > MostGone)
        {
            _nodes.Remove(_gone[0]);
            _gone.RemoveAt(0);
        }
    }

    /// <summary>Counts a worker that is heard for the first time. Its node is new only if it is this process.</summary>
    public void AddWorker(string name, double now) => EntryOf(name, now).Workers++;

    /// <summary>Notes a message from a node, with the new epochs or the usage that it brings.</summary>
    public void Hear(string name, double now, int epochs = 0, ProcessUsage? usage = null)
    {
        if (_nodes.GetValueOrDefault(name) is { } node)
        {
            node.Heard = now;
            node.Epochs = node.Epochs + epochs;
            node.Usage = usage ?? node.Usage;
        }
    }

    /// <summary>In the order in which they first came.</summary>
    public NodeStatus[] Status(double now, EpochRate pace, Func<string, LeaseStatus?> leaseOf) =>
    [
        .. _nodes.Select(pair => new NodeStatus(
            pair.Key, pair.Value.State, pair.Value.Workers, pair.Value.Epochs, pace.EpochsPerSecondOf(pair.Key))
        {
            Lease = leaseOf(pair.Key),
            Usage = pair.Value.Usage,
            QuietSeconds = now - pair.Value.Heard,
        }),
    ];

    private Entry EntryOf(string name, double now) => _nodes[name] = _nodes.GetValueOrDefault(name) ?? new Entry { Heard = now };

    private sealed class Entry
    {
        public NodeState State { get; set; }

        public int Workers { get; set; }

        public long Epochs { get; set; }

        public double Heard { get; set; }

        public ProcessUsage? Usage { get; set; }
    }
}
