using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The warnings in the page's banner.</summary>
internal static class Alerts
{
    private const int MostNamed = 3;

    public static IEnumerable<string> Of(RunStatus status) => new[]
    {
        Nodes(status, NodeState.Lost, "is lost", "are lost"),
        Nodes(status, NodeState.Silent, "does not answer", "do not answer"),
        Nodes(status, NodeState.Refused, "is refused because of its build", "are refused because of their build"),
        status.Leasing.FailedEpochs > 0 ? $"{Wording.Count(status.Leasing.FailedEpochs, "epoch")} failed every time." : null,
        Cases(status, @case => @case.IsOverloaded, "Fronthaul links are overloaded"),
        Cases(status, @case => @case.HasLatePackets && !@case.IsOverloaded, "Fronthaul packets are late"),
    }.OfType<string>();

    private static string? Nodes(RunStatus status, NodeState state, string one, string many) =>
        status.Leasing.Nodes.Where(node => node.State == state).Select(node => node.Name).ToArray() is { Length: > 0 } names
            ? $"{Wording.Count(names.Length, "node")} {(names.Length == 1 ? one : many)}: {Wording.All(names, MostNamed)}."
            : null;

    private static string? Cases(RunStatus status, Func<CaseStatus, bool> which, string trouble) =>
        status.Cases.Where(which).Select(@case => $"{@case.Number}").ToArray() is { Length: > 0 } numbers
            ? $"{trouble} in {(numbers.Length == 1 ? "case" : "cases")} {Wording.All(numbers, MostNamed)}."
            : null;
}
