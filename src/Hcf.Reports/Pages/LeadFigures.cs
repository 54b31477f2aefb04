using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Chooses and draws the report's main figures, which show the effect of the keys that the study varies.</summary>
internal sealed class LeadFigures(RunSummary run, Focus focus, IReadOnlyList<SignalSummary> signals)
{
    private const int MaxFigures = 12, MaxOfOneKind = 4, MaxLines = 10;

    public IEnumerable<Figure> Draw() => (run.Plan is { } plan ? OfPlan(plan)
        : Signals().Concat(focus.Scale is { } scale && (scale.IsOrdered || run.Points.Length > 2) ? OfSweep(scale) : OfPoints()))
            .Take(MaxFigures);

    private static Figure[] Panels<T>(IEnumerable<T> panels, Func<T, Figure?> draw, int most = MaxOfOneKind) =>
        [.. panels.Select(draw).OfType<Figure>().Take(most)];

    private static bool Varies(Measure measure, IEnumerable<ResultRow> rows) => rows
        .GroupBy(row => (row.Architecture, row.Fronthaul.Processing), measure.Value)
        .Any(alike => alike.Max() > 1.1 * alike.Min());

    private IEnumerable<Figure> OfPlan(PlanAnswer plan)
    {
        yield return PlanFigure.Draw(plan, run.Cases);
        foreach (CaseSummary chosen in run.Cases.Where(summary => summary.Case == plan.Chosen?.Case))
        {
            PointFigures figures = new(run.Contents, new PointSummary($"{chosen.Case.Case.Architecture} chosen", [chosen]));
            foreach (Figure figure in figures.Families.Take(MaxOfOneKind).Select(figures.Cdf).Concat(figures.Maps))
            {
                yield return figure;
            }
        }
    }

    /// <summary>The figures for one sweep point, or for two points whose values have no order.</summary>
    private IEnumerable<Figure> OfPoints()
    {
        PointFigures[] points = Array.ConvertAll(run.Points, point => new PointFigures(run.Contents, point));
        SchemeFamily[] families = SchemeFamily.Of(focus.Schemes);
        return points.Where(_ => focus.Schemes.Length > 1 || run.Cases.Count > points.Length)
            .SelectMany(point => point.Likely.Index()).OrderBy(each => each.Index).Select(each => each.Item)
            .Concat(families.Take(points.Length > 1 ? 2 : 5)
                .SelectMany(family => points.Where(point => Array.Exists(point.Families, own => own.Name == family.Name))
                    .Select(point => point.Cdf(family))))
            .Concat(points.Zip(run.Points).SelectMany(each => each.Second.Cases
                .OrderBy(summary => Array.IndexOf(focus.Architectures, summary.Case.Case.Architecture))
                .Where(summary => summary.Case.Case.Deployment.Sites.Edges > 0).Take(points.Length > 1 ? 1 : 2).Select(each.First.Map)));
    }

    private IEnumerable<Figure> OfSweep(KeyScale scale)
    {
        // If other keys vary too, the colours show those keys, and each architecture gets its own figure.
        bool isSplit = focus.OtherKeys.Length > 0;
        string?[] architectures = isSplit ? [.. focus.Architectures] : [null];
        ResultRow[] Of(string? architecture, Func<Scheme, bool> has) =>
            Array.FindAll(
                focus.Rows, row => (architecture ?? row.Architecture) == row.Architecture && has(row.Stats.Scheme));
        (string Name, Func<Scheme, bool> Has)[] subjects = isSplit
            ? Array.ConvertAll(focus.Schemes, scheme => (scheme.Name, (Func<Scheme, bool>)(other => other == scheme)))
            : Array.ConvertAll(SchemeFamily.Of(focus.Schemes), family => (family.Title, (Func<Scheme, bool>)family.Has));

        IEnumerable<Figure> figures = Panels(
            subjects.Take(Math.Max(2, 6 / architectures.Length))
                .SelectMany(_ => architectures.Take(3), (subject, architecture) => (subject, architecture)),
            each => Sweep(scale, Measure.Likely, each.subject.Name, each.architecture, Of(each.architecture, each.subject.Has)),
            most: 6);
        Measure load = FronthaulSummary.HasStreams(run.Cases) ? Measure.Busiest : Measure.Payload;
        if (!isSplit && scale.IsOrdered && Varies(load, focus.Rows))
        {
            figures = figures.Concat(
                Panels(
                    subjects.Take(2), subject => Sweep(scale, Measure.Likely, subject.Name, null, Of(null, subject.Has), load)));
        }

        return figures.Concat(Panels(
            new[] { Measure.Missed, Measure.Utilisation, load, Measure.Cost }.Where(measure => Varies(measure, focus.Rows))
                .SelectMany(_ => architectures.Take(2), (measure, architecture) => (measure, architecture)),
            each => Sweep(
                scale, each.measure, "", each.architecture,
                [.. Of(each.architecture, _ => true).DistinctBy(row => (row.Summary.Case, row.Fronthaul.Processing))])))
            .Concat(Panels(
                subjects.Take(2).Where(subject => Of(architectures[0], subject.Has).GroupBy(row => row.Stats.Scheme)
                    .Any(alike => Varies(Measure.Efficiency, alike))),
                subject => Sweep(scale, Measure.Efficiency, subject.Name, architectures[0], Of(architectures[0], subject.Has))));
    }

