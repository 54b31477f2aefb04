using System.Text.Json.Nodes;
using Hcf.Cluster;
using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>The grid of all cases as JSON for the page. It uses arrays without names, because there may be 10,000 cases.</summary>
internal static class GridJson
{
    /// <summary>The data that does not change during a run.</summary>
    public static JsonObject OfSweep(ShownRun run, RunStatus status) => new()
    {
        ["schemes"] = StatusJson.List(run.Schemes, scheme => scheme.Name),
        ["points"] = StatusJson.List(run.Points, point => point.Label),
        ["keys"] = StatusJson.List(run.Searchable, key => key.Name),
        ["values"] = StatusJson.List(
            run.Points, point => StatusJson.List(run.Searchable, key => key.RawValue(status.Cases[point.Cases[0]].Case))),
        ["cases"] = StatusJson.List(status.Cases, @case => new JsonArray(run.PointOf(@case.Number), @case.Case.Architecture)),
        ["log_rooms"] = new JsonArray(LogTail.ProgressLimit, LogTail.WarningLimit, LogTail.OtherLimit),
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
