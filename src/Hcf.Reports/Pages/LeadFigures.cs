using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Chooses and draws the report's main figures. The first answers the question, and the others show what else changes.</summary>
internal sealed class LeadFigures(RunSummary run, Question question, IReadOnlyList<SignalSummary> signals)
{
    private const int MaxOfOneKind = 4;

    private string Name => run.Contents.Name;

    public IEnumerable<Figure> Draw()
    {
        IEnumerable<Figure> main = question.Main.SelectMany(OfMain);
        return (run.Plan is { } plan ? OfPlan(plan).Concat(question.GoesBeyond(plan.Plan) ? main : [])
            : (question.IsAsked ? main.Concat(Signals()) : Signals().Concat(main)).Concat(Further()))
            .DistinctBy(figure => figure.Name);
    }

    /// <summary>The figures of a sweep. It is null for one sweep point, and for two points whose values have no order.</summary>
    private SweepPanels? Sweep => question.Along is { } scale && (question.IsAlongAsked || scale.IsOrdered || run.Points.Length > 2)
        && !(question.IsByCase && run.Points.Length <= 2)
            ? new(run, question, scale)
            : null;

    private IEnumerable<Figure> OfMain(Measure measure) =>
        question.Against is { } x ? TradeOffs(x, measure)
        : Sweep is { } sweep ? sweep.Main(measure)
        : question.IsAsked || question.AllRows.Length > run.Points.Length ? Comparisons(measure)
        : [];

    private IEnumerable<Figure> Further() => Sweep is not { } sweep ? OfPoints()
        : (question.Others.Length > 0 && question.Moves(question.Load) ? TradeOffs(question.Load, Measure.Likely) : [])
            .Concat(sweep.Further());

    private IEnumerable<Figure> TradeOffs(Measure x, Measure y) =>
        from rows in TradeOffFigure.Contests(x, y, question.Rows)
        let subject = x.IsOfFronthaul && y.IsOfFronthaul ? "" : SchemeFamily.TitleOf(rows)
        select new Figure(
            $"answer {y.Column} {subject} against {x.Column}",
            new TradeOffFigure(x, y, rows, question.Sweep).Draw(new Canvas(
                Wording.Join(", ", $"{y.Name} against {x.Noun}", subject),
                Figure.Subtitle([Name, .. new[] { y.Caption(rows), x.Caption(rows) }.Distinct()]),
                Width: 600)));

    /// <summary>Each point's linear figure, followed by the logarithmic ones.</summary>
    private IEnumerable<Figure> Comparisons(Measure measure) =>
        run.Points.SelectMany(point => new PointFigures(run.Contents, point).Comparison(measure).Index())
            .OrderBy(each => each.Index).Select(each => each.Item);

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

    private IEnumerable<Figure> OfPoints()
    {
        PointFigures[] points = Array.ConvertAll(run.Points, point => new PointFigures(run.Contents, point));
        return (question.AllRows.Length > points.Length ? Comparisons(Measure.Likely) : [])
            .Concat(SchemeFamily.Of(question.SchemesFor(Measure.Likely)).Take(points.Length > 1 ? 2 : 5)
                .SelectMany(family => points.Where(point => Array.Exists(point.Families, own => own.Name == family.Name))
                    .Select(point => point.Cdf(family))))
            .Concat(points.Zip(run.Points).SelectMany(each => each.Second.Cases
                .OrderBy(summary => summary.Case.Case.Architecture switch { Architecture.Custom => 0, Architecture.Hcf => 1, _ => 2 })
                .Where(summary => summary.Case.Case.Deployment.Sites.Edges > 0).Take(points.Length > 1 ? 1 : 2).Select(each.First.Map)));
    }

    private IEnumerable<Figure> Signals()
    {
        var measured = signals.ToDictionary(signal => signal.Source);
        return question.AllRows.Where(row => measured.ContainsKey(row.Stats.Source)).GroupBy(row => row.Scheme)
            .OrderBy(scheme => PublishedFormula.IsIn(scheme.Key))
            .Select(scheme => Styling.Fit([.. scheme], question.Sweep, Facet.Scheme) is (Styling styling, string held)
                ? SignalFigure.Draw(styling, measured, Figure.Subtitle(Name, held, "one marker for each user"))
                : null)
            .OfType<Figure>().Take(MaxOfOneKind);
    }
}
