using Hcf.Cluster;
using Hcf.Results;
using Prometheus;

namespace Hcf.Dashboard;

/// <summary>A run's status in Prometheus's text format. Its labels stay bounded, whatever the sweep and the nodes do.</summary>
internal sealed class RunMetrics(LiveRun run)
{
    public const int MostNamedNodes = 64;

    private readonly HashSet<string> _named = [];

    public Task WriteAsync(Stream stream, CancellationToken cancel)
    {
        // A registry of its own for each scrape, so that nothing stays in it that the status has dropped.
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        MetricFactory make = Metrics.WithCustomRegistry(registry);
        (RunState state, RunStatus status) = run.Read();
        Gauge states = make.CreateGauge("hcf_run_state", "1 for the state that the run is in.", "state");
        foreach (RunState each in Enum.GetValues<RunState>())
        {
            states.WithLabels(StatusJson.Word(each)).Set(each == state ? 1 : 0);
        }

        make.CreateGauge("hcf_epochs_stored", "Epochs in the store, over all cases.").Set(status.StoredEpochs);
        make.CreateGauge("hcf_epochs_planned", "Epochs that the store will hold at the end.").Set(status.TotalEpochs);
        make.CreateCounter("hcf_epochs_computed_total", "Epochs stored since the start.").IncTo(status.StoredEpochs - status.ResumedEpochs);
        make.CreateCounter("hcf_epochs_failed_total", "Epochs that failed every time.").IncTo(status.FailedEpochs);
        make.CreateCounter("hcf_leases_reissued_total", "Leases that went out again.").IncTo(status.ReissuedLeases);
        make.CreateGauge("hcf_elapsed_seconds", "Time since the start.").Set(status.Elapsed.TotalSeconds);
        make.CreateGauge("hcf_remaining_seconds", "Predicted time to the end; NaN while unknown.")
            .Set(state == RunState.Running ? status.SecondsLeft ?? double.NaN : double.NaN);
        AddNodes(make, status.Nodes);
        AddResults(make, run.CasesOf(run.CurrentPoint(status), status));
        return registry.CollectAndExportAsTextAsync(stream, cancel);
    }

    private static void AddResults(MetricFactory make, CaseStatus[] cases)
    {
        Gauge likely = make.CreateGauge("hcf_se_p05", "95%-likely SE in bit/s/Hz at the current point.", "architecture", "scheme");
        Gauge payload = make.CreateGauge(
            "hcf_fronthaul_payload_bytes_per_second", "Simulated fronthaul load at the current point.", "architecture", "processing");
        foreach (CaseStatus @case in cases)
        {
            foreach (var scheme in @case.Case.Schemes.Zip(@case.Percentiles).Where(scheme => scheme.Second.Count > 0))
            {
                likely.WithLabels(@case.Case.Architecture, scheme.First.Name).Set(scheme.Second[5]);
            }

            foreach (FronthaulSummary load in @case.Fronthaul)
            {
                payload.WithLabels(@case.Case.Architecture, load.ProcessingName).Set(load[FronthaulFigure.PayloadGbps] * 1e9 / 8);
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
        Gauge rates = make.CreateGauge("hcf_node_epochs_per_second", "What a node computes, over its last few leases.", "node");
        lock (_named)
        {
            foreach (NodeStatus node in nodes)
            {
                bool named = _named.Contains(node.Name) || (_named.Count < MostNamedNodes && _named.Add(node.Name));
                rates.WithLabels(named ? node.Name : "other").Inc(node.EpochsPerSecond);
            }
        }
    }
}
