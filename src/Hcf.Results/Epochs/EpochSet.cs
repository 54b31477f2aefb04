namespace Hcf.Results;

/// <summary>A set of epochs, held as sorted ranges that neither overlap nor touch.</summary>
internal sealed class EpochSet
{
    private readonly List<EpochRange> _ranges = [];

    public IReadOnlyList<EpochRange> Ranges => _ranges;

    public int Count { get; private set; }

    /// <summary>The number of consecutive epochs in the set, counted from epoch 0.</summary>
    public int Prefix => _ranges is [{ First: 0 } first, ..] ? first.End : 0;

    public void Add(EpochRange range)
    {
        if (range.Count <= 0)
        {
            return;
        }

        Remove(range);
        Count += range.Count;
        int at = FirstEndingAfter(range.First);
        if (at < _ranges.Count && _ranges[at].First == range.End)
        {
            range = range with { End = _ranges[at].End };
            _ranges.RemoveAt(at);
        }

        if (at > 0 && _ranges[at - 1].End == range.First)
        {
            _ranges[at - 1] = _ranges[at - 1] with { End = range.End };
        }
        else
        {
            _ranges.Insert(at, range);
        }
    }

    public void Remove(EpochRange range)
    {
        foreach (EpochRange part in Within(range))
        {
            int at = FirstEndingAfter(part.First);
            EpochRange[] rest = [_ranges[at] with { End = part.First }, _ranges[at] with { First = part.End }];
            _ranges.RemoveAt(at);
            _ranges.InsertRange(at, rest.Where(side => side.Count > 0));
            Count -= part.Count;
        }
    }

    /// <summary>The parts of a range that are in the set, in order.</summary>
    public List<EpochRange> Within(EpochRange range)
    {
        List<EpochRange> parts = [];
        for (int at = FirstEndingAfter(range.First); range.Count > 0 && at < _ranges.Count && _ranges[at].First < range.End; at++)
        {
            parts.Add(new EpochRange(Math.Max(range.First, _ranges[at].First), Math.Min(range.End, _ranges[at].End)));
        }

        return parts;
    }

    /// <summary>The parts of a range that are not in the set, in order.</summary>
    public List<EpochRange> Missing(EpochRange range)
    {
        List<EpochRange> gaps = [];
        int next = range.First;
        foreach (EpochRange part in Within(range).Append(new EpochRange(range.End, range.End)))
        {
            if (part.First > next)
            {
                gaps.Add(new EpochRange(next, part.First));
            }

            next = part.End;
        }

        return gaps;
    }

    private int FirstEndingAfter(int epoch)
    {
        int low = 0;
        int high = _ranges.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _ranges[middle].End > epoch ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
