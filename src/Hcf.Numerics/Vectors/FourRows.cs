using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Four rows of a real matrix in each lane. Kernels work on them together, to share each load.</summary>
/// <remarks>If the matrix ends before the fourth row, its last row is repeated. A kernel then writes equal values to it again.</remarks>
internal readonly ref struct FourRows
{
    /// <summary>This many entries of four rows fill half of the L1 cache. Long rows are processed in pieces of this length.</summary>
    public static int Depth => 512 / Lanes.Count;

    /// <summary>The pieces of this many rows fill half of a small L2 cache. They serve all other rows in turn.</summary>
    public const int Panel = 64;

    public readonly LaneSpan First, Second, Third, Fourth;

    [MethodImpl(Lanes.Inline)]
    public FourRows(LaneSpan first, LaneSpan second, LaneSpan third, LaneSpan fourth)
    {
        First = first;
        Second = second;
        Third = third;
        Fourth = fourth;
    }

    /// <summary>The rows from <paramref name="row"/> on, of a square matrix that is stored row after row.</summary>
    [MethodImpl(Lanes.Inline)]
    public static FourRows Of(LaneSpan matrix, int size, int row) => new(
        matrix.Slice(row * size, size),
        matrix.Slice(Math.Min(row + 1, size - 1) * size, size),
        matrix.Slice(Math.Min(row + 2, size - 1) * size, size),
        matrix.Slice(Math.Min(row + 3, size - 1) * size, size));

    [MethodImpl(Lanes.Inline)]
    public FourValues Get(nint column) => new(First[column], Second[column], Third[column], Fourth[column]);

    [MethodImpl(Lanes.Inline)]
    public void Set(nint column, FourValues values)
    {
        First[column] = values.First;
        Second[column] = values.Second;
        Third[column] = values.Third;
        Fourth[column] = values.Fourth;
    }

    /// <summary>Adds the inner products of the four rows with two other rows, over a range of entries.</summary>
    [MethodImpl(Lanes.Inline)]
    public void AddProducts(LaneSpan left, LaneSpan right, nint start, nint end, ref FourValues withLeft, ref FourValues withRight)
    {
        for (nint n = start; n < end; n++)
        {
            FourValues own = Get(n);
            withLeft = withLeft.Plus(own, left[n]);
            withRight = withRight.Plus(own, right[n]);
        }
    }
}

/// <summary>One entry of each of <see cref="FourRows"/>.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct FourValues(Lanes first, Lanes second, Lanes third, Lanes fourth)
{
    public readonly Lanes First = first, Second = second, Third = third, Fourth = fourth;

    [MethodImpl(Lanes.Inline)]
    public static FourValues operator -(FourValues a, FourValues b) =>
        new(a.First - b.First, a.Second - b.Second, a.Third - b.Third, a.Fourth - b.Fourth);

    [MethodImpl(Lanes.Inline)]
    public static FourValues operator *(FourValues a, Lanes scale) =>
        new(a.First * scale, a.Second * scale, a.Third * scale, a.Fourth * scale);

    /// <summary>This plus a · scale.</summary>
    [MethodImpl(Lanes.Inline)]
    public FourValues Plus(FourValues a, Lanes scale) =>
        new(First.Plus(a.First, scale), Second.Plus(a.Second, scale), Third.Plus(a.Third, scale), Fourth.Plus(a.Fourth, scale));

    /// <summary>This plus a, with each of a's values times its own factor. The four factors are consecutive in memory.</summary>
    [MethodImpl(Lanes.Inline)]
    public FourValues Plus(FourValues a, ref double factors) => new(
        First.Plus(a.First, Lanes.Broadcast(ref factors, 0)),
        Second.Plus(a.Second, Lanes.Broadcast(ref factors, 1)),
        Third.Plus(a.Third, Lanes.Broadcast(ref factors, 2)),
        Fourth.Plus(a.Fourth, Lanes.Broadcast(ref factors, 3)));
}
