using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A span of complex vectors, which holds one sequence in each lane. Only debug builds check its indices.</summary>
internal readonly ref struct ComplexSpan
{
    private readonly ref double _start;

    [MethodImpl(Lanes.Inline)]
    public ComplexSpan(ref double start, int length)
    {
        _start = ref start;
        Length = length;
    }

    public int Length { get; }

    /// <summary>The same memory as real vectors: each real part, then its imaginary part.</summary>
    public LaneSpan Parts
    {
        [MethodImpl(Lanes.Inline)]
        get => new(ref _start, 2 * Length);
    }

    public ComplexLanes this[nint index]
    {
        [MethodImpl(Lanes.Inline)]
        get
        {
            Debug.Assert((nuint)index < (nuint)Length);
            nuint offset = (nuint)(index * (2 * Lanes.Count));
            return new(Lanes.Load(ref _start, offset), Lanes.Load(ref _start, offset + (nuint)Lanes.Count));
        }

        [MethodImpl(Lanes.Inline)]
        set
        {
            ref double re = ref At(index);
            value.Re.Store(ref re);
            value.Im.Store(ref Unsafe.Add(ref re, Lanes.Count));
        }
    }

    public Complex this[nint index, nint lane]
    {
        [MethodImpl(Lanes.Inline)]
        get => new(Unsafe.Add(ref At(index), lane), Unsafe.Add(ref At(index), Lanes.Count + lane));
        [MethodImpl(Lanes.Inline)]
        set
        {
            ref double re = ref Unsafe.Add(ref At(index), lane);
            re = value.Real;
            Unsafe.Add(ref re, Lanes.Count) = value.Imaginary;
        }
    }

    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Slice(int start, int length)
    {
        Debug.Assert(start >= 0 && length >= 0 && start + length <= Length);
        return new(ref Unsafe.Add(ref _start, (nint)start * (2 * Lanes.Count)), length);
    }

    [MethodImpl(Lanes.Inline)]
    public ComplexSpan From(int start) => Slice(start, Length - start);

    /// <summary>Puts an ordinary sequence into one lane.</summary>
    [MethodImpl(Lanes.Inline)]
    public void SetLane(nint lane, ReadOnlySpan<Complex> values)
    {
        Debug.Assert(values.Length <= Length);
        ref double place = ref Unsafe.Add(ref _start, lane);
        foreach (ref readonly Complex value in values)
        {
            (place, Unsafe.Add(ref place, Lanes.Count)) = (value.Real, value.Imaginary);
            place = ref Unsafe.Add(ref place, 2 * Lanes.Count);
        }
    }

    [MethodImpl(Lanes.Inline)]
    public void GetLane(nint lane, Span<Complex> values)
    {
        Debug.Assert(values.Length <= Length);
        ref double place = ref Unsafe.Add(ref _start, lane);
        foreach (ref Complex value in values)
        {
            value = new(place, Unsafe.Add(ref place, Lanes.Count));
            place = ref Unsafe.Add(ref place, 2 * Lanes.Count);
        }
    }

    public void Clear() => Parts.Scalars.Clear();

    [MethodImpl(Lanes.Inline)]
    public void ScaleInto(Lanes scale, ComplexSpan destination)
    {
        for (nint i = 0; i < Length; i++)
        {
            destination[i] = this[i] * scale;
        }
    }

    [MethodImpl(Lanes.Inline)]
    public void AddScaled(ComplexLanes scale, ComplexSpan source)
    {
        for (nint i = 0; i < Length; i++)
        {
            this[i] = this[i].Plus(scale, source[i]);
        }
    }

    /// <summary>Adds scale · source*.</summary>
    [MethodImpl(Lanes.Inline)]
    public void AddConjugate(ComplexLanes scale, ComplexSpan source)
    {
        for (nint i = 0; i < Length; i++)
        {
            this[i] = this[i].PlusConjugate(scale, source[i]);
        }
    }

    [MethodImpl(Lanes.Inline)]
    public void CopyLane(nint lane, ComplexSpan destination, nint destinationLane)
    {
        for (nint i = 0; i < Length; i++)
        {
            destination[i, destinationLane] = this[i, lane];
        }
    }

    [MethodImpl(Lanes.Inline)]
    private ref double At(nint index)
    {
        Debug.Assert((nuint)index < (nuint)Length);
        return ref Unsafe.Add(ref _start, index * (2 * Lanes.Count));
    }
}
