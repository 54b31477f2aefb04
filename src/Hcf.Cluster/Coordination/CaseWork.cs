using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>An epoch that failed every time.</summary>
internal sealed record FailedEpoch(int Case, int Epoch, string Reason);

/// <summary>Which epochs of one part of a case are still to be computed, and which of those are out on a lease.</summary>
/// <param name="part">Its place among the run's parts.</param>
/// <param name="width">The doubles in one epoch's row.</param>
/// <param name="predictedSeconds">What an epoch should take on one core.</param>
internal sealed class CaseWork(int part, int width, double predictedSeconds, IEnumerable<EpochRange> stored)
{
    /// <summary>With this many failed epochs, and no more good ones than that, the rest of the case is not tried.</summary>
    private const int HopelessFailures = 20;

    private readonly EpochSet _settled = SetOf(stored);
    private readonly EpochSet _waiting = new();
    private readonly Dictionary<int, List<string>> _attempts = [];
    private int _failures;

    public int Part { get; } = part;

    /// <summary>What users call its case.</summary>
    public int Number { get; init; } = part;

    public int Width => width;

    public double PredictedSeconds => predictedSeconds;

    /// <summary>The epochs that are needed and on no lease.</summary>
    public int Waiting => _waiting.Count;

    /// <summary>The nodes on which the first waiting epoch has failed.</summary>
    public IReadOnlyList<string> NextFailedOn => _attempts.Count == 0 ? [] : _attempts.GetValueOrDefault(Next) ?? [];

    /// <summary>The first waiting epoch.</summary>
    public int Next => _waiting.Ranges[0].First;

    /// <summary>The epochs below this are needed.</summary>
    public int Goal { get; private set; }

    public bool IsAbandoned { get; private set; }

    /// <summary>Whether each epoch up to the goal has arrived or been given up.</summary>
    public bool IsSettled => IsAbandoned || _settled.Prefix >= Goal;

    /// <summary>Asks for all epochs below a goal.</summary>
    public void Raise(int goal)
    {
        Return(new EpochRange(Goal, goal));
        Goal = Math.Max(Goal, goal);
    }

    /// <summary>Takes the first waiting epochs. One that has failed before goes alone.</summary>
    public EpochRange Take(int most)
    {
        (int first, int end) = _waiting.Ranges[0];
        int nextDoubtful = _attempts.Keys.Where(epoch => epoch >= first).DefaultIfEmpty(end).Min();
        EpochRange taken = new(first, Math.Min(first + Math.Min(end - first, most), Math.Max(first + 1, nextDoubtful)));
        _waiting.Remove(taken);
        return taken;
    }

    /// <summary>Puts those epochs of a range back that have not arrived.</summary>
    public void Return(EpochRange range)
    {
        if (!IsAbandoned)
        {
            _settled.Lacking(range).ForEach(_waiting.Add);
        }
    }

    /// <summary>Whether rows of this size from this epoch on are whole, and were asked for.</summary>
    public bool Fits(int first, int doubles) => doubles > 0 && doubles % width == 0 && first >= 0 && first <= Goal - (doubles / width);

    /// <summary>Notes that epochs have arrived, and returns how many of them are new.</summary>
    public int Settle(EpochRange range)
    {
        int before = _settled.Count;
        _settled.Add(range);
        _waiting.Remove(range);
        foreach (int epoch in _attempts.Keys.Where(epoch => epoch >= range.First && epoch < range.End))
        {
            _attempts.Remove(epoch);
        }

        return _settled.Count - before;
    }

    /// <summary>Counts a failed attempt, and tells whether the epoch is now given up.</summary>
    public bool Fail(int epoch, string node, int attempts)
    {
        EpochRange alone = new(epoch, epoch + 1);
        if (_settled.Within(alone).Count > 0 || (_attempts[epoch] = [.. _attempts.GetValueOrDefault(epoch) ?? [], node]).Count < attempts)
        {
            return false;
        }

        Settle(alone);
        if (++_failures >= HopelessFailures && _settled.Count <= 2 * _failures && !IsSettled)
        {
            IsAbandoned = true;
            _waiting.Remove(EpochRange.All);
        }

        return true;
    }

    private static EpochSet SetOf(IEnumerable<EpochRange> ranges)
    {
        EpochSet set = new();
        foreach (EpochRange range in ranges)
        {
            set.Add(range);
        }

        return set;
    }
}
