namespace Hcf.Cluster;

/// <summary>What has become of each node of a run. It forgets the oldest of those that are gone, so it stays small.</summary>
internal sealed class NodeRoster
{
    public const int MostGone = 50;

    private readonly OrderedDictionary<string, NodeStatus> _nodes = [];
    private readonly List<string> _gone = [];

    public bool HasActive => _nodes.Values.Any(node => node.State == NodeState.Active && node.Workers > 0);

    public void Set(string name, NodeState state)
    {
        NodeStatus node = _nodes.GetValueOrDefault(name) ?? new NodeStatus(name, state, 0, 0, 0);
        bool isBack = _gone.Remove(name) && state == NodeState.Active;
        _nodes[name] = node with { State = state, Workers = isBack ? 0 : node.Workers };
        if (state is not (NodeState.Active or NodeState.Silent))
        {
            _gone.Add(name);
        }

        if (_gone.Count > MostGone)
        {
            _nodes.Remove(_gone[0]);
            _gone.RemoveAt(0);
        }
    }

    /// <summary>Counts a worker that is heard for the first time. Its node is new only if it is this process.</summary>
    public void AddWorker(string name)
    {
        NodeStatus node = _nodes.GetValueOrDefault(name) ?? new NodeStatus(name, NodeState.Active, 0, 0, 0);
        _nodes[name] = node with { Workers = node.Workers + 1 };
    }

    /// <summary>Keeps the epochs of workers whose accounts are closed.</summary>
    public void Credit(string name, long epochs)
    {
        if (_nodes.GetValueOrDefault(name) is { } node)
        {
            _nodes[name] = node with { Epochs = node.Epochs + epochs };
        }
    }

    /// <summary>In the order in which they first came.</summary>
    public NodeStatus[] Status(IEnumerable<WorkerStatus> workers)
    {
        ILookup<string, WorkerStatus> byNode = workers.ToLookup(worker => worker.Node);
        return
        [
            .. _nodes.Values.Select(node => node with
            {
                Epochs = node.Epochs + byNode[node.Name].Sum(worker => worker.Epochs),
                EpochsPerSecond = node.State == NodeState.Active ? byNode[node.Name].Sum(worker => worker.EpochsPerSecond) : 0,
            }),
        ];
    }
}
