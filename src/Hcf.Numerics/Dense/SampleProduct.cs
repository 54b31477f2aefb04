using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>Products of ordinary complex matrices, stored row by row, for streams of samples.</summary>
internal static class SampleProduct
{
    /// <summary>Adds left · right to the sum, where <paramref name="left"/> has <paramref name="inner"/> columns.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right, int inner, Span<Complex> sum)
    {
        int length = right.Length / inner, whole = 2 * length / Lanes.Count * Lanes.Count;
        ref double source = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(right));
        Span<Complex> parts = stackalloc Complex[Lanes.MostLanes];
        ref double part = ref Unsafe.As<Complex, double>(ref parts[0]);
        for (int row = 0; row < left.Length / inner; row++)
        {
            ReadOnlySpan<Complex> weights = left.Slice(row * inner, inner);
            Span<Complex> target = sum.Slice(row * length, length);
            for (int start = 0; start < whole; start += Lanes.Count)
            {
                // The weights' real and imaginary parts each scale the samples as they lie, and the two sums are combined once.
                Lanes byReal = default, byImaginary = default;
                for (int i = 0; i < weights.Length; i++)
                {
                    Lanes samples = Lanes.Load(ref Unsafe.Add(ref source, 2 * i * length + start));
                    byReal = byReal.Plus(weights[i].Real, samples);
                    byImaginary = byImaginary.Plus(weights[i].Imaginary, samples);
                }

                byReal.Store(ref part);
                byImaginary.Store(ref Unsafe.Add(ref part, Lanes.Count));
                for (int n = 0, half = Lanes.Count / 2; n < half; n++)
                {
                    target[start / 2 + n] += parts[n] + new Complex(-parts[half + n].Imaginary, parts[half + n].Real);
                }
            }

            for (int n = whole / 2; n < length; n++)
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
}
