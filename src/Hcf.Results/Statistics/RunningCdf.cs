namespace Hcf.Results;

/// <summary>The distribution of finite samples ≥ 0, in bounded space, with each quantile within 0.8% of its exact value.</summary>
/// <remarks>
/// The bits of a double increase with its value. The exponent and the first six mantissa bits select a bucket, whose width is at most 1/64
/// of its value. Only the octaves between the smallest and the largest sample use memory. Zeros are counted separately.
/// </remarks>
internal sealed class RunningCdf
{
    private const int BucketsPerOctave = 64;
    private const int DroppedBits = 46;

    private long[] _counts = [];
    private int _firstBucket;
    private long _zeros;

    public long Count { get; private set; }

    /// <summary>A sample's bits, which sort in the same order as the samples. −0 counts as 0.</summary>
    public static ulong Key(double sample) => BitConverter.DoubleToUInt64Bits(Math.Abs(sample));

    public void Add(ReadOnlySpan<double> samples)
    {
        Count += samples.Length;
        foreach (double sample in samples)
        {
            ulong key = Key(sample);
            if (key == 0)
            {
                _zeros++;
                continue;
            }

            int bucket = (int)(key >> DroppedBits);
            if ((uint)(bucket - _firstBucket) >= (uint)_counts.Length)
            {
                Cover(bucket);
            }

            _counts[bucket - _firstBucket]++;
        }
    }

    public void Merge(RunningCdf other)
    {
        Count += other.Count;
        _zeros += other._zeros;
        for (int i = 0; i < other._counts.Length; i++)
        {
            Cover(other._firstBucket + i);
            _counts[other._firstBucket + i - _firstBucket] += other._counts[i];
        }
    }

    /// <summary>The percentiles 0 to 100, interpolated as in NumPy. The array is empty if there are no samples.</summary>
    public double[] Percentiles() => Percentiles(spread: false);

    /// <summary>Smooth percentiles for drawing. Each bucket's samples are spread evenly over it. The error is below 1.6%.</summary>
    public double[] Curve() => Percentiles(spread: true);

    /// <summary>The bucket that contains the sample with a given 0-based rank.</summary>
    public KeyWindow Locate(long rank) => Locate(rank, Cumulative());

    private double[] Percentiles(bool spread)
    {
        long[] cumulative = Cumulative();
        double[] percentiles = new double[Count > 0 ? 101 : 0];
        for (int percent = 0; percent < percentiles.Length; percent++)
        {
            var position = QuantilePosition.Of(percent / 100.0, Count);
            percentiles[percent] = position.Between(Sample(position.Rank), Sample(position.NextRank));
        }

        return percentiles;

        double Sample(long rank)
        {
            KeyWindow bucket = Locate(rank, cumulative);
            return bucket.At(spread ? (rank - bucket.Before + 0.5) / bucket.Count : 0.5);
        }
    }

    private KeyWindow Locate(long rank, long[] cumulative)
    {
        if (rank < _zeros)
        {
            return new KeyWindow(0, 0, 0, _zeros);
        }

        int low = 0;
        int high = cumulative.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = cumulative[middle] > rank ? (low, middle) : (middle + 1, high);
        }

        ulong start = (ulong)(_firstBucket + low) << DroppedBits;
        return new KeyWindow(Math.Max(start, 1), start + (1UL << DroppedBits) - 1, cumulative[low] - _counts[low], _counts[low]);
    }

    private long[] Cumulative()
    {
        long[] cumulative = new long[_counts.Length];
        long total = _zeros;
        for (int i = 0; i < cumulative.Length; i++)
        {
            total += _counts[i];
            cumulative[i] = total;
        }

        return cumulative;
    }

    private void Cover(int bucket)
    {
        int octave = bucket - (bucket % BucketsPerOctave);
        _firstBucket = _counts.Length == 0 ? octave : _firstBucket;
        int first = Math.Min(_firstBucket, octave);
        int length = Math.Max(_firstBucket + _counts.Length, octave + BucketsPerOctave) - first;
        if (length > _counts.Length)
        {
            long[] wider = new long[length];
            _counts.CopyTo(wider, _firstBucket - first);
            _counts = wider;
            _firstBucket = first;
        }
    }
}
