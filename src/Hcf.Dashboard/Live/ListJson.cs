using System.Text.Json.Nodes;
using Hcf.Cluster;

namespace Hcf.Dashboard;

/// <summary>A list of runs as JSON, for /api/status, its page and <c>hcf queue</c>. docs/pool.md describes the members.</summary>
internal static class ListJson
{
    public static JsonObject OfRun(ListedRun run) => new()
    {
        ["run"] = run.Run,
        ["study"] = run.Study,
        ["owner"] = run.Owner,
        ["priority"] = run.Priority,
        ["state"] = StatusJson.Word(run.Progress.State),
        ["stored_epochs"] = run.Progress.StoredEpochs,
        ["total_epochs"] = run.Progress.TotalEpochs,
        ["seconds_left"] = run.Progress.SecondsLeft,
    };

    public static JsonObject OfList(string folder, ListStatus list)
    {
        double busy = list.Runs.Sum(run => run.Progress.BusyWorkers);
        PoolStatus? pool = list.Pool;
        return new()
        {
            ["folder"] = folder,
            ["address"] = pool?.Address,
            ["warnings"] = StatusJson.List(
                [.. pool is null ? [] : Alerts.OfPool(list.Runs, pool), .. list.Warnings], (string text) => text),
            ["most_runs"] = pool?.MostRuns,
            ["busy_workers"] = pool?.Leasing.BusyWorkers,
            ["cpu_cores"] = StatusJson.Finite(pool?.Leasing.Usage?.CpuCores),
            ["memory_bytes"] = pool?.Leasing.Usage?.MemoryBytes,
            ["runs"] = StatusJson.List(list.Runs, run =>
            {
                JsonObject json = OfRun(run);
                json["epochs_per_second"] = run.Progress.EpochsPerSecond;
                json["failed_epochs"] = run.Progress.FailedEpochs;
                json["cpu_seconds"] = run.Progress.CpuSeconds;
                json["share"] = pool is not null && busy > 0 && !run.Progress.State.HasEnded() ? run.Progress.BusyWorkers / busy : null;
                return json;
            }),
            ["nodes"] = StatusJson.OfNodes(pool?.Leasing.Nodes ?? []),
        };
    }
}
