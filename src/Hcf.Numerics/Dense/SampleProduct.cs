using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>Products of row-major Complex[] matrices whose rows are sequences of samples.</summary>
internal static class SampleProduct
{
    private static ReadOnlySpan<double> Signs => [-1, 1, -1, 1, -1, 1, -1, 1];

    private static ReadOnlySpan<double> LaneNumbers => [1, 2, 3, 4, 5, 6, 7, 8];

    /// <summary>Adds left · right to the sum, where <paramref name="left"/> has <paramref name="inner"/> columns.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right, int inner, Span<Complex> sum)
    {
        int length = right.Length / inner, parts = 2 * length, count = Lanes.Count;
        ref double source = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(right));
        Lanes signs = Lanes.Load(ref MemoryMarshal.GetReference(Signs));
        int rows = left.Length / inner;
        int whole = parts - parts % (2 * count);
        for (int row = 0; row < rows && whole > 0; row += 4)
        {
            AddFourRows(left[(row * inner)..(rows * inner)], ref source, inner, sum[(row * length)..(rows * length)], parts);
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

    /// <summary>Adds w x as Re w · x + Im w · jx, for two vectors of interleaved samples at a time.</summary>
    /// <remarks>If fewer than four rows remain, the last row is computed more than once.</remarks>
    [MethodImpl(Lanes.Kernel)]
    private static void AddFourRows(ReadOnlySpan<Complex> left, ref double source, int inner, Span<Complex> sum, int parts)
    {
        int last = left.Length / inner - 1;
        nint second = Math.Min(1, last), third = Math.Min(2, last), fourth = Math.Min(3, last);
        nint width = 2 * inner, secondWeights = second * width, thirdWeights = third * width, fourthWeights = fourth * width;
        ref double weights = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(left));
        ref double sums = ref Unsafe.As<Complex, double>(ref MemoryMarshal.GetReference(sum));
        Lanes signs = Lanes.Load(ref MemoryMarshal.GetReference(Signs));
        for (nint start = 0; start + 2 * Lanes.Count <= parts; start += 2 * Lanes.Count)
        {
            // A ComplexLanes only holds two neighbouring vectors here.
            ComplexLanes a = Pair(ref sums, start)[0], b = Pair(ref sums, second * parts + start)[0];
            ComplexLanes c = Pair(ref sums, third * parts + start)[0], d = Pair(ref sums, fourth * parts + start)[0];
            for (nint i = 0, offset = start; i < width; i += 2, offset += parts)
            {
                ComplexLanes x = Pair(ref source, offset)[0];
                ref double weight = ref Unsafe.Add(ref weights, i);
                a = a.Plus(x, Lanes.Broadcast(ref weight, 0));
                b = b.Plus(x, Lanes.Broadcast(ref weight, secondWeights));
                c = c.Plus(x, Lanes.Broadcast(ref weight, thirdWeights));
                d = d.Plus(x, Lanes.Broadcast(ref weight, fourthWeights));
                ComplexLanes turned = new(x.Re.SwapPairs() * signs, x.Im.SwapPairs() * signs);
                weight = ref Unsafe.Add(ref weight, 1);
                a = a.Plus(turned, Lanes.Broadcast(ref weight, 0));
                b = b.Plus(turned, Lanes.Broadcast(ref weight, secondWeights));
                c = c.Plus(turned, Lanes.Broadcast(ref weight, thirdWeights));
                d = d.Plus(turned, Lanes.Broadcast(ref weight, fourthWeights));
            }

            Pair(ref sums, start)[0] = a;
            Pair(ref sums, second * parts + start)[0] = b;
            Pair(ref sums, third * parts + start)[0] = c;
            Pair(ref sums, fourth * parts + start)[0] = d;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static ComplexSpan Pair(ref double values, nint offset) => new(ref Unsafe.Add(ref values, offset), 1);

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
