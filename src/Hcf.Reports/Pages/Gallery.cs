using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The figures of every metric against every key, and of every sweep point. The page only links to their files.</summary>
internal sealed class Gallery(RunReader reader, RunSummary run, CancellationToken cancel)
{
    public const int MaxPoints = 250;

    private const int MaxPointFigures = 300, MaxSweepFigures = 400;

    private readonly SchemeFamily[] _families = SchemeFamily.Of(ResultRow.Of(run.Cases).Select(row => row.Stats.Scheme));

    /// <summary>Groups of figures with their titles. Each figure is drawn when it is enumerated.</summary>
    public IEnumerable<(string Title, IEnumerable<Figure> Figures)> Groups()
    {
        if (run.IsPlanAlone)
        {
            yield break;
        }

        foreach (string key in run.Contents.SweptKeys)
        {
            KeyScale scale = new(key, run.Cases.Select(summary => summary.Case.Case));
            string[] others = scale.Others(run.Contents.SweptKeys, run.Cases.Select(summary => summary.Case.Case));

            // A swept key with only one value so far still appears in the figures' names.
            string[] held = [.. run.Contents.SweptKeys.Where(other => other != key && (others.Contains(other) || IsConstant(other)))];
            PointSummary[] slices = PointSummary.Group(held, run.Cases);
            int perSlice = (Measure.OfSchemes.Length * _families.Length) + Measure.OfFronthaul.Length;
            PointSummary[] drawn =
                scale.Count == 1 ? [] : Selection.Evenly(slices, MaxSweepFigures / run.Contents.SweptKeys.Count / perSlice);
            yield return (
                $"against {key}{(drawn.Length < slices.Length ? $", at {drawn.Length} of {slices.Length} settings of other keys" : "")}",
                drawn.SelectMany(slice => OfSlice(scale, held, slice)));
        }

        string subtitle = Figure.Subtitle(
            run.Contents.Name,
            run.Points.Length > 1 ? $"all {run.Points.Length} points" : KeyLabels.Describe(run.Cases[0].Case.Case, run.Contents.SweptKeys));
        yield return ("SE against fronthaul load",
            _families.SelectMany(family => LoadFigure.Draw(family, subtitle, ResultRow.Of(run.Cases, family))));

        int perCase = 1 + run.Cases[0].Case.Schemes.Count(scheme => scheme.Slots[Metrics.UplinkEta] is not null);
        PointSummary[] points = Selection.Evenly(
            Selection.Evenly(run.Points, MaxPoints),
            MaxPointFigures / (2 + (3 * _families.Length) + (perCase * run.Points[0].Cases.Length)));
        yield return (
            $"CDFs, power coefficients and "
                + $"maps{(points.Length < run.Points.Length ? $", at {points.Length} of the {run.Points.Length} points" : "")}",
            points.SelectMany(point => new PointFigures(run.Contents, point).All(reader, cancel)));
    }

    private bool IsConstant(string key) => run.Cases.DistinctBy(summary => summary.Case.Case.ValueOf(key)).Count() == 1;

    private IEnumerable<Figure> OfSlice(KeyScale scale, string[] held, PointSummary slice)
    {
        string subtitle = Figure.Subtitle(run.Contents.Name, KeyLabels.Describe(slice.Cases[0].Case.Case, held));
        return
        [
            .. Measure.OfSchemes.SelectMany(
                measure => _families.SelectMany(family => Draw(measure, family.Name, ResultRow.Of(slice.Cases, family)))),
            .. Measure.OfFronthaul.SelectMany(measure => ResultRow.Of(slice.Cases).GroupBy(Facet.Processing.Text)
                .SelectMany(kind => Draw(measure, kind.Key, [.. kind.DistinctBy(row => row.Summary.Case)]))),
        ];

        IEnumerable<Figure> Draw(Measure measure, string subject, ResultRow[] rows)
        {
            // A fronthaul metric that is always 0, such as the late share of ideal links, is not drawn.
            ResultRow[] measured = Array.FindAll(rows, row => measure.Value(row) is { } value && double.IsFinite(value));
            bool isDrawn = Array.Exists(measured, row => !measure.IsOfFronthaul || measure.Value(row) != 0);
            return (isDrawn ? measure.AxesFor(measured) : []).Select(y => new Figure(
                $"{measure.Column}{y.Suffix} {subject} against {scale.Key} {slice.Label}",
                new SweepFigure(
                    scale, measure, Styling.Of(measured, measure.IsOfFronthaul ? [Facet.Architecture] : [Facet.Architecture, Facet.Power])!)
                    .Draw(new Canvas($"{measure.Name}, {subject}", Figure.Subtitle(subtitle, measure.Caption(measured))), y)));
        }
    }
}
