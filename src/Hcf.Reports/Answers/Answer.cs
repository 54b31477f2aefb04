using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The paragraphs at the start of a report. They answer the question first, and then say what else the sweep moves.</summary>
internal sealed class Answer(RunSummary run, Question question, IReadOnlyList<SignalSummary> signals)
{
    private const int MaxAgreements = 4;

    private readonly Thresholds _thresholds = new(question);

    /// <summary>The designs whose cost to the weakest users has been stated.</summary>
    private readonly HashSet<StoredScheme> _weighed = [];

    /// <summary>The axis of the link rate, if the study sweeps it.</summary>
    private readonly KeyScale? _rate = Array.Find(question.Sweep, each => each.Name == FronthaulKeys.LinkRate.Name) is { } rate
        ? new(rate, question.Rows.Select(row => row.Case))
        : null;

    /// <summary>Whether the comparison of the architectures is part of the main answer.</summary>
    private bool RivalsLead => question is { IsByCase: true, Against: null } && question.Main.Contains(Measure.Likely);

    public IEnumerable<string> Paragraphs()
    {
        IEnumerable<string> main = question.Main.SelectMany(OfMain).Append(SetAside());
        IEnumerable<string> checks = signals.GroupBy(signal => signal.Source.Scheme)
            .OrderBy(scheme => PublishedFormula.IsIn(scheme.Key)).Take(MaxAgreements).Select(Agreement).Append(LinkRate());
        IEnumerable<string> paragraphs =
            run.Plan is { } plan ? PlanText.Paragraphs(plan, run.Cases).Concat(question.GoesBeyond(plan.Plan) ? main : []) :
            [
                .. question.IsAsked ? main.Concat(checks) : checks.Concat(main),
                .. RivalsLead ? [] : question.LinesOf(Measure.Likely).Select(OfRivals),
                .. question.IsAsked || question.IsByCase ? [] : OfMoved(),
            ];
        return paragraphs.Where(text => text.Length > 0).Distinct();
    }

    private static string Paragraph(params string[] sentences) => Wording.Join(" ", sentences);

    private static string Prices(Measure measure, ResultRow[] rows) =>
        measure == Measure.Cost ? PriceNote.Sentence(rows.Select(row => row.Case)) : "";

    private Ranking Rank(Measure measure, ResultRow[] rows) => new(question, measure, rows);

    private IEnumerable<string> OfMain(Measure measure)
    {
        if (question.Against is { } x)
        {
            (Ranking Ranking, ResultRow[] Rows)[] contests =
                [.. TradeOffFigure.Contests(x, measure, question.Rows).Select(rows => (Rank(measure, rows), rows))];
            return contests.Where(each => each.Rows.Length > 1).Select(each => _thresholds.NearBest(each.Ranking, x, measure, each.Rows))
                .Concat(contests.Select(each => Paragraph(
                    each.Ranking.Sentences(withRest: false),
                    each.Ranking.IsFlat && each.Rows.Length > 1 ? "" : $"There, the {x.Noun} is {x.Amount(each.Ranking.Best)}.")))
                .Append(Paragraph(Prices(x, question.Rows), Prices(measure, question.Rows)));
        }

        if (question.IsByCase)
        {
            return TradeOffFigure.Contests(measure, measure, question.Rows).Select(rows => BestCase(measure, rows));
        }

        ResultRow[][] lines = question.LinesOf(measure);
        return lines.Select(line => OverSweep(measure, line)).Concat(lines.Select(line => AtBestPoint(measure, line)));
    }

    private string BestCase(Measure measure, ResultRow[] rows)
    {
        Ranking ranking = Rank(measure, rows);
        string rivals = measure != Measure.Likely ? ""
            : OfRivals(question.LinesOf(measure).First(line => line[0].Scheme.Link == rows[0].Scheme.Link));
        return Paragraph(
            ranking.Sentences(withRest: rivals.Length == 0), rivals, WeakestUsers(measure, ranking, rows), Prices(measure, rows));
    }

    private string OverSweep(Measure measure, ResultRow[] line)
    {
        Ranking ranking = Rank(measure, line);
        return measure.IsOfPackets && question.Along is { IsOrdered: true } scale && measure.Value(ranking.Best) == 0 && !ranking.IsFlat
            ? Paragraph(_thresholds.WithoutPackets(scale, measure), measure == Measure.Congested ? RandomLoss() : "")
            : Paragraph(
                ranking.Sentences(), _thresholds.Plateau(ranking, line), WeakestUsers(measure, ranking, line), Prices(measure, line));
    }

