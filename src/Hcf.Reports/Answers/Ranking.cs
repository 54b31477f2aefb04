using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Orders rows by one metric, and says which is best. It names no winner that ties with another row.</summary>
internal sealed class Ranking
{
    /// <summary>A value within this share of the best value counts as nearly as good. The sentences state this number.</summary>
    private const double Margin = 0.05;

    /// <summary>The best row is tested against this many of the next best, because each test reads the epochs again.</summary>
    private const int MaxTested = 16;

    private const int MaxListed = 3;

    private readonly Measure _measure;
    private readonly Question _question;
    private readonly ResultRow[] _ordered;
    private bool? _isFlat;

    public Ranking(Question question, Measure measure, ResultRow[] rows)
    {
        _measure = measure;
        _question = question;
        _ordered = [.. rows.OrderByDescending(measure.Score)];
        Words = new(question, measure, rows);
    }

    public Contrast Words { get; }

    public ResultRow Best => _ordered[0];

    /// <summary>Whether even the best and the worst row tie.</summary>
    public bool IsFlat => _isFlat ??= Ties(_ordered[^1]);

    public bool Ties(ResultRow row) => _question.Tie(_measure, Best, row);

    public bool IsNearBest(ResultRow row) => _measure.Score(Best) - _measure.Score(row) <= Margin * Math.Abs(_measure.Score(Best));

    /// <param name="withRest">Whether a second sentence gives the values of the other rows, or of the worst row if they are many.</param>
    public string Sentences(bool withRest = true)
    {
        string subject = Words.Subject;
        string best = _measure.Amount(Best);
        ResultRow worst = _ordered[^1];
        if (IsFlat)
        {
            return _ordered.Length == 1 ? $"{subject} is {best}."
                : _measure.Text(worst) != _measure.Text(Best)
                    ? $"{subject} lies between {Wording.All(new[] { worst, Best }.OrderBy(_measure.Value).Select(_measure.Amount))}, "
                        + "which is a tie."
                : Words.IsSimple && _ordered.Length <= MaxListed ? $"{subject} is {best} {Wording.All(_ordered.Select(Words.Where))}."
                : $"{subject} is {best} in all {_ordered.Length} designs.";
        }

        ResultRow[] ties = [.. _ordered.Skip(1).Take(MaxTested).Where(Ties).Take(MaxListed + 1)];
        bool lists = Words.IsSimple && ties.Length <= MaxListed;
        string first = ties.Length == 0 ? $"{subject} is {(_measure.IsHigherBetter ? "highest" : "lowest")} {Words.Where(Best)}, at {best}."
            : $"{subject} {(_measure.IsHigherBetter ? "reaches" : "comes down to")} {best} {Words.Where(Best)}, "
                + $"in a tie with {(lists ? Wording.All(ties.Select(row => Words.Where(row).Split(' ', 2)[1])) : "other designs")}.";
        ResultRow[] rest = [.. _ordered.Skip(1).Except(ties)];
        return !withRest ? first
            : lists && rest.Length <= MaxListed
                ? $"{first} It is {Wording.All(rest.Select(row => $"{_measure.Brief(row)} {Words.Where(row)}"))}."
            : $"{first} It {(_measure.IsHigherBetter ? "falls" : "rises")} to {_measure.Brief(worst)} {Words.Where(worst)}.";
    }
}
