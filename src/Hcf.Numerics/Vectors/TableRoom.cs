using System.Numerics;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>Memory for tables, which the tables of one case hand on to those of the next.</summary>
/// <remarks>
/// Tables are pinned, so that they stay on their cache lines. Only a full collection frees pinned arrays, and it stops every worker.
/// Without a room, nearly each change between small cases would cause one. It stays small, as it is kept whatever the next case needs.
/// </remarks>
internal sealed class TableRoom
{
    private const int LineBytes = 64, Line = LineBytes / sizeof(double);
    private const int MostDoubles = 1 << 21, SlabDoubles = 1 << 15, SmallDoubles = 1 << 11;

    [ThreadStatic]
    private static TableRoom? _current, _slab;

    private double[] _values = [];
    private int _start;
    private int _taken;
    private long _wanted;

    /// <summary>Zeros that start on a cache line. A line of zeros follows, so a reference past their end stays within the array.</summary>
    public static (double[] Values, int Offset) Take(int doubles)
    {
        int padded = checked((doubles + (2 * Line) - 1) / Line * Line);

        // An empty table may be static, and would keep the room alive.
        return (doubles > 0 ? _current?.Lend(padded) : null) ?? (padded <= SmallDoubles ? FromSlab(padded) : Allocate(padded));
    }

    /// <summary>Makes something whose tables take the place of the last one's, which must never be used again.</summary>
    /// <remarks>The room grows to what the last one wanted. What does not fit lies elsewhere.</remarks>
    public T Furnish<T>(Func<T> make)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(_wanted, MostDoubles));
        if (size > _values.Length - _start)
        {
            _values = [];
            (_values, _start) = Allocate(size);
        }

        (_taken, _wanted, _current) = (0, 0, this);
        try
        {
            return make();
        }
        finally
        {
            _current = null;
        }
    }

    /// <summary>Keeps a thread's small tables together. Between another thread's, each core would prefetch what the other writes.</summary>
    private static (double[] Values, int Offset) FromSlab(int doubles)
    {
        if (_slab?.Lend(doubles) is { } lent)
        {
            return lent;
        }

        _slab = new();
        (_slab._values, _slab._start) = Allocate(SlabDoubles);
        return _slab.Lend(doubles)!.Value;
    }

    private static (double[] Values, int Offset) Allocate(int doubles)
    {
        double[] values = GC.AllocateArray<double>(checked(doubles + Line), pinned: true);
        return (values, (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) & (LineBytes - 1)) / sizeof(double));
    }

    private (double[] Values, int Offset)? Lend(int doubles)
    {
        (int offset, _wanted) = (_start + _taken, _wanted + doubles);
        if (doubles > _values.Length - offset)
        {
            return null;
        }

        _taken += doubles;
        _values.AsSpan(offset, doubles).Clear();
        return (_values, offset);
    }
}
