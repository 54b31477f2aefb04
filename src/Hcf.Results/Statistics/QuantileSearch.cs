using System.Numerics;

namespace Hcf.Results;

/// <summary>Finds one exact quantile in bounded memory, in passes over the samples of a <see cref="RunningCdf"/>.</summary>
/// <remarks>
/// The CDF gives the bucket that contains the quantile. If that bucket has few enough samples, one pass collects and sorts them. Otherwise
/// a pass first counts them into 4,096 finer buckets. This refinement happens at most four times.
/// </remarks>
internal sealed class QuantileSearch
{
    private const int FinerBits = 12;

    private readonly QuantilePosition _position;
    private readonly int _capacity;
    private KeyWindow _window;
    private ulong[]? _collected;
    private long[]? _finer;
    private int _shift;
    private int _filled;
    private ulong _stepAbove;

    /// <param name="capacity">The maximum number of samples in memory.</param>
    public QuantileSearch(RunningCdf cdf, double level, int capacity = 1 << 18)
    {
        _position = QuantilePosition.Of(level, cdf.Count);
        _capacity = capacity;
        Enter(cdf.Locate(_position.Rank));
    }

    /// <summary>The quantile, or null while another pass is needed.</summary>
    public double? Value { get; private set; }

    public void Add(ReadOnlySpan<double> samples)
    {
        if (Value is not null)
        {
            return;
        }

        ulong low = _window.Low;
        ulong high = _window.High;
        ulong stepAbove = _stepAbove;
        foreach (double sample in samples)
        {
            // The unsigned differences wrap around instead of becoming negative, which avoids an unpredictable branch.
            ulong key = RunningCdf.Key(sample);
            stepAbove = Math.Min(stepAbove, key - high - 1);
            if (key - low > high - low)
            {
                continue;
            }

            if (_collected is not null)
            {
                _collected[_filled++] = key;
            }
            else
            {
                _finer![(key - low) >> _shift]++;
            }
        }

        _stepAbove = stepAbove;
    }

    public void EndPass()
    {
        if (Value is not null)
        {
            return;
        }

        if (_collected is null && _window.Low < _window.High)
        {
            Narrow(_finer!);
            return;
        }

        _collected.AsSpan().Sort();
        Value = _position.Between(Sample(_position.Rank), Sample(_position.NextRank));
        _collected = null;
        _finer = null;
    }

    private double Sample(long rank) => BitConverter.UInt64BitsToDouble(
        rank - _window.Before < _window.Count ? _collected?[rank - _window.Before] ?? _window.Low : _window.High + 1 + _stepAbove);

    private void Narrow(long[] finer)
    {
        long before = _window.Before;
        int bucket = 0;
        while (before + finer[bucket] <= _position.Rank)
        {
            before += finer[bucket++];
        }

        ulong low = _window.Low + ((ulong)bucket << _shift);
        Enter(new KeyWindow(low, Math.Min(_window.High, low + (1UL << _shift) - 1), before, finer[bucket]));
    }

    private void Enter(KeyWindow window)
    {
        _window = window;
        _stepAbove = ulong.MaxValue;
        _shift = Math.Max(0, 64 - BitOperations.LeadingZeroCount(window.High - window.Low) - FinerBits);
        _collected = window.Count <= _capacity ? new ulong[window.Count] : null;
        _finer = _collected is null ? new long[1 << FinerBits] : null;
    }
}
