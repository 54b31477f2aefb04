namespace Hcf.Cluster;

/// <summary>The epochs that wait for a lease, in the order of their rounds, and within a round in the order of their cases.</summary>
/// <remarks>
/// The first round gives every case a rough result. Each later one takes all cases to the next power of 4, so that a worker changes its
/// case only a few times more than if they ran one after another.
/// </remarks>
internal sealed class Backlog(IReadOnlyList<CaseWork> cases, double firstRoundSeconds)
{
    private const int Growth = 4;

    private readonly SortedSet<(long Round, int Part)> _order = [];
    private readonly (long Round, int Waiting)[] _filed = new (long, int)[cases.Count];
    private readonly HashSet<int> _unsettled = [];

    /// <summary>The epochs of all parts that are needed and on no lease.</summary>
    public long Waiting { get; private set; }

    /// <summary>The part whose turn it is; null if nothing waits.</summary>
    public CaseWork? Next => _order.Count > 0 ? cases[_order.Min.Part] : null;

    public bool IsSettled => _unsettled.Count == 0;

    /// <summary>The epochs from a part's first waiting one to the end of their round.</summary>
    public int LeftInRound(CaseWork @case) => RoundOf(@case).End - @case.Next;

    /// <summary>Must follow every change of a part.</summary>
    public void Refile(CaseWork @case)
    {
        (long round, int waiting) = _filed[@case.Part];
        _order.Remove((round, @case.Part));
        if (@case.Waiting > 0)
        {
            _order.Add((round = RoundOf(@case).Round, @case.Part));
        }

        Waiting += @case.Waiting - waiting;
        _filed[@case.Part] = (round, @case.Waiting);
        _ = @case.IsSettled ? _unsettled.Remove(@case.Part) : _unsettled.Add(@case.Part);
    }

    /// <summary>A round is called by its power of 4, and the first by 0. One that would not double a case joins the one before.</summary>
    private (long Round, int End) RoundOf(CaseWork @case)
    {
        long round = 0;
        long end = (long)Math.Clamp(Math.Ceiling(firstRoundSeconds / @case.PredictedSeconds), 1, int.MaxValue);
        for (long power = Growth; end <= @case.Next && 2 * end <= @case.Goal; power *= Growth)
        {
            (round, end) = power >= 2 * end ? (power, power) : (round, end);
        }

        return (round, 2 * end > @case.Goal ? @case.Goal : (int)end);
    }
}
