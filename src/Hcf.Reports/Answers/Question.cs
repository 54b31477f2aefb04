using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>What a report must answer: the study's <c>[report]</c>, completed by a guess. The sentences and figures follow it.</summary>
internal sealed class Question
{
    /// <summary>The sweep moves a metric if its highest value is this many times its lowest.</summary>
    private const double Movement = 1.1;

    public Question(RunSummary run)
    {
        Test = run.Test;
        AllRows = ResultRow.Of(run.Cases);
        Case[] cases = [.. run.Cases.Select(summary => summary.Case.Case)];
        Architectures =
        [
            .. cases.Select(each => each.Architecture).Distinct().OrderBy(name =>
                Array.IndexOf([Architecture.Custom, Architecture.Hcf, Architecture.HcfHalf, Architecture.Cf, Architecture.Cellular], name)),
        ];
        Sweep = Array.FindAll(run.Contents.Dimensions, dimension => dimension.VariesIn(cases));
        Rows = PublishedFormula.SetAside(AllRows);

        string? x = run.Contents.Study.ReportX;
        Asked = [.. run.Contents.Study.ReportY.Select(Measure.Find).OfType<Measure>().Where(each => Array.Exists(Rows, each.Has))];
        Against = Measure.Find(x) is { } column && Array.Exists(Rows, column.Has) ? column : null;
        IsByCase = Sweep.Length == 0 || x == Dimension.CaseName || x == Dimension.OfArchitecture.Name;
        Dimension? named = x is null || Measure.Find(x) is not null ? null : DimensionNamed(x, run.Contents, cases);
        IsAlongAsked = named is not null && named.VariesIn(cases) && !(IsByCase && run.Points.Length <= 2);
        Along = IsAlongAsked ? new KeyScale(named!, cases) : KeyScale.Choose(Sweep, cases);
        Others = Along?.Others(Sweep) ?? [];

        Load = Measure.LoadOf(run.Cases);
        Headlines = [.. Measure.OfSchemes.Concat([Measure.Missed, Load, .. Measure.OfFronthaul])
            .Where(each => each.Prominence == Prominence.Headline || each == Load).Distinct()];
        Main = Asked.Length > 0 ? Asked
            : IsByCase || Against is not null || LinesOf(Measure.Likely).Any(line => Moves(Measure.Likely, line)) ? [Measure.Likely]
            : [Array.Find(Headlines, each => MovedLine(each) is not null) ?? Measure.Likely];
    }

    public PairedTest Test { get; }

    public ResultRow[] AllRows { get; }

    /// <summary>The rows that may be named as the best. See <see cref="PublishedFormula"/>.</summary>
    public ResultRow[] Rows { get; }

    /// <summary>The architectures. The first is the subject of the sentences, and the others are its rivals.</summary>
    public string[] Architectures { get; }

    /// <summary>The dimensions of the sweep that have several values.</summary>
    public Dimension[] Sweep { get; }

    /// <summary>The metrics of <c>report.y</c> that have values.</summary>
    public Measure[] Asked { get; }

    /// <summary>The asked metrics. Without any, it is the 95%-likely SE. If that is flat, it is a headline metric that moves.</summary>
    public Measure[] Main { get; }

    /// <summary>Whether the study names a column.</summary>
    public bool IsAsked => Asked.Length > 0 || Against is not null;

    /// <summary>The metrics that the report also describes, if the sweep moves them.</summary>
    public Measure[] Headlines { get; }

    public Measure Load { get; }

    /// <summary>The metric on the x axis, if the study asks for a trade-off.</summary>
    public Measure? Against { get; }

    /// <summary>Whether the question is which case and scheme is best, and not how a metric changes over the sweep.</summary>
    public bool IsByCase { get; }

    /// <summary>The dimension on the x axis, or null without a sweep.</summary>
    public KeyScale? Along { get; }

    public bool IsAlongAsked { get; }

    /// <summary>The dimensions that vary independently of <see cref="Along"/>.</summary>
    public Dimension[] Others { get; }

    /// <summary>The dimension for a name from <see cref="AskedColumns.OfX"/> that is not a column.</summary>
    /// <remarks>Cases are told apart by their one varying dimension if they have one, and otherwise by their numbers.</remarks>
    public static Dimension DimensionNamed(string name, RunContents run, Case[] cases) =>
        Array.Find([Dimension.OfArchitecture, .. run.Dimensions], dimension => dimension.Name == name)
        ?? run.Dimensions.OfType<Steps>().FirstOrDefault(steps => name == Steps.StepName || steps.Keys.Any(key => key.Name == name))
            ?.Along(name, cases)
        ?? Array.FindAll(run.Dimensions, dimension => dimension.VariesIn(cases)) switch
        {
            [] => Dimension.OfArchitecture,
            [Dimension only] => only,
            _ => run.CaseNumbers(),
        };

    /// <summary>Whether the estimates of a metric move in any architecture and scheme. This is enough for a figure.</summary>
    public bool Moves(Measure measure) =>
        Rows.Where(measure.Has).GroupBy(row => (row.Architecture, row.Scheme)).Any(line => Moves(measure, line));

    /// <summary>The first of <see cref="LinesOf"/> in which the sweep moves a metric by more than a tie, or null.</summary>
    public ResultRow[]? MovedLine(Measure measure) => Array.Find(
        LinesOf(measure), line => Moves(measure, line) && !Tie(measure, line.MaxBy(measure.Value)!, line.MinBy(measure.Value)!));

    /// <summary>Two values that read the same also tie.</summary>
    public bool Tie(Measure measure, ResultRow first, ResultRow second) =>
        measure.Text(first) == measure.Text(second) || !Test.Differ(first, second, measure.Value, measure.ComparedAs);

    /// <summary>Whether the study asks for more than a plan's own answer and figure show.</summary>
    public bool GoesBeyond(Plan plan) => (IsAsked || IsAlongAsked)
        && !(Against?.Column == plan.Minimise && Main is [var only] && only.ComparedAs == Measure.Likely.Column);

    /// <summary>For each direction, the rows of the one architecture and scheme that the sentences on a metric are about.</summary>
    /// <remarks>
    /// A line that the sweep changes comes before one that it does not change, such as the baseline of an own rule. The fronthaul is the
    /// same in both directions, so it has only the line of the scheme with the highest SE.
    /// </remarks>
    public ResultRow[][] LinesOf(Measure measure) =>
    [
        .. Rows.Where(measure.Has).GroupBy(row => (row.Architecture, row.Scheme))
            .OrderBy(line => (
                line.Min(measure.Value) == line.Max(measure.Value),
                Array.IndexOf(Architectures, line.Key.Architecture),
                -line.Max((measure.IsOfFronthaul ? Measure.Likely : measure).Score)))
            .DistinctBy(line => measure.IsOfFronthaul ? default : line.Key.Scheme.Link)
            .OrderBy(line => line.Key.Scheme.Link == Link.Uplink).Select(line => line.ToArray()),
    ];

    /// <summary>The schemes of <see cref="LinesOf"/>, followed by the other schemes from the highest SE to the lowest.</summary>
    public Scheme[] SchemesFor(Measure measure) =>
    [
        .. LinesOf(measure).Select(line => line[0].Scheme).Union(AllRows.GroupBy(row => row.Scheme)
            .OrderBy(scheme => (PublishedFormula.IsIn(scheme.Key), -scheme.Average(Measure.Likely.Score)))
            .Select(scheme => scheme.Key)),
    ];

    private static bool Moves(Measure measure, IEnumerable<ResultRow> line) => line.Max(measure.Value) > Movement * line.Min(measure.Value);
}
