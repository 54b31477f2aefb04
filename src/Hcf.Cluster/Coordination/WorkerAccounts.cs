namespace Hcf.Cluster;

/// <summary>The workers' accounts, kept so that no lease and no result needs a look at all of them.</summary>
internal sealed class WorkerAccounts
{
    private readonly Dictionary<string, WorkerAccount> _byName = [];
    private readonly Dictionary<string, List<WorkerAccount>> _byNode = [];
    private readonly Dictionary<string, int> _activeOn = [];
    private readonly Queue<WorkerAccount> _line = [];
    private readonly HashSet<WorkerAccount> _inLine = [];

    public IReadOnlyCollection<WorkerAccount> All => _byName.Values;

    public int Active { get; private set; }

    /// <summary>The nodes that have an active worker.</summary>
    public IEnumerable<string> ActiveNodes => _activeOn.Keys;

    /// <summary>How many wait in line for work.</summary>
    public int InLine => _line.Count;

    public WorkerAccount? Find(string name) => _byName.GetValueOrDefault(name);

    public IReadOnlyList<WorkerAccount> On(string node) => _byNode.GetValueOrDefault(node) ?? [];

    /// <summary>Opens an account that is not active yet.</summary>
    public WorkerAccount Hire(string name, string node)
    {
        (_byNode[node] = _byNode.GetValueOrDefault(node) ?? []).Add(_byName[name] = new WorkerAccount(name, node));
        return _byName[name];
    }

    public void Set(WorkerAccount worker, WorkerState state)
    {
        int change = (state == WorkerState.Active ? 1 : 0) - (worker.State == WorkerState.Active ? 1 : 0);
        worker.State = state;
        Active = Active + change;
        if (change != 0 && (_activeOn[worker.Node] = _activeOn.GetValueOrDefault(worker.Node) + change) == 0)
        {
            _activeOn.Remove(worker.Node);
        }
    }

    /// <summary>Closes the accounts of a node, and returns them.</summary>
    public List<WorkerAccount> Dismiss(string node)
    {
        List<WorkerAccount> workers = _byNode.Remove(node, out List<WorkerAccount>? found) ? found : [];
        foreach (WorkerAccount worker in workers)
        {
            Set(worker, WorkerState.Lost);
            _byName.Remove(worker.Name);
        }

        return workers;
    }

    public void LineUp(WorkerAccount worker)
    {
        if (_inLine.Add(worker))
        {
            _line.Enqueue(worker);
        }
    }

    /// <summary>Takes the one that has waited longest out of the line. It may have got work since, or gone.</summary>
    public WorkerAccount Call()
    {
        _inLine.Remove(_line.Peek());
        return _line.Dequeue();
    }
}
