using Hcf.Cluster;
using Hcf.Results;
using Prometheus;

namespace Hcf.Dashboard;

/// <summary>A run's status in Prometheus's text format. The number of label values is bounded for any sweep and any nodes.</summary>
internal sealed class RunMetrics
{
    private readonly NodeMetrics _nodes = new(reusesNames: false);

    public Task WriteAsync(ShownRun run, Stream stream, CancellationToken cancel)
    {
        // Each scrape has its own registry, so that a series disappears when it leaves the status.
        CollectorRegistry registry = Prometheus.Metrics.NewCustomRegistry();
        MetricFactory make = Prometheus.Metrics.WithCustomRegistry(registry);
        (RunState state, RunStatus status) = run.Read();
        Gauge states = make.CreateGauge("hcf_run_state", "1 for the state that the run is in.", "state");
        bool HasSeries(RunState each) => each == state || each is not (RunState.Queued or RunState.Cancelled);
        foreach (RunState each in Enum.GetValues<RunState>().Where(HasSeries))
        {
            states.WithLabels(StatusJson.Word(each)).Set(each == state ? 1 : 0);
        }

        make.CreateGauge("hcf_epochs_stored", "Epochs in the store, over all cases.").Set(status.StoredEpochs);
        make.CreateGauge("hcf_epochs_planned", "Epochs that the store will hold at the end.").Set(status.TotalEpochs);
        make.CreateCounter("hcf_epochs_computed_total", "Epochs stored since the start.").IncTo(status.ComputedEpochs);
        make.CreateGauge("hcf_remaining_seconds", "Predicted time to the end; NaN while unknown.")
            .Set(state == RunState.Running ? status.SecondsLeft ?? double.NaN : double.NaN);
        make.CreateCounter("hcf_epochs_failed_total", "Epochs that failed every time.").IncTo(status.Leasing.FailedEpochs);
        _nodes.Add(make, status.Leasing);
        AddCases(make, status.Cases);
        AddResults(make, run.CasesOf(run.CurrentPoint(status), status));
        return registry.CollectAndExportAsTextAsync(stream, cancel);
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
}
