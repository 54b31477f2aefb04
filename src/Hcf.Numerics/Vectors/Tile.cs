using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A 2 × 2 block of a matrix in each lane. Computing its four inner products together halves the number of loads.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct Tile(ComplexLanes topLeft, ComplexLanes topRight, ComplexLanes bottomLeft, ComplexLanes bottomRight)
{
    public readonly ComplexLanes TopLeft = topLeft, TopRight = topRight, BottomLeft = bottomLeft, BottomRight = bottomRight;

    /// <summary>Σ_n row[n] column[n]* for each row and column, over every <paramref name="step"/>th n of a range.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Tile Of(ComplexSpan top, ComplexSpan bottom, ComplexSpan left, ComplexSpan right, nint start, nint end, nint step = 1)
    {
        ComplexLanes topLeft = default, topRight = default, bottomLeft = default, bottomRight = default;
        for (nint n = start; n < end; n += step)
        {
            // The bottom row is loaded late, so that 16 registers are enough.
            ComplexLanes t = top[n], l = left[n], r = right[n];
            topLeft = topLeft.PlusConjugate(t, l);
            topRight = topRight.PlusConjugate(t, r);
            ComplexLanes u = bottom[n];
            bottomLeft = bottomLeft.PlusConjugate(u, l);
            bottomRight = bottomRight.PlusConjugate(u, r);
        }

        return new(topLeft, topRight, bottomLeft, bottomRight);
    }
}
