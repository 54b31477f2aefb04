using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>Products of ordinary complex matrices, stored row by row, for streams of samples.</summary>
internal static class SampleProduct
{
    private static ReadOnlySpan<double> Signs => [-1, 1, -1, 1, -1, 1, -1, 1];

    private static ReadOnlySpan<double> Places => [1, 2, 3, 4, 5, 6, 7, 8];

    /// <summary>Adds left · right to the sum, where <paramref name="left"/> has <paramref name="inner"/> columns.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right, int inner, Span<Complex> sum)
    {
        int length = right.Length / inner, parts = 2 * length, count = Lanes.Count;
        ref double source = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(right));
        Lanes signs = Lanes.Load(ref MemoryMarshal.GetReference(Signs));
        for (int row = 0; row < left.Length / inner; row++)
        {
            ReadOnlySpan<Complex> weights = left.Slice(row * inner, inner);
            Span<Complex> target = sum.Slice(row * length, length);
            ref double sums = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(target));

            // The weights' real and imaginary parts each scale the samples as they lie, and the two sums are combined once.
            int start = 0;
            for (; start + 4 * count <= parts; start += 4 * count)
            {
                (ComplexLanes a, ComplexLanes b, ComplexLanes c, ComplexLanes d) = (default, default, default, default);
                for (int i = 0; i < weights.Length; i++)
                {
                    ComplexLanes weight = new(weights[i].Real, weights[i].Imaginary);
                    ref double samples = ref Unsafe.Add(ref source, i * parts + start);
                    (a, b) = (Weigh(a, weight, ref samples, 0), Weigh(b, weight, ref samples, count));
                    (c, d) = (Weigh(c, weight, ref samples, 2 * count), Weigh(d, weight, ref samples, 3 * count));
                }

                AddTo(ref sums, start, a, signs);
                AddTo(ref sums, start + count, b, signs);
                AddTo(ref sums, start + 2 * count, c, signs);
                AddTo(ref sums, start + 3 * count, d, signs);
            }

            for (; start < parts && parts >= count; start += count)
            {
                // The last vector ends with the row, and adds nothing where it overlaps the one before.
                (int from, ComplexLanes a) = (Math.Min(start, parts - count), default);
                for (int i = 0; i < weights.Length; i++)
                {
                    a = Weigh(a, new(weights[i].Real, weights[i].Imaginary), ref source, i * parts + from);
                }

                Lanes isNew = Lanes.Load(ref MemoryMarshal.GetReference(Places)) - (double)(start - from);
                AddTo(ref sums, from, new(Lanes.IfPositive(isNew, a.Re), Lanes.IfPositive(isNew, a.Im)), signs);
            }

            for (int n = 0; n < length && parts < count; n++)
            {
                for (int i = 0; i < weights.Length; i++)
                {
                    target[n] += weights[i] * right[i * length + n];
                }
            }
        }
    }

    /// <summary>left · right, where <paramref name="left"/> has <paramref name="inner"/> columns.</summary>
    public static Complex[] Of(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right, int inner)
    {
        Complex[] product = new Complex[left.Length / inner * (right.Length / inner)];
        Add(left, right, inner, product);
        return product;
    }

    [MethodImpl(Lanes.Inline)]
    private static ComplexLanes Weigh(ComplexLanes sums, ComplexLanes weight, ref double samples, int offset)
    {
        Lanes values = Lanes.Load(ref Unsafe.Add(ref samples, offset));
        return new(sums.Re.Plus(weight.Re, values), sums.Im.Plus(weight.Im, values));
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddTo(ref double sums, int offset, ComplexLanes parts, Lanes signs)
    {
        ref double place = ref Unsafe.Add(ref sums, offset);
        (Lanes.Load(ref place) + parts.Re.Plus(signs, parts.Im.SwapPairs())).Store(ref place);
    }
}
