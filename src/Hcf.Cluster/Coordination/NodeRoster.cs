namespace Hcf.Cluster;

/// <summary>The state of each node of a coordinator. To stay small, the roster keeps only the latest of the nodes that are gone.</summary>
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
            node.LastMessage = now;
        }

        node.State = state;
        if (!state.IsPresent())
        {
            node.Usage = null;
            node.GoneAt = now;
            _gone.Add(name);
        }

        if (_gone.Count > MostGone)
        {
            _nodes.Remove(_gone[0]);
            _gone.RemoveAt(0);
        }
    }

    /// <summary>Counts a worker at its first message. The worker's node is already known, unless it is this process.</summary>
    public void AddWorker(string name, double now) => EntryOf(name, now).Workers++;

    /// <summary>Records a message from a node, with any resource usage that it reports.</summary>
    public void RecordMessage(string name, double now, ProcessUsage? usage = null)
    {
        if (_nodes.GetValueOrDefault(name) is { } node)
        {
            node.LastMessage = now;
            node.Usage = usage ?? node.Usage;
        }
    }

    /// <summary>The nodes in the order in which they first joined, without their epochs and leases.</summary>
    /// <param name="since">A node that was already gone at this time is left out.</param>
    public IEnumerable<NodeStatus> Status(double now, double since) => _nodes
        .Where(pair => pair.Value.State.IsPresent() || pair.Value.GoneAt >= since)
        .Select(pair => new NodeStatus(pair.Key, pair.Value.State, pair.Value.Workers, Epochs: 0, EpochsPerSecond: 0)
        {
            Usage = pair.Value.Usage,
            QuietSeconds = now - pair.Value.LastMessage,
        });

    private Entry EntryOf(string name, double now) => _nodes[name] = _nodes.GetValueOrDefault(name) ?? new Entry { LastMessage = now };

    private sealed class Entry
    {
        public NodeState State { get; set; }

        public int Workers { get; set; }

        public double GoneAt { get; set; }

        public double LastMessage { get; set; }

        public ProcessUsage? Usage { get; set; }
    }
}