    private Figure? Sweep(KeyScale scale, Measure measure, string subject, string? architecture, ResultRow[] rows, Measure? xMetric = null)
    {
        rows = Array.FindAll(
            rows, row => measure.Value(row) is not null && (xMetric ?? measure).Value(row) is not null);
        Facet schemes = measure.IsOfFronthaul ? Facet.Processing : Facet.OfSchemes(rows);
        if (ChooseStyling(rows, focus.OtherKeys, schemes) is not (Styling styling, string held))
        {
            return null;
        }

        string[] tied =
        [
            .. run.Contents.SweptKeys.Except([scale.Key, .. focus.OtherKeys])
                .Where(key => rows.DistinctBy(row => row.Case.ValueOf(key)).Count() > 1)
                .Select(key => KeyLabels.InSentence(KeyLabels.Name(key))),
        ];
        string name = measure.Name + (xMetric is null ? "" : " against load");
        Canvas canvas = new(
            string.Join(
                ", ", new[] { name, architecture is null ? "" : Palette.Of(architecture).Text, subject }.Where(part => part.Length > 0)),
            Figure.Subtitle(
                run.Contents.Name, held, measure.Caption(rows),
                tied.Length > 0 ? $"swept together with {Studies.Wording.All(tied)}" : "",
                xMetric is null ? "" : $"labels: {KeyLabels.InSentence(KeyLabels.Name(scale.Key))}"));

        // The architectures' figures for one subject have the same y axis, so that they can be compared.
        Axis? y = architecture is null ? null : measure.BestAxis(focus.Rows
            .Where(row => measure.Value(row) is not null
                && (measure.IsOfFronthaul || row.Stats.Scheme.Equals(rows[0].Stats.Scheme)))
            .GroupBy(row => (row.Architecture, KeyLabels.Describe(row.Case, focus.OtherKeys))).Select(line => line.ToArray()));
        return new Figure(
            $"answer {measure.Column} {subject} {architecture} against {xMetric?.Column ?? scale.Key}",
            new SweepFigure(scale, measure, styling) { XMetric = xMetric }.Draw(canvas, y));
    }

    private Figure[] Signals()
    {
        var measured = signals.ToDictionary(signal => signal.Source);
        return Panels(focus.Rows.Where(row =>
            measured.ContainsKey(row.Stats.Source)).GroupBy(row => row.Stats.Scheme), scheme =>
            ChooseStyling([.. scheme], [.. run.Contents.SweptKeys], Facet.Scheme) is (Styling styling, string held)
                ? SignalFigure.Draw(styling, measured, Figure.Subtitle(run.Contents.Name, held, "one marker for each user"))
                : null);
    }

    /// <summary>Chooses styles for as many keys as one figure can show. The text gives the fixed values of the other keys.</summary>
    private static (Styling, string)? ChooseStyling(ResultRow[] rows, string[] keys, Facet schemes)
    {
        for (int shown = keys.Length; shown >= 0 && rows.Length > 0; shown--)
        {
            // If a key has many values, only a few of them are drawn.
            string held = KeyLabels.Describe(rows[^1].Case, keys[shown..]);
            ResultRow[] kept = Array.FindAll(rows, row => KeyLabels.Describe(row.Case, keys[shown..]) == held);
            if (shown == 1 && Facet.Of(keys[0]) is var facet && facet.ValuesIn(kept) is { Length: > 8 } values)
            {
                string[] few = Selection.Evenly(values, 5);
                kept = Array.FindAll(kept, row => few.Contains(facet.Text(row)));
                held = Figure.Subtitle(held, $"5 of {values.Length} values");
            }

            if (Styling.Of(kept, [.. keys[..shown].Select(Facet.Of), Facet.Architecture, schemes]) is { } styling
                && (styling.Lines.Length <= MaxLines || shown <= 1))
            {
                return (styling, held);
            }
        }

        return null;
    }
}
