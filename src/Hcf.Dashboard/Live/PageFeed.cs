using System.Text.Json.Nodes;
using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>What one open page is told, frame after frame. Figures and log lines that it already has are not sent again.</summary>
/// <param name="asked">The point of the sweep that it wants to see, or null to follow the run.</param>
internal sealed class PageFeed(LiveRun run, LogTail log, int? asked, bool logarithmic)
{
    private CaseStatus[]? _drawn;
    private long _logged;

    public bool HasEnded { get; private set; }

    public JsonObject Next()
    {
        (RunState state, RunStatus status) = run.Read();
        HasEnded = state is not (RunState.Running or RunState.Waiting);
        int point = asked is { } index && index >= 0 && index < run.Points.Length ? index : run.CurrentPoint(status);
        CaseStatus[] cases = run.CasesOf(point, status);
        LogLine[] lines = log.After(_logged);
        JsonObject frame = new()
        {
            ["status"] = StatusJson.OfRun(run, state, status),
            ["plan"] = run.PlanProgress(status),
            ["points"] = _drawn is null ? StatusJson.List(run.Points, each => each.Label) : null,
            ["point"] = run.Points[point].Label,
            ["cases"] = StatusJson.List(cases, @case => Styled(StatusJson.OfCase(run, @case), Palette.Of(@case.Case.Architecture))),
            ["figures"] = _drawn?.SequenceEqual(cases) == true ? null : StatusJson.List(Draw(cases, run.Points[point].Label), svg => svg),
            ["log"] = StatusJson.List(lines, line => new JsonObject
            {
                ["time"] = line.Time.ToUnixTimeMilliseconds(),
                ["level"] = (int)line.Level,
                ["node"] = line.Node,
                ["message"] = line.Message,
            }),
        };
        (_drawn, _logged) = (cases, lines.Length > 0 ? lines[^1].Number : _logged);
        return frame;
    }

    private static JsonObject Styled(JsonObject @case, LegendEntry style)
    {
        (@case["label"], @case["colour"]) = (style.Text, style.Look.Colour);
        return @case;
    }

    private IEnumerable<string> Draw(CaseStatus[] cases, string label)
    {
        string epochs = $"{Wording.Count(cases.Sum(@case => (long)@case.StoredEpochs), "epoch")} in all";
        foreach (SchemeFamily family in SchemeFamily.Of(cases.SelectMany(@case => @case.Case.Schemes)))
        {
            (string, Scheme, double[], double?)[] cdfs =
            [
                .. cases.SelectMany(@case => @case.Case.Schemes.Zip(@case.Percentiles)
                    .Where(scheme => family.Has(scheme.First) && scheme.Second.Count > 0)
                    .Select(scheme => (@case.Case.Architecture, scheme.First, scheme.Second.ToArray(), (double?)scheme.Second[5]))),
            ];
            if (cdfs.Length > 0)
            {
                yield return CdfFigure.Draw(CdfFigure.PerUser, family, Figure.Subtitle(run.Name, label, epochs), cdfs, logarithmic);
            }
        }
    }
}
