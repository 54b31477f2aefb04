using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hcf.Numerics;

namespace Hcf.Results;

/// <summary>Computes a quantile for each bootstrap replicate, in passes over the samples of a <see cref="RunningCdf"/>.</summary>
/// <remarks>
/// No replicate moves a quantile by more than a few standard errors. Only the samples within that margin are kept, and lower samples are
/// counted. If too many samples remain, neighbouring samples share a bin, and the quantile is interpolated within the bin.
/// </remarks>
internal sealed class QuantileReplicates
{
    private const double StandardErrors = 4.5;

    private readonly double _level;
    private readonly int _capacity;
    private readonly (QuantileSearch Low, QuantileSearch High) _limits;
    private readonly double[] _below = new double[Reweighting.Groups];
    private readonly List<Entry> _entries = [];
    private (ulong Low, ulong High)? _window;
    private int _shift;

    /// <param name="capacity">The maximum number of samples in memory. It must be well above the number of groups.</param>
    public QuantileReplicates(RunningCdf cdf, double level, int epochs, int capacity = 1 << 17)
    {
        // In the worst case, an epoch is one independent sample. The second term allows for the skewness of small counts.
        double margin = (StandardErrors * Math.Sqrt(level * (1 - level) / epochs)) + (StandardErrors / epochs);
        _level = level;
        _capacity = capacity;
        _limits = (new(cdf, Math.Max(0, level - margin), capacity), new(cdf, Math.Min(1, level + margin), capacity));
    }

    public bool IsDone { get; private set; }

    public void Add(int epoch, ReadOnlySpan<double> samples)
    {
        if (_window is not var (low, high))
        {
            _limits.Low.Add(samples);
            _limits.High.Add(samples);
            return;
        }

        int group = Reweighting.GroupOf(epoch);
        int below = 0;
        foreach (double sample in IsDone ? [] : samples)
        {
            ulong key = RunningCdf.Key(sample);
            below += key < low ? 1 : 0;
            if (key - low <= high - low)
            {
                _entries.Add(new Entry((key - low) >> _shift, group, 1));
            }
        }

        _below[group] += below;
        for (bool isFull = _entries.Count > _capacity; isFull; isFull = _entries.Count > _capacity / 2)
        {
            Merge(0);
            Merge(_entries.Count > _capacity / 2 ? 1 : 0);
        }
    }

    public void EndPass()
    {
        IsDone = _window is not null;
        _limits.Low.EndPass();
        _limits.High.EndPass();
        _window = _limits is ({ Value: { } low }, { Value: { } high }) ? (RunningCdf.Key(low), RunningCdf.Key(high)) : null;
    }

    /// <param name="samples">Each replicate's weighted number of samples.</param>
    public double[] Values(LaneTable samples)
    {
        Merge(0);
        (ulong low, ulong high) = _window!.Value;
        LaneTable found = FindCrossings(samples);
        double[] values = new double[Reweighting.Replicates];
        for (int replicate = 0; replicate < values.Length; replicate++)
        {
            ulong start = low + (_entries.Count == 0 ? 0 : _entries[(int)found[0, replicate]].Bin << _shift);
            values[replicate] =
                new KeyWindow(start, Math.Min(high, start + (1UL << _shift) - 1), 0, 0).At(Math.Clamp(found[1, replicate], 0, 1));
        }

        return values;
    }

    /// <summary>Finds the bin in which each replicate's cumulative weight reaches the level.</summary>
    /// <remarks>The result is 2 × replicates: the index of the bin's last entry, and the position within the bin from 0 to 1.</remarks>
    [MethodImpl(Lanes.Kernel)]
    private LaneTable FindCrossings(LaneTable samples)
    {
        LaneTable found = new(new Arena(), 2, Reweighting.Replicates);
        LaneTable below = Reweighting.Sums(_below);
        LaneTable weights = Reweighting.Weights;
        ReadOnlySpan<Entry> entries = CollectionsMarshal.AsSpan(_entries);
        LaneSpan ends = found[0], shares = found[1];
        for (int chunk = 0; chunk < found.Chunks; chunk++)
        {
            Lanes left = (samples[0][chunk] * _level) - below[0][chunk], inBin = 0, end = 0, rest = 0, size = 1;
            for (int at = 0; at < entries.Length; at++)
            {
                inBin = inBin.Plus(weights[entries[at].Group][chunk], entries[at].Count);
                if (at + 1 == entries.Length || entries[at + 1].Bin != entries[at].Bin)
                {
                    end = Lanes.IfPositive(left, at, end);
                    rest = Lanes.IfPositive(left, left, rest);
                    size = Lanes.IfPositive(left, inBin, size);
                    left = left - inBin;
                    inBin = 0;
                }
            }

            ends[chunk] = end;
            shares[chunk] = rest / size;
        }

        return found;
    }

    /// <summary>Widens the bins by some bits, sorts the entries, and merges the entries that have the same bin and group.</summary>
    private void Merge(int bits)
    {
        _shift += bits;
        Span<Entry> entries = CollectionsMarshal.AsSpan(_entries);
        foreach (ref Entry entry in entries)
        {
            entry = entry with { Bin = entry.Bin >> bits };
        }

        entries.Sort(static (a, b) => a.Bin != b.Bin ? a.Bin.CompareTo(b.Bin) : a.Group - b.Group);
        int kept = 0;
        foreach (Entry entry in entries)
        {
            bool joins = kept > 0 && entries[kept - 1].Bin == entry.Bin && entries[kept - 1].Group == entry.Group;
            entries[joins ? kept - 1 : kept] = joins ? entry with { Count = entry.Count + entries[kept - 1].Count } : entry;
            kept += joins ? 0 : 1;
        }

        CollectionsMarshal.SetCount(_entries, kept);
    }

    private readonly record struct Entry(ulong Bin, int Group, int Count);
}
