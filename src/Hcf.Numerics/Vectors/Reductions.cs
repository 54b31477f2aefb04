using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Sums over spans of vectors. The first argument sets the length.</summary>
internal static class Reductions
{
    [MethodImpl(Lanes.Inline)]
    public static double Dot(this LaneSpan a, LaneSpan b) => a.Inner(b).Sum();

    /// <summary>In each lane, Σ_i a[i] b[i].</summary>
    [MethodImpl(Lanes.Inline)]
    public static Lanes Inner(this LaneSpan a, LaneSpan b)
    {
        Lanes sum = default;
        for (nint i = 0; i < a.Length; i++)
        {
            sum = sum.Plus(a[i], b[i]);
        }

        return sum;
    }

    [MethodImpl(Lanes.Inline)]
    public static double Sum(this LaneSpan a)
    {
        Lanes sum = default;
        for (nint i = 0; i < a.Length; i++)
        {
            sum += a[i];
        }

        return sum.Sum();
    }

    /// <summary>In each lane, the squared norm of its sequence.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Lanes Energy(this ComplexSpan a)
    {
        Lanes sum = default;
        for (nint i = 0; i < a.Length; i++)
        {
            sum += a[i].Power();
        }

        return sum;
    }

    /// <summary>In each lane, Σ_i a[i]* b[i].</summary>
    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes Inner(this ComplexSpan a, ComplexSpan b)
    {
        ComplexLanes sum = default;
        for (nint i = 0; i < a.Length; i++)
        {
            sum += b[i].TimesConjugate(a[i]);
        }

        return sum;
    }

    /// <summary>In each lane, Σ_i a[i] b[i].</summary>
    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes Product(this ComplexSpan a, ComplexSpan b)
    {
        ComplexLanes sum = default;
        for (nint i = 0; i < a.Length; i++)
        {
            sum = sum.Plus(a[i], b[i]);
        }

        return sum;
    }

    /// <summary>In each lane, Re Σ_i a[i]* b[i].</summary>
    [MethodImpl(Lanes.Inline)]
    public static Lanes RealInner(this ComplexSpan a, ComplexSpan b)
    {
        Lanes re = default, im = default;
        for (nint i = 0; i < a.Length; i++)
        {
            re = re.Plus(a[i].Re, b[i].Re);
            im = im.Plus(a[i].Im, b[i].Im);
        }

        return re + im;
    }
}
