using Hcf.Results;

namespace Hcf.Reports;

/// <summary>The SE or rate of each tested design against the plan's objective, with the target and the Pareto front.</summary>
internal static class PlanFigure
{
    private const int MaxLabels = 14;

    private static readonly Style Target = new(Style.Black, "5 3", Width: 1.2);

    private static readonly (Verdict Verdict, LegendEntry Entry)[] Verdicts =
    [
        (Verdict.Misses, new("misses", new Style(Style.Grey, null, Shape.Circle, IsFilled: false) { Size = 3.2 })),
        (Verdict.Undecided, new("undecided", new Style("#E69F00", null, Shape.Diamond) { Size = 4.5 })),
        (Verdict.Chosen, new("chosen", new Style("#009E73", null, Shape.Square) { Size = 6 })),
    ];

    public static Figure Draw(PlanAnswer answer, IReadOnlyList<CaseSummary> cases)
    {
        Plan plan = answer.Plan;
        Measure xMetric = Measure.Find(plan.Minimise)!;
        Measure yMetric = plan.IsMbps ? Measure.LikelyRate : Measure.Likely;
        Point[] points =
        [
            .. answer.Designs.Join(cases, design => design.Case, summary => summary.Case, (design, summary) => (design, summary))
                .Where(each => each.design.Verdict != Verdict.NotNeeded && answer.Weakest(each.summary) is not null)
                .Select(each => (each.design, row: new ResultRow(each.summary, answer.Weakest(each.summary)!)))
                .Select(each => new Point(
                    each.design, plan.Objective(each.design.Design), yMetric.Value(each.row)!.Value, yMetric.IntervalOf(each.row)!)),
        ];
        Point[] front = ParetoFront.Of(points, point => (-point.X, point.Y));
        Extent xs = new(), ys = new();
        xs.Add([0, .. points.Select(point => 1.04 * point.X)]);
        ys.Add([1.08 * plan.Target, .. points.Select(point => point.Y), .. front.Select(point => point.Bar.High)]);
        Chart chart = new(
            new Canvas(
                $"{yMetric.Name} against {xMetric.Noun}",
                Figure.Subtitle(answer.Run.Name, Subject(answer), xMetric.Caption(ResultRow.Of(cases))), 640, 320),
            Axis.Linear(xMetric.Title, 0, xs.High),
            Axis.Linear(yMetric.Title, 0, ys.High),
            [
                [.. Verdicts.Where(kind => Array.Exists(points, point => point.Design.Verdict == kind.Verdict)).Select(kind => kind.Entry)],
                [new("target", Target), ParetoFront.Entry],
                Array.Exists(front, point => point.Bar.High > point.Bar.Low) ? [Palette.Interval] : [],
            ]);
        chart.Plot([0, double.MaxValue], [plan.Target, plan.Target], Target);
        ParetoFront.Draw(chart, Array.ConvertAll(front, point => (point.X, point.Y)));
        Array.ForEach(front, point => chart.Plot([point.X, point.X], [point.Bar.Low, point.Bar.High], Palette.Interval.Style));
        foreach (Point point in points.OrderByDescending(point => point.Design.Verdict == Verdict.Misses))
        {
            chart.Plot([point.X], [point.Y],
                Array.Find(Verdicts, kind => kind.Verdict == point.Design.Verdict).Entry?.Style ?? Verdicts[0].Entry.Style);
        }

        foreach (Point point in points.Where(point => point.Design.Verdict == Verdict.Chosen)
            .Union(Enumerable.Reverse(front)).Take(MaxLabels))
        {
            chart.Label(point.X, point.Y, $"case {point.Design.Case.Number}");
        }

        return new Figure($"plan {yMetric.Column} against {xMetric.Column}", chart.ToSvg());
    }

    private static string Subject(PlanAnswer answer) =>
        $"{(answer.Run.Schemes is [string only] ? only : "each design's weakest scheme")} · designs that were not needed are not drawn";

    private sealed record Point(JudgedDesign Design, double X, double Y, Interval Bar);
}
