using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>A span of vectors. <see cref="LaneTable"/> checks its bounds when it is made. Only debug builds check its indices.</summary>
internal readonly ref struct LaneSpan
{
    private readonly ref double _start;

    [MethodImpl(Lanes.Inline)]
    public LaneSpan(ref double start, int length)
    {
        _start = ref start;
        Length = length;
    }

    /// <summary>The number of vectors.</summary>
    public int Length { get; }

    public Span<double> Scalars
    {
        [MethodImpl(Lanes.Inline)]
        get => MemoryMarshal.CreateSpan(ref _start, Length * Lanes.Count);
    }

    public Lanes this[nint index]
    {
        [MethodImpl(Lanes.Inline)]
        get
        {
            Debug.Assert((nuint)index < (nuint)Length);
            return Lanes.Load(ref _start, (nuint)(index * Lanes.Count));
        }

        [MethodImpl(Lanes.Inline)]
        set => value.Store(ref At(index, 0));
    }

    /// <summary>The vector that starts at this index of <see cref="Scalars"/>. A loop over that index needs no multiplication.</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes AtScalar(nuint index)
    {
        Debug.Assert(index < (nuint)(Length * Lanes.Count));
        return Lanes.Load(ref _start, index);
    }

    /// <summary>One lane of one vector. A lane index beyond the vector's width continues into the following vectors.</summary>
    [MethodImpl(Lanes.Inline)]
    public ref double At(nint index, nint lane)
    {
        Debug.Assert((nuint)(index * Lanes.Count + lane) < (nuint)(Length * Lanes.Count));
        return ref Unsafe.Add(ref _start, index * Lanes.Count + lane);
    }

    [MethodImpl(Lanes.Inline)]
    public LaneSpan Slice(int start, int length)
    {
        Debug.Assert(start >= 0 && length >= 0 && start + length <= Length);
        return new(ref Unsafe.Add(ref _start, (nint)start * Lanes.Count), length);
    }

    [MethodImpl(Lanes.Inline)]
    public void AddScaled(Lanes scale, LaneSpan source)
    {
        for (nint i = 0; i < Length; i++)
        {
            this[i] = this[i].Plus(scale, source[i]);
        }
    }

    /// <summary>The same memory, with each pair of vectors as one complex vector.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan AsComplex() => new(ref _start, Length >> 1);
}
