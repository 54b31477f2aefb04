using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The warnings in the page's banner.</summary>
internal static class Alerts
{
    private const int MostNamed = 3;

    public static IEnumerable<string> Of(RunStatus status, bool hasEnded) => OfNodes(status.Leasing, hasEnded).Concat(new[]
    {
        status.Leasing.FailedEpochs > 0 ? $"{Wording.Count(status.Leasing.FailedEpochs, "epoch")} failed every time." : null,
        Cases(status, @case => @case.IsOverloaded, "Fronthaul links are overloaded"),
        Cases(status, @case => @case.HasLatePackets && !@case.IsOverloaded, "Fronthaul packets are late"),
    }).OfType<string>();

    public static IEnumerable<string> OfPool(IReadOnlyList<ListedRun> runs, PoolStatus pool) => new[]
    {
        pool.Leasing.IsWaitingForWorkers ? "The pool has no workers."
        : runs.Where(run => run.Progress.State == RunState.Waiting).Select(run => run.Run).ToArray() is { Length: > 0 } names
            ? $"No worker has the memory or may run the own rules for {Wording.All(names, MostNamed)}."
        : null,
        runs.Count(run => !run.Progress.State.HasEnded()) >= pool.MostRuns ? "The queue is full." : null,
    }.Concat(OfNodes(pool.Leasing, hasEnded: false)).OfType<string>();

    private static string?[] OfNodes(LeasingStatus status, bool hasEnded) =>
    [
        Nodes(status, NodeState.Lost, hasEnded ? ("was lost", "were lost") : ("is lost", "are lost")),
        Nodes(status, NodeState.Silent, hasEnded ? ("did not answer", "did not answer") : ("does not answer", "do not answer")),
        Nodes(status, NodeState.Refused, hasEnded
            ? ("was refused because of its build", "were refused because of their build")
            : ("is refused because of its build", "are refused because of their build")),
    ];

    private static string? Nodes(LeasingStatus status, NodeState state, (string One, string Many) verb) =>
        status.Nodes.Where(node => node.State == state).Select(node => node.Name).ToArray() is { Length: > 0 } names
            ? $"{Wording.Count(names.Length, "node")} {(names.Length == 1 ? verb.One : verb.Many)}: {Wording.All(names, MostNamed)}."
            : null;

    private static string? Cases(RunStatus status, Func<CaseStatus, bool> which, string trouble) =>
        status.Cases.Where(which).Select(@case => $"{@case.Number}").ToArray() is { Length: > 0 } numbers
            ? $"{trouble} in {(numbers.Length == 1 ? "case" : "cases")} {Wording.All(numbers, MostNamed)}."
            : null;
}
