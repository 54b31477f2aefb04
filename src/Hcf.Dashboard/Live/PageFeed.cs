using System.Globalization;
using System.Text.Json.Nodes;
using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Reports;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>The data that a page requests. If it names neither a case nor a sweep point, the page follows the run.</summary>
/// <param name="Cursor">The cursor of the page's last frame, or an empty string.</param>
internal sealed record PageRequest(int? Case, int? Point, bool IsLogarithmic, string Cursor);

/// <summary>Builds the frames for one open page, and omits data that the page already has. Assets/frame.js lists the members.</summary>
internal sealed class PageFeed(PageRequest request)
{
    private (string Run, long Stamp, long Logged) _sent = Parse(request.Cursor);
    private (int Steps, long Marks)? _timeline;
    private CaseStatus[] _drawn = [];

    public bool HasEnded { get; private set; }

    public JsonObject Next(ShownRun run)
    {
        Conclusion? end = run.Ended.IsCompletedSuccessfully ? run.Ended.Result : null;
        (RunState state, RunStatus status) = run.Read();
        HasEnded = end is not null;
        bool isNew = _sent.Run != run.Identity;
        if (isNew)
        {
            _sent = (run.Identity, -1, 0);
            _timeline = null;
        }

        (string label, CaseStatus[] cases) = Chosen(run, status, end?.Plan?.Chosen?.Case.Number);
        LogLine[] lines = run.Log.After(_sent.Logged);
        JsonObject frame = new()
        {
            ["status"] = StatusJson.OfRun(run, state, status),
            ["view"] = run.ViewCommand,
            ["past"] = run.Past?.Note,
            ["plan"] = StatusJson.List(end?.Paragraphs ?? run.PlanProgress(status), text => text),
            ["verdicts"] = StatusJson.List(end?.Plan?.Designs ?? [], design => new JsonArray(design.Case.Number, design.VerdictText)),
            ["failure"] = end?.Failure,
            ["sweep"] = isNew ? GridJson.OfSweep(run, status) : null,
            ["changes"] = GridJson.OfChanges(run, status, _sent.Stamp),
            ["point"] = label,
            ["cases"] = StatusJson.List(cases, @case => Styled(StatusJson.OfCase(run, @case), Palette.Of(@case.Case.Architecture))),
            ["figures"] = _drawn.SequenceEqual(cases) ? null : StatusJson.List(Draw(run, cases, label), svg => svg),
            ["timeline"] = IfChanged(run.Timeline(), state.HasEnded()),
            ["log"] = StatusJson.List(
                lines, line => new JsonArray(line.Time.ToUnixTimeMilliseconds(), (int)line.Level, line.Node, line.Event, line.Message)),
            ["log_dropped"] = run.Log.Dropped,
        };
        _drawn = cases;
        _sent = (run.Identity, status.Cases.Max(@case => @case.Stamp), lines.Length > 0 ? lines[^1].Number : _sent.Logged);
        frame["cursor"] = $"{_sent.Run} {_sent.Stamp} {_sent.Logged}";
        return frame;
    }

    private static (string, long, long) Parse(string cursor) =>
        cursor.Split(' ') is [string run, string stamp, string logged]
        && long.TryParse(stamp, CultureInfo.InvariantCulture, out long cases)
        && long.TryParse(logged, CultureInfo.InvariantCulture, out long lines)
            ? (run, cases, lines)
            : ("", 0, 0);

    private static JsonObject Styled(JsonObject @case, LegendEntry style)
    {
        @case["label"] = style.Text;
        @case["colour"] = style.Style.Colour;
        return @case;
    }

    /// <param name="planned">The case that a plan chose, which is the default.</param>
    private (string Label, CaseStatus[] Cases) Chosen(ShownRun run, RunStatus status, int? planned)
    {
        if ((request.Case ?? (request.Point is null ? planned : null)) is { } number && number >= 0 && number < status.Cases.Count)
        {
            return (Figure.Subtitle($"case {number}", run.Points[run.PointOf(number)].Label), [status.Cases[number]]);
        }

        int point = request.Point is { } index && index >= 0 && index < run.Points.Length ? index : run.CurrentPoint(status);
        return (run.Points[point].Label, run.CasesOf(point, status));
    }

    private JsonObject? IfChanged(Timeline timeline, bool isFinal)
    {
        (int, long)? before = _timeline;
        _timeline = ((int)(timeline.Seconds / timeline.StepSeconds), timeline.Marks.Sum(mark => mark.Count));
        return before == _timeline && !isFinal ? null : new JsonObject
        {
            ["step_seconds"] = timeline.StepSeconds,
            ["seconds"] = timeline.Seconds,
            ["tracks"] = StatusJson.List(timeline.Tracks, track => new JsonObject
            {
                ["node"] = track.Node,
                ["epochs"] = StatusJson.List(track.Epochs, epochs => Math.Round(epochs, 2)),
            }),
            ["marks"] = StatusJson.List(timeline.Marks, mark => new JsonObject
            {
                ["seconds"] = mark.Seconds,
                ["kind"] = StatusJson.Word(mark.Kind),
                ["count"] = mark.Count,
                ["node"] = mark.Node,
            }),
        };
    }

    private IEnumerable<string> Draw(ShownRun run, CaseStatus[] cases, string label)
    {
        string epochs = Wording.Count(cases.Sum(@case => (long)@case.StoredEpochs), "epoch") + (cases.Length > 1 ? " in all" : "");
        foreach (SchemeFamily family in SchemeFamily.Of(cases.SelectMany(@case => @case.Case.Schemes)))
        {
            (string, Scheme, double[], double?)[] cdfs =
            [
                .. cases.SelectMany(@case => @case.Results.Where(each => family.Has(each.Scheme))
                    .Select(each => (@case.Case.Architecture, each.Scheme, each.Percentiles.ToArray(), (double?)each.Percentiles[5]))),
            ];
            if (cdfs.Length > 0)
            {
                string subtitle = Figure.Subtitle(run.Name, label, epochs);
                yield return CdfFigure.Draw(CdfFigure.PerUser, family, subtitle, cdfs, request.IsLogarithmic);
            }
        }
    }
}
