using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Four rows of a real matrix in each lane. Kernels work on them together, to share each load.</summary>
/// <remarks>If the matrix ends before the fourth row, its last row is repeated. A kernel then writes equal values to it again.</remarks>
internal readonly ref struct FourRows
{
    /// <summary>Long rows are processed in pieces of this length, so that four of them stay in the L1 cache.</summary>
    /// <remarks>It must be a multiple of 12, because the kernels take four rows and three columns at a time.</remarks>
    public static int Depth => 384 / Lanes.Count;

    /// <summary>The pieces of this many rows stay in a small L2 cache. They serve all other rows in turn.</summary>
    public const int Panel = 48;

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

    /// <summary>The inner products of the four rows with three other rows, over a range of entries. This needs 16 registers.</summary>
    [MethodImpl(Lanes.Inline)]
    public void FindProducts(
        LaneSpan left, LaneSpan middle, LaneSpan right, nint start, nint end,
        out FourValues first, out FourValues second, out FourValues third)
    {
        Lanes l0 = default, l1 = default, l2 = default, l3 = default, m0 = default, m1 = default, m2 = default, m3 = default;
        Lanes r0 = default, r1 = default, r2 = default, r3 = default;
        for (nuint at = (nuint)(start * Lanes.Count), stop = (nuint)(end * Lanes.Count); at < stop; at += (nuint)Lanes.Count)
        {
            Lanes l = left.AtScalar(at), m = middle.AtScalar(at), r = right.AtScalar(at);
            Add(First.AtScalar(at), l, m, r, ref l0, ref m0, ref r0);
            Add(Second.AtScalar(at), l, m, r, ref l1, ref m1, ref r1);
            Add(Third.AtScalar(at), l, m, r, ref l2, ref m2, ref r2);
            Add(Fourth.AtScalar(at), l, m, r, ref l3, ref m3, ref r3);
        }

        first = new(l0, l1, l2, l3);
        second = new(m0, m1, m2, m3);
        third = new(r0, r1, r2, r3);

        [MethodImpl(Lanes.Inline)]
        static void Add(Lanes own, Lanes l, Lanes m, Lanes r, ref Lanes withLeft, ref Lanes withMiddle, ref Lanes withRight)
        {
            Lanes.AddProduct(ref withLeft, own, l);
            Lanes.AddProduct(ref withMiddle, own, m);
            Lanes.AddProduct(ref withRight, own, r);
        }
    }
}

/// <summary>One entry of each of <see cref="FourRows"/>.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct FourValues(Lanes first, Lanes second, Lanes third, Lanes fourth)
{
    public readonly Lanes First = first, Second = second, Third = third, Fourth = fourth;

    [MethodImpl(Lanes.Inline)]
    public static FourValues operator +(FourValues a, FourValues b) =>
        new(a.First + b.First, a.Second + b.Second, a.Third + b.Third, a.Fourth + b.Fourth);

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
