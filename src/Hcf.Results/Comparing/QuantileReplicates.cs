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
    private readonly (QuantileSearch Low, QuantileSearch High) _reach;
    private readonly double[] _below = new double[Reweighting.Groups];
    private readonly List<Cell> _cells = [];
    private (ulong Low, ulong High)? _window;
    private int _shift;

    /// <param name="capacity">The maximum number of samples in memory. It must be well above the number of groups.</param>
    public QuantileReplicates(RunningCdf cdf, double level, int epochs, int capacity = 1 << 17)
    {
        // In the worst case, an epoch is one independent sample. The second term allows for the skewness of small counts.
        double reach = (StandardErrors * Math.Sqrt(level * (1 - level) / epochs)) + (StandardErrors / epochs);
        _level = level;
        _capacity = capacity;
        _reach = (new(cdf, Math.Max(0, level - reach), capacity), new(cdf, Math.Min(1, level + reach), capacity));
    }

    /// <summary>Whether no further pass is needed.</summary>
    public bool IsDone { get; private set; }

    public void Add(int epoch, ReadOnlySpan<double> samples)
    {
        if (_window is not var (low, high))
        {
            _reach.Low.Add(samples);
            _reach.High.Add(samples);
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
                _cells.Add(new Cell((key - low) >> _shift, group, 1));
            }
        }

        _below[group] += below;
        for (bool isFull = _cells.Count > _capacity; isFull; isFull = _cells.Count > _capacity / 2)
        {
            Merge(0);
            Merge(_cells.Count > _capacity / 2 ? 1 : 0);
        }
    }

    public void EndPass()
    {
        IsDone = _window is not null;
        _reach.Low.EndPass();
        _reach.High.EndPass();
        _window = _reach is ({ Value: { } low }, { Value: { } high }) ? (RunningCdf.Key(low), RunningCdf.Key(high)) : null;
    }

    /// <param name="samples">Each replicate's weighted number of samples.</param>
    public double[] Values(LaneTable samples)
    {
        Merge(0);
        (ulong low, ulong high) = _window!.Value;
        LaneTable found = Cross(samples);
        double[] values = new double[Reweighting.Replicates];
        for (int replicate = 0; replicate < values.Length; replicate++)
        {
            ulong start = low + (_cells.Count == 0 ? 0 : _cells[(int)found[0, replicate]].Bin << _shift);
            values[replicate] =
                new KeyWindow(start, Math.Min(high, start + (1UL << _shift) - 1), 0, 0).At(Math.Clamp(found[1, replicate], 0, 1));
        }

        return values;
    }

    /// <summary>Finds the bin in which each replicate's cumulative weight reaches the level.</summary>
    /// <remarks>The result is 2 × replicates: the index of the bin's last entry, and the position within the bin from 0 to 1.</remarks>
    [MethodImpl(Lanes.Kernel)]
    private LaneTable Cross(LaneTable samples)
    {
        LaneTable found = new(new Arena(), 2, Reweighting.Replicates);
        LaneTable below = Reweighting.Sums(_below);
        LaneTable weights = Reweighting.Weights;
        ReadOnlySpan<Cell> cells = CollectionsMarshal.AsSpan(_cells);
        LaneSpan ends = found[0], shares = found[1];
        for (int chunk = 0; chunk < found.Chunks; chunk++)
        {
            Lanes left = (samples[0][chunk] * _level) - below[0][chunk], inBin = 0, end = 0, rest = 0, size = 1;
            for (int at = 0; at < cells.Length; at++)
            {
                inBin = inBin.Plus(weights[cells[at].Group][chunk], cells[at].Count);
                if (at + 1 == cells.Length || cells[at + 1].Bin != cells[at].Bin)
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
        Span<Cell> cells = CollectionsMarshal.AsSpan(_cells);
        foreach (ref Cell cell in cells)
        {
            cell = cell with { Bin = cell.Bin >> bits };
        }

        cells.Sort(static (a, b) => a.Bin != b.Bin ? a.Bin.CompareTo(b.Bin) : a.Group - b.Group);
        int kept = 0;
        foreach (Cell cell in cells)
        {
            bool joins = kept > 0 && cells[kept - 1].Bin == cell.Bin && cells[kept - 1].Group == cell.Group;
            cells[joins ? kept - 1 : kept] = joins ? cell with { Count = cell.Count + cells[kept - 1].Count } : cell;
            kept += joins ? 0 : 1;
        }

        CollectionsMarshal.SetCount(_cells, kept);
    }

    private readonly record struct Cell(ulong Bin, int Group, int Count);
}
