using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>Products of row-major Complex[] matrices whose rows are sequences of samples.</summary>
internal static class SampleProduct
{
    private static ReadOnlySpan<double> Signs => [-1, 1, -1, 1, -1, 1, -1, 1];

    private static ReadOnlySpan<double> LaneNumbers => [1, 2, 3, 4, 5, 6, 7, 8];

    /// <summary>The sums of two rows for this many vectors fit in the registers: 32 registers with 512 bits, else as few as 16.</summary>
    private static int VectorsAtOnce
    {
        [MethodImpl(Lanes.Inline)]
        get => Lanes.Count == Lanes.MaxLanes ? 4 : 2;
    }

    /// <summary>Adds left · right to the sum, where <paramref name="left"/> has <paramref name="inner"/> columns.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right, int inner, Span<Complex> sum)
    {
        int length = right.Length / inner, parts = 2 * length, count = Lanes.Count;
        ref double source = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(right));
        Lanes signs = Lanes.Load(ref MemoryMarshal.GetReference(Signs));
        int rows = left.Length / inner;
        int whole = parts - parts % (VectorsAtOnce * count);
        for (int row = 0; row < rows && whole > 0; row += 2)
        {
            AddTwoRows(left[(row * inner)..], ref source, inner, sum[(row * length)..], parts, row + 1 < rows);
        }

        for (int row = 0; row < rows && whole < parts; row++)
        {
            ReadOnlySpan<Complex> weights = left.Slice(row * inner, inner);
            Span<Complex> target = sum.Slice(row * length, length);
            ref double sums = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(target));
            for (int start = whole; start < parts && parts >= count; start += count)
            {
                // The last vector is aligned to the end of the row. It adds nothing where it overlaps the previous vector.
                int from = Math.Min(start, parts - count);
                ComplexLanes a = default;
                for (int i = 0; i < weights.Length; i++)
                {
                    a = AddTerm(a, ComplexLanes.Of(weights[i]), ref source, i * parts + from);
                }

                Lanes isNew = Lanes.Load(ref MemoryMarshal.GetReference(LaneNumbers)) - (double)(start - from);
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

    /// <summary>Scales the interleaved samples by Re and Im of the weights separately, and combines the two sums at the end.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void AddTwoRows(ReadOnlySpan<Complex> left, ref double source, int inner, Span<Complex> sum, int parts, bool hasSecond)
    {
        int count = Lanes.Count;
        ref Complex upper = ref MemoryMarshal.GetReference(left[..inner]);
        ref Complex lower = ref MemoryMarshal.GetReference(left.Slice(hasSecond ? inner : 0, inner));
        ref double sums = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(sum[..(hasSecond ? parts : parts / 2)]));
        Lanes signs = Lanes.Load(ref MemoryMarshal.GetReference(Signs));
        for (int start = 0; start + VectorsAtOnce * count <= parts; start += VectorsAtOnce * count)
        {
            ComplexLanes a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (nint i = 0, offset = start; i < inner; i++, offset += parts)
            {
                ComplexLanes top = ComplexLanes.Of(Unsafe.Add(ref upper, i)), bottom = ComplexLanes.Of(Unsafe.Add(ref lower, i));
                ref double samples = ref Unsafe.Add(ref source, offset);
                AddTerm(ref a, ref e, top, bottom, ref samples);
                AddTerm(ref b, ref f, top, bottom, ref Unsafe.Add(ref samples, count));
                if (VectorsAtOnce == 4)
                {
                    AddTerm(ref c, ref g, top, bottom, ref Unsafe.Add(ref samples, 2 * count));
                    AddTerm(ref d, ref h, top, bottom, ref Unsafe.Add(ref samples, 3 * count));
                }
            }

            AddTo(ref sums, start, a, signs);
            AddTo(ref sums, start + count, b, signs);
            if (VectorsAtOnce == 4)
            {
                AddTo(ref sums, start + 2 * count, c, signs);
                AddTo(ref sums, start + 3 * count, d, signs);
            }

            if (hasSecond)
            {
                AddTo(ref sums, parts + start, e, signs);
                AddTo(ref sums, parts + start + count, f, signs);
            }

            if (VectorsAtOnce == 4 && hasSecond)
            {
                AddTo(ref sums, parts + start + 2 * count, g, signs);
                AddTo(ref sums, parts + start + 3 * count, h, signs);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddTerm(ref ComplexLanes upper, ref ComplexLanes lower, ComplexLanes top, ComplexLanes bottom, ref double samples)
    {
        Lanes values = Lanes.Load(ref samples);
        upper = new(upper.Re.Plus(top.Re, values), upper.Im.Plus(top.Im, values));
        lower = new(lower.Re.Plus(bottom.Re, values), lower.Im.Plus(bottom.Im, values));
    }

    [MethodImpl(Lanes.Inline)]
    private static ComplexLanes AddTerm(ComplexLanes sums, ComplexLanes weight, ref double samples, int offset)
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
