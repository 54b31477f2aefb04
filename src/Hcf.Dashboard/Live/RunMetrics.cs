using Hcf.Cluster;
using Hcf.Results;
using Prometheus;

namespace Hcf.Dashboard;

/// <summary>A run's status in Prometheus's text format. The number of label values is bounded for any sweep and any nodes.</summary>
internal sealed class RunMetrics
{
    public const int MostNamedNodes = 64;

    private readonly HashSet<string> _named = [];

    public Task WriteAsync(ShownRun run, Stream stream, CancellationToken cancel)
    {
        // Each scrape has its own registry, so that a series disappears when it leaves the status.
        CollectorRegistry registry = Prometheus.Metrics.NewCustomRegistry();
        MetricFactory make = Prometheus.Metrics.WithCustomRegistry(registry);
        (RunState state, RunStatus status) = run.Read();
        Gauge states = make.CreateGauge("hcf_run_state", "1 for the state that the run is in.", "state");
        foreach (RunState each in Enum.GetValues<RunState>())
        {
            states.WithLabels(StatusJson.Word(each)).Set(each == state ? 1 : 0);
        }

        make.CreateGauge("hcf_epochs_stored", "Epochs in the store, over all cases.").Set(status.StoredEpochs);
        make.CreateGauge("hcf_epochs_planned", "Epochs that the store will hold at the end.").Set(status.TotalEpochs);
        make.CreateCounter("hcf_epochs_computed_total", "Epochs stored since the start.").IncTo(status.ComputedEpochs);
        make.CreateGauge("hcf_remaining_seconds", "Predicted time to the end; NaN while unknown.")
            .Set(state == RunState.Running ? status.SecondsLeft ?? double.NaN : double.NaN);
        AddLeasing(make, status.Leasing);
        AddNodes(make, status.Leasing.Nodes);
        AddCases(make, status.Cases);
        AddResults(make, run.CasesOf(run.CurrentPoint(status), status));
        return registry.CollectAndExportAsTextAsync(stream, cancel);
    }

    private static void AddLeasing(MetricFactory make, LeasingStatus leasing)
    {
        make.CreateGauge("hcf_elapsed_seconds", "Time since the start.").Set(leasing.ElapsedSeconds);
        make.CreateGauge("hcf_epochs_per_second", "The present rate.").Set(leasing.EpochsPerSecond);
        make.CreateCounter("hcf_epochs_failed_total", "Epochs that failed every time.").IncTo(leasing.FailedEpochs);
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
    }

    private static void AddCases(MetricFactory make, IReadOnlyList<CaseStatus> cases)
    {
        Gauge counts = make.CreateGauge("hcf_cases", "Cases that are empty, begun or finished.", "state");
        counts.WithLabels("empty").Set(cases.Count(@case => @case is { StoredEpochs: 0, MissingEpochs: > 0 }));
        counts.WithLabels("begun").Set(cases.Count(@case => @case is { StoredEpochs: > 0, MissingEpochs: > 0 }));
        counts.WithLabels("finished").Set(cases.Count(@case => @case.MissingEpochs == 0));
        make.CreateGauge("hcf_cases_overloaded", "Cases with an overloaded fronthaul link, or with late packets.")
            .Set(cases.Count(@case => @case.IsOverloadedOrLate));
    }

    private static void AddResults(MetricFactory make, CaseStatus[] cases)
    {
        Gauge likely = make.CreateGauge("hcf_se_p05", "95%-likely SE in bit/s/Hz at the current point.", "architecture", "scheme");
        Gauge payload = make.CreateGauge(
            "hcf_fronthaul_payload_bytes_per_second", "Simulated fronthaul load at the current point.", "architecture", "processing");
        foreach (CaseStatus @case in cases)
        {
            foreach ((Radio.Scheme scheme, IReadOnlyList<double> percentiles) in @case.Results)
            {
                likely.WithLabels(@case.Case.Architecture, scheme.Name).Set(percentiles[5]);
            }

            foreach (FronthaulSummary load in @case.Fronthaul)
            {
                payload.WithLabels(@case.Case.Architecture, load.ProcessingName).Set(load[Results.Metrics.PayloadGbps] * 1e9 / 8);
            }
        }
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
