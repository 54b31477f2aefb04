using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>How a kernel reads a span that has a matrix in each lane. The JIT compiles the kernel once for each choice.</summary>
internal interface ILaneChoice
{
    static abstract Lanes Read(LaneSpan span, nint index, nint lane);
}

/// <summary>Each lane uses its own matrix. The lane argument is not read.</summary>
internal readonly struct EachLane : ILaneChoice
{
    [MethodImpl(Lanes.Inline)]
    public static Lanes Read(LaneSpan span, nint index, nint lane) => span[index];
}

/// <summary>All lanes use the matrix of one lane.</summary>
internal readonly struct OneLane : ILaneChoice
{
    [MethodImpl(Lanes.Inline)]
    public static Lanes Read(LaneSpan span, nint index, nint lane) => Lanes.Broadcast(ref span.At(index, lane), 0);
}
