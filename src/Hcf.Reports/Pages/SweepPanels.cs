using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The report's main figures of metrics against one dimension of the sweep.</summary>
internal sealed class SweepPanels(RunSummary run, Question question, KeyScale scale)
{
    private const int MaxMain = 6, MaxFurther = 2, MaxLines = 6;

    /// <summary>If other keys vary too, the colours show those keys, and each architecture gets its own figure.</summary>
    private bool IsSplit => question.Others.Length > 0 && scale.Dimension != Dimension.OfArchitecture;

    private string?[] Architectures => IsSplit ? [.. question.Architectures] : [null];

    public IEnumerable<Figure> Main(Measure measure) => Panels(measure, Architectures.Take(3), MaxMain);

    /// <summary>The SE, also against the load, and each other headline metric that the sweep moves.</summary>
    public IEnumerable<Figure> Further() =>
        (question.Main.Contains(Measure.Likely) && question.Against is null ? [] : Main(Measure.Likely))
            .Concat(!IsSplit && scale.IsOrdered && question.Moves(question.Load) ? AgainstLoad() : [])
            .Concat(question.Headlines.Except([Measure.Likely, .. question.Main]).Where(question.Moves)
                .OrderBy(measure => !measure.IsOfFronthaul)
                .SelectMany(measure => Panels(measure, Architectures.Take(measure.IsOfFronthaul ? 2 : 1), MaxFurther)));

    private IEnumerable<Figure> AgainstLoad() =>
        from subject in Subjects(Measure.Likely, joins: false).Take(MaxFurther)
        let rows = TradeOffFigure.RowsFor(question.Load, Measure.Likely, subject.Rows)
        where rows.Length > 0
        select new Figure(
            $"answer {Measure.Likely.Column} {subject.Name} against {question.Load.Column}",
            new TradeOffFigure(question.Load, Measure.Likely, rows, question.Sweep)
                .Draw(new Canvas($"{Measure.Likely.Name} against load, {subject.Name}", run.Contents.Name)));

    /// <summary>The groups of schemes that share a figure.</summary>
    /// <param name="joins">Whether all schemes of a direction share one if that leaves few lines.</param>
    private IEnumerable<(string Name, ResultRow[] Rows)> Subjects(Measure measure, bool joins)
    {
        if (measure.IsOfFronthaul)
        {
            return [("", question.AllRows)];
        }

        Scheme[] schemes = question.SchemesFor(question.Main.Contains(measure) ? measure : Measure.Likely);
        IEnumerable<Scheme[]> groups = IsSplit ? schemes.Select(scheme => new[] { scheme })
            : joins && schemes.CountBy(scheme => scheme.Link).All(link => link.Value * question.Architectures.Length <= MaxLines)
                ? schemes.GroupBy(scheme => scheme.Link).Select(link => link.ToArray())
            : SchemeFamily.Of(schemes).Select(family => family.Schemes);
        return groups.Select(group => Array.FindAll(question.AllRows, row => group.Contains(row.Scheme)))
            .Select(rows => (SchemeFamily.TitleOf(rows), rows));
    }

    private IEnumerable<Figure> Panels(Measure measure, IEnumerable<string?> architectures, int most) =>
        Subjects(measure, joins: question.Asked.Contains(measure)).Take(Math.Max(2, MaxMain / Architectures.Length))
            .SelectMany(_ => architectures, (subject, architecture) => Panel(measure, subject.Name, architecture, measure.In(subject.Rows)))
            .OfType<Figure>().Take(most);

    /// <param name="all">The rows of all architectures. Their figures get the same y axis, so that they can be compared.</param>
    private Figure? Panel(Measure measure, string subject, string? architecture, ResultRow[] all)
    {
        ResultRow[] rows = Array.FindAll(all, row => (architecture ?? row.Architecture) == row.Architecture);
        Facet schemes = Facet.OfSchemes(measure, rows);
        if (Styling.Fit(rows, question.Others, schemes, scale.Dimension != Dimension.OfArchitecture) is not (Styling styling, string held))
        {
            return null;
        }

        string[] tied =
        [
            .. question.Sweep.Except(question.Others).SelectMany(dimension => dimension.Columns)
                .Where(other => scale.Dimension.Rank(rows[0].Case) is not null && scale.Dimension.Name != Steps.StepName
                    && other.Name != scale.Dimension.Name && other.VariesIn(rows.Select(row => row.Case)))
                .Select(other => Wording.InSentence(other.Label.Name)),
        ];
        Canvas canvas = new(
            Wording.Join(", ", measure.Name, architecture is null ? "" : Architecture.Title(architecture), subject),
            Figure.Subtitle(
                run.Contents.Name, held, measure.Caption(rows), tied.Length > 0 ? $"swept together with {Wording.All(tied)}" : ""));
        Axis? y = !IsSplit ? null : measure.BestAxis(
            all.GroupBy(row => (row.Architecture, Dimension.RawLabel(row.Case, question.Others))).Select(line => line.ToArray()));
        return new Figure(
            $"answer {measure.Column} {subject} {architecture} against {scale.Dimension.Name}",
            new SweepFigure(scale, measure, styling).Draw(canvas, y));
    }
}
