using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>One complex number in each lane, with the real and imaginary parts in separate vectors.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct ComplexLanes(Lanes re, Lanes im)
{
    public readonly Lanes Re = re;
    public readonly Lanes Im = im;

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, Lanes scale) => new(a.Re * scale, a.Im * scale);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new((a.Re * b.Re).Minus(a.Im, b.Im), (a.Re * b.Im).Plus(a.Im, b.Re));

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes Of(in Complex value)
    {
        // Convert the parts first. As arguments, they would be copied through memory if vectors have fewer than 512 bits.
        Lanes re = value.Real, im = value.Imaginary;
        return new(re, im);
    }

    /// <summary>exp(j·angle).</summary>
    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes Phasor(Lanes angle)
    {
        Unsafe.SkipInit(out TwoVectors parts);
        angle.Store(ref parts[0]);
        Lanes.CosSin(ref parts[0]);
        return new(Lanes.Load(ref parts[0]), Lanes.Load(ref parts[0], (nuint)Lanes.Count));
    }

    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Conjugate() => new(Re, -Im);

    [MethodImpl(Lanes.Inline)]
    public Lanes Power() => (Re * Re).Plus(Im, Im);

    [MethodImpl(Lanes.Inline)]
    public Lanes AddPowerTo(Lanes sum) => sum.Plus(Re, Re).Plus(Im, Im);

    /// <summary>This times the conjugate of <paramref name="b"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes TimesConjugate(ComplexLanes b) => new((Re * b.Re).Plus(Im, b.Im), (Im * b.Re).Minus(Re, b.Im));

    /// <summary>This plus a·b.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Plus(ComplexLanes a, ComplexLanes b) =>
        new(Re.Plus(a.Re, b.Re).Minus(a.Im, b.Im), Im.Plus(a.Re, b.Im).Plus(a.Im, b.Re));

    /// <summary>This minus a·b.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Minus(ComplexLanes a, ComplexLanes b) =>
        new(Re.Minus(a.Re, b.Re).Plus(a.Im, b.Im), Im.Minus(a.Re, b.Im).Minus(a.Im, b.Re));

    /// <summary>This plus a times a real number.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Plus(ComplexLanes a, Lanes scale) => new(Re.Plus(a.Re, scale), Im.Plus(a.Im, scale));

    /// <summary>This minus a times a real number.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Minus(ComplexLanes a, Lanes scale) => new(Re.Minus(a.Re, scale), Im.Minus(a.Im, scale));

    /// <summary>This plus j·a.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes PlusTurned(ComplexLanes a) => new(Re - a.Im, Im + a.Re);

    /// <summary>This minus j·a.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes MinusTurned(ComplexLanes a) => new(Re + a.Im, Im - a.Re);

    /// <summary>This plus a·b*.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes PlusConjugate(ComplexLanes a, ComplexLanes b) =>
        new(Re.Plus(a.Re, b.Re).Plus(a.Im, b.Im), Im.Plus(a.Im, b.Re).Minus(a.Re, b.Im));

    /// <summary>This minus a·b*.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes MinusConjugate(ComplexLanes a, ComplexLanes b) =>
        new(Re.Minus(a.Re, b.Re).Minus(a.Im, b.Im), Im.Minus(a.Im, b.Re).Plus(a.Re, b.Im));

    [InlineArray(2 * Lanes.MaxLanes)]
    private struct TwoVectors
    {
        private double _first;
    }
}
