namespace Hcf.Cluster;

/// <summary>The workers' accounts, indexed so that a lease or a result never needs a scan of all accounts.</summary>
internal sealed class WorkerAccounts
{
    private readonly Dictionary<string, WorkerAccount> _byName = [];
    private readonly Dictionary<string, List<WorkerAccount>> _byNode = [];
    private readonly Dictionary<string, int> _activeOn = [];
    private readonly Queue<WorkerAccount> _idle = [];
    private readonly HashSet<WorkerAccount> _isQueued = [];

    public IReadOnlyCollection<WorkerAccount> All => _byName.Values;

    public int Active { get; private set; }

    /// <summary>The nodes on which an active worker meets a condition. Finding all of them needs a scan of the workers.</summary>
    public IEnumerable<string> NodesWith(Func<WorkerAccount, bool> condition) =>
        _activeOn.Keys.Where(node => On(node).Any(worker => worker.State == WorkerState.Active && condition(worker)));

    public int IdleCount => _idle.Count;

    public WorkerAccount? Find(string name) => _byName.GetValueOrDefault(name);

    public IReadOnlyList<WorkerAccount> On(string node) => _byNode.GetValueOrDefault(node) ?? [];

    /// <summary>Adds an account that is not active yet.</summary>
    public WorkerAccount Add(string name, string node)
    {
        WorkerAccount worker = new(name, node);
        _byName[name] = worker;
        _byNode.TryAdd(node, []);
        _byNode[node].Add(worker);
        return worker;
    }

    public void Set(WorkerAccount worker, WorkerState state)
    {
        int change = (state == WorkerState.Active ? 1 : 0) - (worker.State == WorkerState.Active ? 1 : 0);
        worker.State = state;
        Active += change;
        _activeOn[worker.Node] = _activeOn.GetValueOrDefault(worker.Node) + change;
        if (_activeOn[worker.Node] == 0)
        {
            _activeOn.Remove(worker.Node);
        }
    }

    public List<WorkerAccount> RemoveNode(string node)
    {
        List<WorkerAccount> workers = _byNode.Remove(node, out List<WorkerAccount>? found) ? found : [];
        foreach (WorkerAccount worker in workers)
        {
            Set(worker, WorkerState.Lost);
            _byName.Remove(worker.Name);
        }

        return workers;
    }

    public void EnqueueIdle(WorkerAccount worker)
    {
        if (_isQueued.Add(worker))
        {
            _idle.Enqueue(worker);
        }
    }

    /// <summary>Takes the worker that has waited longest. It may have received a lease or left since it was queued.</summary>
    public WorkerAccount DequeueIdle()
    {
        _isQueued.Remove(_idle.Peek());
        return _idle.Dequeue();
    }
}
