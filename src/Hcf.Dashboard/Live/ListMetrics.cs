using Hcf.Cluster;
using Prometheus;

namespace Hcf.Dashboard;

/// <summary>The metrics of a pool, or of a folder of runs. Only unfinished runs have series, and only a bounded number of them.</summary>
internal sealed class ListMetrics
{
    public const int MostNamedRuns = 100;

    private readonly NodeMetrics _nodes = new(reusesNames: true);

    public Task WriteAsync(ListStatus list, Stream stream, CancellationToken cancel)
    {
        CollectorRegistry registry = Prometheus.Metrics.NewCustomRegistry();
        MetricFactory make = Prometheus.Metrics.WithCustomRegistry(registry);
        ListedRun[] unfinished = [.. list.Runs.Where(run => !run.Progress.State.HasEnded())];
        Gauge counts = make.CreateGauge("hcf_pool_runs", "Unfinished runs in each state.", "state");
        foreach (RunState state in Enum.GetValues<RunState>().Where(state => !state.HasEnded()))
        {
            counts.WithLabels(StatusJson.Word(state)).Set(unfinished.Count(run => run.Progress.State == state));
        }

        AddRuns(make, unfinished.Take(MostNamedRuns));
        if (list.Pool is { } pool)
        {
            AddPool(make, pool);
        }

        return registry.CollectAndExportAsTextAsync(stream, cancel);
    }

    private static void AddRuns(MetricFactory make, IEnumerable<ListedRun> runs)
    {
        string[] labels = ["run", "owner"];
        Gauge states = make.CreateGauge("hcf_pool_run_state", "1 for the state that a run is in.", [.. labels, "state"]);
        (Gauge Gauge, Func<ListedRun, double> Value)[] gauges =
        [
            (make.CreateGauge("hcf_pool_run_priority", "A run's priority.", labels), run => run.Priority ?? 0),
            (make.CreateGauge("hcf_pool_run_epochs_stored", "Epochs in a run's store.", labels), run => run.Progress.StoredEpochs),
            (make.CreateGauge("hcf_pool_run_epochs_planned", "Epochs that a run will have.", labels), run => run.Progress.TotalEpochs),
            (make.CreateGauge("hcf_pool_run_epochs_failed", "Epochs that failed every time.", labels), run => run.Progress.FailedEpochs),
            (make.CreateGauge("hcf_pool_run_busy_workers", "The workers that compute a run.", labels), run => run.Progress.BusyWorkers),
            (make.CreateGauge("hcf_pool_run_remaining_seconds", "Predicted time to a run's end; NaN while unknown.", labels),
                run => run.Progress.SecondsLeft ?? double.NaN),
        ];
        Counter cpu = make.CreateCounter("hcf_pool_run_cpu_seconds_total", "The computing time of a run since its start.", labels);
        foreach (ListedRun run in runs)
        {
            string[] values = [run.Run, run.Owner ?? ""];
            states.WithLabels([.. values, StatusJson.Word(run.Progress.State)]).Set(1);
            Array.ForEach(gauges, each => each.Gauge.WithLabels(values).Set(each.Value(run)));
            cpu.WithLabels(values).IncTo(run.Progress.CpuSeconds);
        }
    }

    private void AddPool(MetricFactory make, PoolStatus pool)
    {
        make.CreateGauge("hcf_pool_most_runs", "The largest number of unfinished runs.").Set(pool.MostRuns);
        make.CreateGauge("hcf_pool_busy_workers", "The workers that compute, over all runs.").Set(pool.Leasing.BusyWorkers);
        Counter ended = make.CreateCounter("hcf_pool_runs_ended_total", "Runs that have ended since the start.", "state");
        foreach (RunState state in (RunState[])[RunState.Finished, RunState.Failed, RunState.Cancelled])
        {
            ended.WithLabels(StatusJson.Word(state)).IncTo(pool.Ended.GetValueOrDefault(state));
        }

        _nodes.Add(make, pool.Leasing);
    }
}
