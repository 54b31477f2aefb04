using System.Text.Json;
using System.Text.Json.Nodes;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>A run's status as JSON, for /api/status and the page. docs/monitoring.md describes the members.</summary>
internal static class StatusJson
{
    public static string Word<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    public static JsonObject OfRun(ShownRun run, RunState state, RunStatus status) => new()
    {
        ["run"] = status.Run,
        ["study"] = run.Name,
        ["state"] = Word(state),
        ["warnings"] = List(Alerts.Of(status, state.HasEnded()).Concat(run.Past?.Warnings ?? []), warning => warning),
        ["elapsed_seconds"] = status.Leasing.ElapsedSeconds,
        ["seconds_left"] = state == RunState.Running ? Finite(status.SecondsLeft) : null,
        ["stored_epochs"] = status.StoredEpochs,
        ["total_epochs"] = status.TotalEpochs,
        ["epochs_per_second"] = status.Leasing.EpochsPerSecond,
        ["completed_leases"] = status.Leasing.CompletedLeases,
        ["reissued_leases"] = status.Leasing.ReissuedLeases,
        ["reissues"] = new JsonObject(Enum.GetValues<ReissueCause>().Select(
            cause => KeyValuePair.Create(Word(cause), (JsonNode?)status.Leasing.Reissues.GetValueOrDefault(cause)))),
        ["failed_epochs"] = status.Leasing.FailedEpochs,
        ["cpu_cores"] = Finite(status.Leasing.Usage?.CpuCores),
        ["memory_bytes"] = status.Leasing.Usage?.MemoryBytes,
        ["nodes"] = OfNodes(status.Leasing.Nodes),
    };

    public static JsonArray OfNodes(IEnumerable<NodeStatus> nodes) => List(nodes, node => new JsonObject
    {
        ["name"] = node.Name,
        ["state"] = Word(node.State),
        ["workers"] = node.Workers,
        ["epochs"] = node.Epochs,
        ["epochs_per_second"] = Finite(node.EpochsPerSecond),
        ["case"] = node.Lease?.Case,
        ["lease_age_seconds"] = node.Lease?.Seconds,
        ["lease_is_late"] = node.Lease?.IsLate ?? false,
        ["cpu_cores"] = Finite(node.Usage?.CpuCores),
        ["memory_bytes"] = node.Usage?.MemoryBytes,
        ["last_heard_seconds"] = node.QuietSeconds,
    });

    public static JsonObject OfCase(ShownRun run, CaseStatus @case) => new()
    {
        ["case"] = @case.Number,
        ["architecture"] = @case.Case.Architecture,
        ["swept"] = new JsonObject(run.SweptKeys.Select(key => KeyValuePair.Create(key, (JsonNode?)@case.Case.ValueOf(key)))),
        ["stored_epochs"] = @case.StoredEpochs,
        ["missing_epochs"] = @case.MissingEpochs,
        ["schemes"] = List(@case.Results, scheme => new JsonObject
        {
            ["scheme"] = scheme.Scheme.Name,
            ["se_p05"] = scheme.Percentiles[5],
            ["se_median"] = scheme.Percentiles[50],
        }),
        ["fronthaul"] = List(@case.Fronthaul, load => new JsonObject(
        [
            new("processing", load.ProcessingName),
            .. Metrics.OfFronthaul.Select(metric =>
                KeyValuePair.Create(metric.Name, (JsonNode?)(load.ValueOf(metric, @case.Case) is { } value ? Finite(value) : null))),
        ])),
    };

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> each) => new([.. items.Select(each)]);

    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
