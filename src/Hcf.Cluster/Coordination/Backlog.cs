namespace Hcf.Cluster;

/// <summary>The epochs that wait for a lease, ordered by round and then by case.</summary>
/// <remarks>
/// The first round gives every case a rough result. Each later round raises the epochs of every case to the next power of 4. A worker
/// therefore changes its case only a few times more often than if the cases ran one after another.
/// </remarks>
internal sealed class Backlog(IReadOnlyList<CaseWork> cases, double firstRoundSeconds)
{
    private const int Growth = 4;

    private readonly SortedSet<(long Round, int Part)> _order = [], _orderWithoutCode = [];
    private readonly (long Round, int Waiting)[] _entries = new (long, int)[cases.Count];
    private readonly HashSet<int> _unsettled = [];

    /// <summary>The number of needed epochs that are in no lease, over all parts.</summary>
    public long Waiting { get; private set; }

    public bool IsSettled => _unsettled.Count == 0;

    /// <summary>The part that gets the next lease on a node with this memory, or null if no such part waits.</summary>
    public CaseWork? Next(double memoryBytes, bool allowsCode)
    {
        foreach ((_, int part) in allowsCode ? _order : _orderWithoutCode)
        {
            if (cases[part].WorkerBytes <= memoryBytes)
            {
                return cases[part];
            }
        }

        return null;
    }

    /// <summary>The number of epochs from a part's first waiting epoch to the end of its round.</summary>
    public int LeftInRound(CaseWork @case) => RoundOf(@case).End - @case.Next;

    /// <summary>Updates a part's position in the order. Call this after every change of the part.</summary>
    public void Update(CaseWork @case)
    {
        (long round, int waiting) = _entries[@case.Part];
        _order.Remove((round, @case.Part));
        _orderWithoutCode.Remove((round, @case.Part));
        if (@case.Waiting > 0)
        {
            round = RoundOf(@case).Round;
            _order.Add((round, @case.Part));
            _orderWithoutCode.UnionWith(@case.NeedsCode ? [] : [(round, @case.Part)]);
        }

        Waiting += @case.Waiting - waiting;
        _entries[@case.Part] = (round, @case.Waiting);
        _ = @case.IsSettled ? _unsettled.Remove(@case.Part) : _unsettled.Add(@case.Part);
    }

    /// <summary>The round of a part's first waiting epoch. A round is identified by its power of 4, and the first round by 0.</summary>
    /// <remarks>A round that would not double the part's epochs is merged with the round before it.</remarks>
    private (long Round, int End) RoundOf(CaseWork @case)
    {
        long round = 0;
        long end = (long)Math.Clamp(Math.Ceiling(firstRoundSeconds / @case.PredictedSeconds), 1, int.MaxValue);
        for (long power = Growth; end <= @case.Next && 2 * end <= @case.Goal; power *= Growth)
        {
            if (power >= 2 * end)
            {
                round = power;
                end = power;
            }
        }

        return (round, 2 * end > @case.Goal ? @case.Goal : (int)end);
    }
}
