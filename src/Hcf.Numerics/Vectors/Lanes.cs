using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Hcf.Numerics;

/// <summary>As many doubles as the processor's widest vector holds. Every kernel is written once, against this type.</summary>
/// <remarks>
/// <see cref="Vector{T}"/> stops at 256 bits, so there is a field for each case. The JIT knows which one applies and drops the
/// other, which leaves one register.
/// </remarks>
internal readonly struct Lanes
{
    /// <summary>The options for kernels. They skip the JIT's first tier, whose unoptimised code makes a call for each operator.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The largest <see cref="Count"/> on any processor.</summary>
    public const int MaxLanes = 8;

    private readonly Vector512<double> _wide;
    private readonly Vector<double> _narrow;

    [MethodImpl(Inline)]
    private Lanes(Vector512<double> wide) => _wide = wide;

    [MethodImpl(Inline)]
    private Lanes(Vector<double> narrow)
    {
        // Without 512-bit registers, the unused field lives in memory, and the JIT would clear it again in many inner loops.
        Unsafe.SkipInit(out _wide);
        _narrow = narrow;
    }

    public static int Count
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;
    }

    public double this[int lane]
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? _wide[lane] : _narrow[lane];
    }

    [MethodImpl(Inline)]
    public static implicit operator Lanes(double x) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.Create(x)) : new(Vector.Create(x));

    [MethodImpl(Inline)]
    public static Lanes operator +(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(a._wide + b._wide) : new(a._narrow + b._narrow);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(a._wide - b._wide) : new(a._narrow - b._narrow);

    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(a._wide * b._wide) : new(a._narrow * b._narrow);

    [MethodImpl(Inline)]
    public static Lanes operator /(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(a._wide / b._wide) : new(a._narrow / b._narrow);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a) => Vector512.IsHardwareAccelerated ? new(-a._wide) : new(-a._narrow);

    /// <summary>The number of vectors that are needed for this many values.</summary>
    public static int Covering(int values) => (values + Count - 1) / Count;

    /// <summary>The larger of each pair, for values that are not NaN.</summary>
    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.MaxNative(a._wide, b._wide)) : new(Vector.MaxNative(a._narrow, b._narrow));

    /// <summary>The smaller of each pair, for values that are not NaN.</summary>
    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.MinNative(a._wide, b._wide)) : new(Vector.MinNative(a._narrow, b._narrow));

    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes a) => Vector512.IsHardwareAccelerated ? new(Vector512.Sqrt(a._wide)) : new(Vector.SquareRoot(a._narrow));

    [MethodImpl(Inline)]
    public static Lanes Round(Lanes a) => Vector512.IsHardwareAccelerated ? new(Vector512.Round(a._wide)) : new(Vector.Round(a._narrow));

    [MethodImpl(Kernel)]
    public static Lanes Exp(Lanes a) => Vector512.IsHardwareAccelerated ? new(Vector512.Exp(a._wide)) : new(Vector.Exp(a._narrow));

    [MethodImpl(Kernel)]
    public static Lanes Log(Lanes a) => Vector512.IsHardwareAccelerated ? new(Vector512.Log(a._wide)) : new(Vector.Log(a._narrow));

    /// <summary>Replaces a vector of angles by their cosines, and writes their sines after it.</summary>
    [MethodImpl(Kernel)]
    public static void CosSin(ref double angles)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            (Vector512<double> sine, Vector512<double> cosine) = Vector512.SinCos(Vector512.LoadUnsafe(ref angles));
            cosine.StoreUnsafe(ref angles);
            sine.StoreUnsafe(ref angles, (nuint)Count);
        }
        else
        {
            (Vector<double> sine, Vector<double> cosine) = Vector.SinCos(Vector.LoadUnsafe(ref angles));
            cosine.StoreUnsafe(ref angles);
            sine.StoreUnsafe(ref angles, (nuint)Count);
        }
    }

    /// <summary>In each lane: test > 0 ? then : otherwise.</summary>
    [MethodImpl(Inline)]
    public static Lanes IfPositive(Lanes test, Lanes then, Lanes otherwise = default) => Vector512.IsHardwareAccelerated
        ? new(Vector512.ConditionalSelect(Vector512.GreaterThan(test._wide, Vector512<double>.Zero), then._wide, otherwise._wide))
        : new(Vector.ConditionalSelect(Vector.GreaterThan(test._narrow, Vector<double>.Zero), then._narrow, otherwise._narrow));

    /// <param name="offset">The doubles to skip. The JIT folds them into the load instruction only if they are given here.</param>
    [MethodImpl(Inline)]
    public static Lanes Load(ref double source, nuint offset = 0) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.LoadUnsafe(ref source, offset)) : new(Vector.LoadUnsafe(ref source, offset));

    /// <summary>One value in every lane. The implicit conversion gives the same result, but needs one more instruction.</summary>
    [MethodImpl(Inline)]
    public static Lanes Broadcast(ref double source, nint offset) => Vector512.IsHardwareAccelerated
        ? new(Vector512.Create(Unsafe.Add(ref source, offset)))
        : new(Vector.Create(Unsafe.Add(ref source, offset)));

    [MethodImpl(Inline)]
    public void Store(ref double destination)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            _wide.StoreUnsafe(ref destination);
        }
        else
        {
            _narrow.StoreUnsafe(ref destination);
        }
    }

    /// <summary>Swaps lanes 0 and 1, lanes 2 and 3, and so on. In a Complex[], this swaps the real and imaginary parts.</summary>
    [MethodImpl(Inline)]
    public Lanes SwapPairs() => Vector512.IsHardwareAccelerated ? new(Vector512.Shuffle(_wide, Vector512.Create(1, 0, 3, 2, 5, 4, 7, 6)))
        : Vector<double>.Count == 2 ? new(Vector128.Shuffle(_narrow.AsVector128(), Vector128.Create(1, 0)).AsVector())
        : new(Vector256.Shuffle(_narrow.AsVector256(), Vector256.Create(1, 0, 3, 2)).AsVector());

    /// <summary>This plus a·b, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public Lanes Plus(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated
        ? new(Vector512.MultiplyAddEstimate(a._wide, b._wide, _wide))
        : new(Vector.MultiplyAddEstimate(a._narrow, b._narrow, _narrow));

    /// <summary>sum ← sum + a·b. In the hottest loops, this saves a register move that the JIT adds after <see cref="Plus"/>.</summary>
    [MethodImpl(Inline)]
    public static void AddProduct(ref Lanes sum, Lanes a, Lanes b)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Unsafe.AsRef(in sum._wide) = Vector512.MultiplyAddEstimate(a._wide, b._wide, sum._wide);
        }
        else
        {
            Unsafe.AsRef(in sum._narrow) = Vector.MultiplyAddEstimate(a._narrow, b._narrow, sum._narrow);
        }
    }

    /// <summary>This minus a·b, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public Lanes Minus(Lanes a, Lanes b) => Vector512.IsHardwareAccelerated && Avx512F.IsSupported
        ? new(Avx512F.FusedMultiplyAddNegated(a._wide, b._wide, _wide))
        : Vector<double>.Count == 4 && Fma.IsSupported
            ? new(Fma.MultiplyAddNegated(a._narrow.AsVector256(), b._narrow.AsVector256(), _narrow.AsVector256()).AsVector())
            : Plus(-a, b);

    [MethodImpl(Inline)]
    public double Sum() => Vector512.IsHardwareAccelerated ? Vector512.Sum(_wide) : Vector.Sum(_narrow);

    /// <summary>Whether this ≥ <paramref name="bound"/> in every lane. A NaN gives false.</summary>
    [MethodImpl(Inline)]
    public bool AtLeast(Lanes bound) => Vector512.IsHardwareAccelerated
        ? Vector512.GreaterThanOrEqualAll(_wide, bound._wide)
        : Vector.GreaterThanOrEqualAll(_narrow, bound._narrow);
}