    /// <summary>Compares the schemes and architectures at a line's best point, but leaves the architectures' SE to the rivals.</summary>
    private string AtBestPoint(Measure measure, ResultRow[] line)
    {
        ResultRow best = line.MaxBy(measure.Score)!;
        string point = run.Contents.LabelOf(best.Case);
        ResultRow[] rows = measure.In(question.Rows.Where(row => (measure.IsOfFronthaul || row.Scheme.Link == best.Scheme.Link)
            && (measure != Measure.Likely || row.Architecture == best.Architecture) && run.Contents.LabelOf(row.Case) == point));
        return rows.Length > 1 && !measure.IsOfPackets ? Rank(measure, rows).Sentences() : "";
    }

    /// <summary>What the best design in another metric costs the weakest users.</summary>
    private string WeakestUsers(Measure measure, Ranking ranking, ResultRow[] rows)
    {
        ResultRow best = ranking.Best;
        Ranking se = Rank(Measure.Likely, Array.FindAll(rows, row => !measure.IsOfFronthaul || row.Scheme == best.Scheme));
        return measure.ComparedAs == Measure.Likely.Column || ranking.IsFlat || se.Ties(best)
            || (!question.Main.Contains(measure) && (se.IsNearBest(best) || !_weighed.Add(best.Stats.Source))) ? ""
            : $"{Wording.Capitalised(se.Words.Where(best))}, the weakest users get less: the 95%-likely SE"
                + $"{(measure.IsOfFronthaul ? $" under {best.Scheme}" : "")} is {Measure.Likely.Amount(best)}, "
                + $"against {Measure.Likely.Brief(se.Best)} {se.Words.Where(se.Best)}.";
    }

    private string OfRivals(ResultRow[] line) => Paragraph([.. new Rivals(question).Of(line)]);

    /// <summary>Describes the SE and each other headline metric that the sweep moves, and names the remaining ones that it moves.</summary>
    private IEnumerable<string> OfMoved()
    {
        (Measure Measure, ResultRow[] Line)[] moved =
        [
            .. from measure in question.Headlines.Union([.. Measure.OfSchemes, .. Measure.OfFronthaul]).Except(question.Main)
               let line = measure == Measure.Likely ? question.LinesOf(measure)[0] : question.MovedLine(measure)
               where line is not null
               select (measure, line),
        ];

        // The sentence on the link rate has already described the packets.
        bool IsDescribed(Measure measure) => question.Headlines.Contains(measure) && !(measure.IsOfPackets && _rate is not null);
        string[] named = [.. moved.Where(each => !IsDescribed(each.Measure)).Select(each => each.Measure.Noun)];
        return moved.Where(each => IsDescribed(each.Measure)).Select(each => OverSweep(each.Measure, each.Line))
            .Append(named.Length == 0 ? "" : $"The sweep also changes the {Wording.All(named, most: 12)} by more than 10%.");
    }

    /// <summary>A rate is judged by the packets that it delays or drops. Older folders with random loss know only the late ones.</summary>
    private string LinkRate() => _rate is null ? ""
        : Paragraph(
            _thresholds.WithoutPackets(_rate, question.Rows.All(Measure.Congested.Has) ? Measure.Congested : Measure.Late), RandomLoss());

    private string RandomLoss() => question.Rows.Select(row => 100 * row.Case.Fronthaul.Loss).ToArray() is var losses && losses.Max() > 0
        ? $"Apart from that, each link loses {Wording.Range(losses, Digits.Short)}% of its packets at random, at any rate (fronthaul.loss)."
        : "";

    private string SetAside()
    {
        string[] schemes = [.. question.AllRows.Select(row => row.Scheme.Name).Except(question.Rows.Select(row => row.Scheme.Name))];
        return schemes.Length == 0 ? ""
            : $"These comparisons set aside {Wording.All(schemes)}, because the paper's formula for maximum ratio overestimates the SINR. "
                + "The tables include those results.";
    }

    private string Agreement(IGrouping<Scheme, SignalSummary> scheme)
    {
        SignalSummary low = scheme.MinBy(each => each.MedianRatio)!;
        SignalSummary high = scheme.MaxBy(each => each.MedianRatio)!;
        SignalSummary worst = low.MedianRatio * high.MedianRatio < 1 ? low : high;
        return $"Under {scheme.Key}, the median user's measured error power is "
            + $"{Wording.Range([low.MedianRatio, high.MedianRatio], Digits.Three)} times the predicted one."
            + (Math.Abs(Math.Log(worst.MedianRatio)) > 0.05 && run.Points.Length > 1
                ? $" The deviation is largest with {run.Contents.Describe(worst.Source.Part.Case)}."
                : "");
    }
}
