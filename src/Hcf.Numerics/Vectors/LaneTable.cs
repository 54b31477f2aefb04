using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>A matrix of doubles whose rows are padded with zeros to whole vectors and start on a cache line.</summary>
internal sealed class LaneTable
{
    private readonly double[] _values;
    private readonly int _offset;
    private readonly int _generation;

    public LaneTable(Arena arena, int rows, int columns)
    {
        Arena = arena;
        Rows = rows;
        Columns = columns;
        Chunks = Lanes.Covering(columns);
        _generation = arena.Generation;
        (_values, _offset) = arena.Take(checked(rows * Chunks * Lanes.Count));
    }

    public Arena Arena { get; }

    /// <summary>Whether the arena was reset after this table was made. Debug builds throw when a stale table is used.</summary>
    public bool IsStale => _generation != Arena.Generation;

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The number of vectors in one row.</summary>
    public int Chunks { get; }

    /// <summary>All rows, end to end.</summary>
    public LaneSpan All
    {
        [MethodImpl(Lanes.Inline)]
        get => Band(0, Rows);
    }

    public LaneSpan this[int row]
    {
        [MethodImpl(Lanes.Inline)]
        get => Band(row, 1);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(Lanes.Inline)]
        get
        {
            RequireAlive();
            return ref _values[_offset + row * Chunks * Lanes.Count + column];
        }
    }

    /// <summary>Consecutive rows, end to end.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Band(int first, int rows)
    {
        RequireAlive();
        if ((ulong)(uint)first + (uint)rows > (uint)Rows)
        {
            ThrowBeyondEnd();
        }

        return new(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_values), _offset + first * Chunks * Lanes.Count), rows * Chunks);
    }

    /// <summary>A row without its padding.</summary>
    [MethodImpl(Lanes.Inline)]
    public Span<double> Row(int row)
    {
        RequireAlive();
        return _values.AsSpan(_offset + row * Chunks * Lanes.Count, Columns);
    }

    /// <summary>Sets this[i, j] = source[j, i], for i below the source's column count and j below this table's column count.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Transpose(LaneTable source)
    {
        LaneSpan from = source.Band(0, Columns), to = Band(0, source.Columns);
        for (nint row = 0; row < source.Columns; row++)
        {
            for (nint column = 0; column < Columns; column++)
            {
                to.At(row * Chunks, column) = from.At(column * source.Chunks, row);
            }
        }
    }

    public void Clear() => All.Scalars.Clear();

    private static void ThrowBeyondEnd() => throw new InvalidOperationException("The requested rows are outside the table.");

    [Conditional("DEBUG")]
    private void RequireAlive() => ObjectDisposedException.ThrowIf(IsStale, this);
}
