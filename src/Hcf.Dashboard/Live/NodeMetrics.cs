using Hcf.Cluster;
using Prometheus;

namespace Hcf.Dashboard;

/// <summary>The metrics of a coordinator's process, leases and nodes. They are the same for a run and for a pool.</summary>
/// <param name="reusesNames">Whether a node that has left the status frees its place among the named nodes. A pool needs this.</param>
internal sealed class NodeMetrics(bool reusesNames)
{
    public const int MostNamedNodes = 64;

    private readonly HashSet<string> _named = [];

    public void Add(MetricFactory make, LeasingStatus leasing)
    {
        make.CreateGauge("hcf_elapsed_seconds", "Time since the start.").Set(leasing.ElapsedSeconds);
        make.CreateGauge("hcf_epochs_per_second", "The present rate.").Set(leasing.EpochsPerSecond);
        make.CreateCounter("hcf_leases_completed_total", "Leases that delivered new epochs.").IncTo(leasing.CompletedLeases);
        make.CreateCounter("hcf_leases_reissued_total", "Leases that were reissued.").IncTo(leasing.ReissuedLeases);
        Counter causes = make.CreateCounter("hcf_lease_reissues_total", "Reissued leases for each cause.", "cause");
        foreach (ReissueCause cause in Enum.GetValues<ReissueCause>())
        {
            causes.WithLabels(StatusJson.Word(cause)).IncTo(leasing.Reissues.GetValueOrDefault(cause));
        }

        if (leasing.Usage is { } usage)
        {
            make.CreateGauge("hcf_coordinator_cpu_cores", "The cores that the coordinator's process keeps busy.").Set(usage.CpuCores);
            make.CreateGauge("hcf_coordinator_memory_bytes", "The working set of the coordinator's process.").Set(usage.MemoryBytes);
        }

        AddNodes(make, leasing.Nodes);
    }

    private void AddNodes(MetricFactory make, IReadOnlyList<NodeStatus> nodes)
    {
        Gauge counts = make.CreateGauge("hcf_nodes", "Nodes in each state.", "state");
        foreach (NodeState state in Enum.GetValues<NodeState>())
        {
            counts.WithLabels(StatusJson.Word(state)).Set(nodes.Count(node => node.State == state));
        }

        make.CreateGauge("hcf_workers", "Workers on active nodes.")
            .Set(nodes.Where(node => node.State == NodeState.Active).Sum(node => node.Workers));
        Gauge rates = make.CreateGauge("hcf_node_epochs_per_second", "A node's share of the present rate.", "node");
        Gauge cores = make.CreateGauge("hcf_node_cpu_cores", "The cores that a node keeps busy.", "node");
        Gauge memory = make.CreateGauge("hcf_node_memory_bytes", "A node's working set.", "node");
        Gauge leases = make.CreateGauge("hcf_node_lease_age_seconds", "How long a node has been computing its oldest lease.", "node");
        Gauge quiet = make.CreateGauge("hcf_node_last_heard_seconds", "The time since a node's last message.", "node");
        lock (_named)
        {
            _named.RemoveWhere(name => reusesNames && nodes.All(node => node.Name != name));
            foreach (NodeStatus node in nodes)
            {
                string name = _named.Contains(node.Name) || (_named.Count < MostNamedNodes && _named.Add(node.Name)) ? node.Name : "other";
                rates.WithLabels(name).Inc(node.EpochsPerSecond);
                if (node.State.IsPresent())
                {
                    cores.WithLabels(name).Inc(node.Usage?.CpuCores ?? 0);
                    memory.WithLabels(name).Inc(node.Usage?.MemoryBytes ?? 0);
                    leases.WithLabels(name).IncTo(node.Lease?.Seconds ?? 0);
                    quiet.WithLabels(name).IncTo(node.QuietSeconds);
                }
            }
        }
    }
}
