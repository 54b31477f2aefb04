using System.Numerics;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>The memory that tables are taken from. After <see cref="Reset"/>, new tables reuse the memory of the old ones.</summary>
/// <remarks>
/// Tables are pinned, so that they stay aligned to cache lines. Only a full garbage collection frees pinned arrays, and it stops every
/// worker. Without reuse, nearly every change between two small cases would cause such a collection. The reused buffer is limited to
/// 16 MiB, because it is kept whatever the next case needs. An arena is for one thread at a time.
/// </remarks>
internal sealed class Arena
{
    private const int LineBytes = 64, Line = LineBytes / sizeof(double);
    private const int MaxReusedDoubles = 1 << 21, MaxSlabDoubles = 1 << 15, SmallTableDoubles = 1 << 11;

    private Buffer _reused = new(0), _slab = new(0);
    private long _requested;

    /// <summary>The number of resets so far. A table from an earlier generation is stale.</summary>
    public int Generation { get; private set; }

    /// <summary>Returns zeros that start on a cache line. One more line of zeros follows, so a reference past the end is safe.</summary>
    public (double[] Values, int Offset) Take(int doubles)
    {
        int padded = checked((doubles + (2 * Line) - 1) / Line * Line);
        _requested += padded;
        if (padded <= _reused.Free)
        {
            return _reused.Take(padded);
        }

        if (padded > SmallTableDoubles)
        {
            return new Buffer(padded).Take(padded);
        }

        // Small tables share a slab. If they lay between another thread's tables, each core would prefetch what the other writes.
        if (padded > _slab.Free)
        {
            _slab = new(Math.Clamp(2 * _slab.Size, SmallTableDoubles, MaxSlabDoubles));
        }

        return _slab.Take(padded);
    }

    /// <summary>Makes all tables so far stale. The reused buffer grows to the size that they needed together.</summary>
    public void Reset()
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(_requested, MaxReusedDoubles));
        if (size > _reused.Size)
        {
            _reused = new(size);
        }

        _reused.Clear();
        _requested = 0;
        Generation++;
    }

    /// <summary>A pinned array that is handed out from its start.</summary>
    private sealed class Buffer
    {
        private readonly double[] _values;
        private readonly int _start;

        public Buffer(int size)
        {
            Size = size;
            Free = size;
            _values = size == 0 ? [] : GC.AllocateArray<double>(checked(size + Line), pinned: true);
            _start = size == 0 ? 0 : (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_values, 0) & (LineBytes - 1)) / sizeof(double);
        }

        public int Size { get; }

        public int Free { get; private set; }

        public (double[] Values, int Offset) Take(int doubles)
        {
            Free -= doubles;
            return (_values, _start + Size - Free - doubles);
        }

        public void Clear()
        {
            _values.AsSpan(_start, Size - Free).Clear();
            Free = Size;
        }
    }
}
