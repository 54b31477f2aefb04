using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Rows of complex vectors, all of one length.</summary>
internal sealed class ComplexTable(Arena arena, int rows, int length)
{
    /// <summary>The same memory as real vectors.</summary>
    public LaneTable Parts { get; } = new(arena, rows, 2 * length * Lanes.Count);

    public int Rows => Parts.Rows;

    /// <summary>The number of complex vectors in one row.</summary>
    public int Length => length;

    public ComplexSpan this[int row]
    {
        [MethodImpl(Lanes.Inline)]
        get => Parts[row].AsComplex();
    }

    /// <summary>All rows, end to end.</summary>
    public ComplexSpan All
    {
        [MethodImpl(Lanes.Inline)]
        get => Parts.All.AsComplex();
    }

    /// <summary>This table if it is large enough, or else a new one that is.</summary>
    public ComplexTable AtLeast(int neededRows, int neededLength) =>
        Rows >= neededRows && length >= neededLength ? this : new(arena, Math.Max(Rows, neededRows), Math.Max(length, neededLength));

    public void Clear() => Parts.Clear();
}
