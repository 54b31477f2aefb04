using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>An epoch that failed in every attempt.</summary>
internal sealed record FailedEpoch(int Case, int Epoch, string Reason);

/// <summary>Tracks which epochs of one part of a case are still missing, and which of these wait for a lease.</summary>
/// <param name="part">The index among the run's parts.</param>
/// <param name="width">The number of doubles in one epoch's row.</param>
/// <param name="predictedSeconds">The predicted time of one epoch on one core.</param>
internal sealed class CaseWork(int part, int width, double predictedSeconds, IEnumerable<EpochRange> stored)
{
    /// <summary>A case is abandoned when at least this many epochs have failed, and no more have succeeded than failed.</summary>
    private const int FailuresToAbandon = 20;

    private readonly EpochSet _settled = SetOf(stored);
    private readonly EpochSet _waiting = new();
    private readonly Dictionary<int, List<string>> _attempts = [];
    private int _failures;

    public int Part { get; } = part;

    /// <summary>The number of the case, as users see it.</summary>
    public int Number { get; init; } = part;

    /// <summary>The longest time that an own rule of the part may take for one answer. Null if the part needs no code.</summary>
    public double? RuleTimeoutS { get; init; }

    public bool NeedsCode => RuleTimeoutS is not null;

    /// <summary>The memory that one worker needs for the part.</summary>
    public double WorkerBytes { get; init; }

    /// <summary>The measured time of one epoch with own rules, whose time cannot be predicted. Null before the first result.</summary>
    public double? MeasuredSeconds { get; private set; }

    public int Width => width;

    public double PredictedSeconds => predictedSeconds;

    /// <summary>The number of needed epochs that are in no lease.</summary>
    public int Waiting => _waiting.Count;

    /// <summary>The nodes on which the first waiting epoch has failed.</summary>
    public IReadOnlyList<string> NextFailedOn => _attempts.Count == 0 ? [] : _attempts.GetValueOrDefault(Next) ?? [];

    /// <summary>The first waiting epoch.</summary>
    public int Next => _waiting.Ranges[0].First;

    /// <summary>All epochs below this number are needed.</summary>
    public int Goal { get; private set; }

    public bool IsAbandoned { get; private set; }

    /// <summary>Whether each epoch below the goal has arrived or has failed in every attempt, or the case is abandoned.</summary>
    public bool IsSettled => IsAbandoned || _settled.Prefix >= Goal;

    /// <summary>A slowdown counts at once, and a speed-up counts gradually.</summary>
    public void Measure(double epochSeconds) => MeasuredSeconds = Math.Max(MeasuredSeconds / 4 ?? 0, epochSeconds);

    public void RaiseGoal(int goal)
    {
        Return(new EpochRange(Goal, goal));
        Goal = Math.Max(Goal, goal);
    }

    /// <summary>Takes the first waiting epochs. An epoch that has failed before is taken alone.</summary>
    public EpochRange Take(int most)
    {
        (int first, int end) = _waiting.Ranges[0];
        int nextFailed = _attempts.Keys.Where(epoch => epoch >= first).DefaultIfEmpty(end).Min();
        EpochRange taken = new(first, Math.Min(first + Math.Min(end - first, most), Math.Max(first + 1, nextFailed)));
        _waiting.Remove(taken);
        return taken;
    }

    /// <summary>Makes the epochs of a range wait again, except those that have arrived.</summary>
    public void Return(EpochRange range)
    {
        if (!IsAbandoned)
        {
            _settled.Missing(range).ForEach(_waiting.Add);
        }
    }

    /// <summary>Whether this many doubles are a whole number of rows, and all their epochs are below the goal.</summary>
    public bool Fits(int first, int doubles) => doubles > 0 && doubles % width == 0 && first >= 0 && first <= Goal - (doubles / width);

    /// <summary>Records that epochs have arrived, and returns how many of them are new.</summary>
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

    /// <summary>Counts a failed attempt, and returns whether it was the epoch's last attempt.</summary>
    public bool Fail(int epoch, string node, int attempts)
    {
        EpochRange alone = new(epoch, epoch + 1);
        if (_settled.Within(alone).Count > 0)
        {
            return false;
        }

        _attempts[epoch] = [.. _attempts.GetValueOrDefault(epoch) ?? [], node];
        if (_attempts[epoch].Count < attempts)
        {
            return false;
        }

        Settle(alone);
        if (++_failures >= FailuresToAbandon && _settled.Count <= 2 * _failures && !IsSettled)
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
