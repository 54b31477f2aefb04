using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>How a kernel reads a table that has a matrix in each lane. The JIT compiles the kernel once for each choice.</summary>
internal interface ILaneChoice
{
    /// <summary>A range of a matrix's entries, for <see cref="Read"/>.</summary>
    /// <param name="table">All rows of the table.</param>
    /// <param name="owner">The index of the matrix among all lanes of the table.</param>
    /// <param name="entries">The vectors in one row of the table.</param>
    static abstract LaneSpan Select(LaneSpan table, int owner, int entries, int start, int length);

    static abstract Lanes Read(LaneSpan selected, nint index);
}

/// <summary>Each lane uses its own matrix, from the owner's row of the table.</summary>
internal readonly struct EachLane : ILaneChoice
{
    [MethodImpl(Lanes.Inline)]
    public static LaneSpan Select(LaneSpan table, int owner, int entries, int start, int length) =>
        table.Slice((int)((uint)owner / Lanes.Count) * entries + start, length);

    [MethodImpl(Lanes.Inline)]
    public static Lanes Read(LaneSpan selected, nint index) => selected[index];
}

/// <summary>All lanes use the owner's matrix.</summary>
internal readonly struct OneLane : ILaneChoice
{
    [MethodImpl(Lanes.Inline)]
    public static LaneSpan Select(LaneSpan table, int owner, int entries, int start, int length) =>
        new(ref EachLane.Select(table, owner, entries, start, length).At(0, (nint)((uint)owner % Lanes.Count)), length);

    [MethodImpl(Lanes.Inline)]
    public static Lanes Read(LaneSpan selected, nint index) => Lanes.Broadcast(ref selected.At(0, 0), index * Lanes.Count);
}
