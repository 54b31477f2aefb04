using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The figures of every metric against every key, and of every sweep point. The page only links to their files.</summary>
internal sealed class Gallery(RunReader reader, RunSummary run, CancellationToken cancel)
{
    public const int MaxPoints = 250;

    private const int MaxPointFigures = 300, MaxSweepFigures = 400;

    private readonly SchemeFamily[] _families = SchemeFamily.Of(ResultRow.Of(run.Cases).Select(row => row.Scheme));

    /// <summary>Groups of figures with their titles. Each figure is drawn when it is enumerated.</summary>
    public IEnumerable<(string Title, IEnumerable<Figure> Figures)> Groups()
    {
        if (run.IsPlanAlone)
        {
            yield break;
        }

        Dimension[] columns = run.Contents.Columns;
        Case[] cases = [.. run.Cases.Select(summary => summary.Case.Case)];
        foreach (Dimension key in columns)
        {
            KeyScale scale = new(key, cases);
            Dimension[] others = scale.Others(columns);

            // A swept key with only one value so far still appears in the figures' names.
            Dimension[] held = Array.FindAll(columns, other => other != key && (others.Contains(other) || !other.VariesIn(cases)));
            PointSummary[] slices = PointSummary.Group(held, run.Cases);
            int perSlice = (Measure.OfSchemes.Length * _families.Length) + Measure.OfFronthaul.Length;
            PointSummary[] drawn = scale.Count == 1 ? [] : Selection.Evenly(slices, MaxSweepFigures / columns.Length / perSlice);
            string share = drawn.Length < slices.Length ? $", at {drawn.Length} of {slices.Length} settings of other keys" : "";
            yield return ($"against {key.Name}{share}", drawn.SelectMany(slice => OfSlice(scale, held, slice)));
        }

        string subtitle = Figure.Subtitle(
            run.Contents.Name, run.Points.Length > 1 ? $"all {run.Points.Length} points" : run.Contents.Describe(cases[0]));
        yield return ("SE against fronthaul load", _families.SelectMany(family => AgainstLoad(family, subtitle)));

        int perCase = 1 + run.Cases[0].Case.Schemes.Count(scheme => scheme.Slots[Metrics.UplinkEta] is not null);
        PointSummary[] points = Selection.Evenly(
            Selection.Evenly(run.Points, MaxPoints),
            MaxPointFigures / (2 + (3 * _families.Length) + (perCase * run.Points[0].Cases.Length)));
        yield return (
            $"CDFs, power coefficients and "
                + $"maps{(points.Length < run.Points.Length ? $", at {points.Length} of the {run.Points.Length} points" : "")}",
            points.SelectMany(point => new PointFigures(run.Contents, point).All(reader, cancel)));
    }

    private IEnumerable<Figure> AgainstLoad(SchemeFamily family, string subtitle)
    {
        var load = Measure.LoadOf(run.Cases);
        ResultRow[] rows = TradeOffFigure.RowsFor(load, Measure.Likely, family.RowsIn(run.Cases));
        return (rows.Length == 0 ? [] : Measure.Likely.AxesFor(rows)).Select(y => new Figure(
            $"se-against-load{y.Suffix} {family.Name}",
            new TradeOffFigure(load, Measure.Likely, rows, run.Contents.Dimensions)
                .Draw(new Canvas($"SE against fronthaul load, {family.Name}", subtitle), y)));
    }

    private IEnumerable<Figure> OfSlice(KeyScale scale, Dimension[] held, PointSummary slice)
    {
        string subtitle = Figure.Subtitle(run.Contents.Name, Dimension.Describe(slice.Cases[0].Case.Case, held));
        return
        [
            .. Measure.OfSchemes.SelectMany(
                measure => _families.SelectMany(family => Draw(measure, family.Name, family.RowsIn(slice.Cases)))),
            .. Measure.OfFronthaul.SelectMany(measure => ResultRow.Of(slice.Cases).GroupBy(Facet.Processing.Text)
                .SelectMany(kind => Draw(measure, kind.Key, [.. kind]))),
        ];

        IEnumerable<Figure> Draw(Measure measure, string subject, ResultRow[] rows)
        {
            // A fronthaul metric that is always 0, such as the late share of ideal links, is not drawn.
            ResultRow[] measured = measure.In(rows);
            bool isDrawn = Array.Exists(measured, row => !measure.IsOfFronthaul || measure.Value(row) != 0);
            return (isDrawn ? measure.AxesFor(measured) : []).Select(y => new Figure(
                $"{measure.Column}{y.Suffix} {subject} against {scale.Dimension.Name} {slice.Label}",
                new SweepFigure(
                    scale, measure, Styling.Of(measured, measure.IsOfFronthaul ? [Facet.Architecture] : [Facet.Architecture, Facet.Power])!)
                    .Draw(new Canvas($"{measure.Name}, {subject}", Figure.Subtitle(subtitle, measure.Caption(measured))), y)));
        }
    }
}
