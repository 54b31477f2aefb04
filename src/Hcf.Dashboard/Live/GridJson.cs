using System.Text.Json.Nodes;
using Hcf.Cluster;
using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>The grid of all cases as the page gets it: in lists without names, because there may be 10,000.</summary>
internal static class GridJson
{
    /// <summary>What never changes.</summary>
    public static JsonObject OfSweep(ShownRun run, RunStatus status) => new()
    {
        ["schemes"] = StatusJson.List(run.Schemes, scheme => scheme.Name),
        ["points"] = StatusJson.List(run.Points, point => point.Label),
        ["cases"] = StatusJson.List(status.Cases, @case => new JsonArray(run.PointOf(@case.Number), @case.Case.Architecture)),
        ["log_rooms"] = new JsonArray(LogTail.ProgressRoom, LogTail.TroubleRoom, LogTail.RoutineRoom),
    };

    /// <summary>The cases that have changed since a stamp, each with a 95%-likely SE or null for every scheme of the sweep.</summary>
    public static JsonArray OfChanges(ShownRun run, RunStatus status, long stamp) =>
        StatusJson.List(status.Cases.Where(@case => @case.Stamp > stamp), @case =>
        {
            var likely = @case.Results.ToDictionary(each => each.Scheme, each => Digits.Three(each.Percentiles[5]));
            return new JsonArray(
                @case.Number,
                @case.StoredEpochs,
                @case.MissingEpochs,
                @case.IsOverloadedOrLate,
                StatusJson.List(run.Schemes, scheme => likely.GetValueOrDefault(scheme)));
        });
}
