using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hcf.Numerics;

/// <summary>Kernels on plain spans of doubles, of any length.</summary>
internal static class SpanMath
{
    [MethodImpl(Lanes.Kernel)]
    public static double SumOfSquares(ReadOnlySpan<double> values)
    {
        ref double start = ref MemoryMarshal.GetReference(values);
        Lanes sums = default, others = default;
        int i = 0;
        for (; i + 2 * Lanes.Count <= values.Length; i += 2 * Lanes.Count)
        {
            Lanes first = Lanes.Load(ref start, (nuint)i), second = Lanes.Load(ref start, (nuint)(i + Lanes.Count));
            sums = sums.Plus(first, first);
            others = others.Plus(second, second);
        }

        double sum = (sums + others).Sum();
        for (; i < values.Length; i++)
        {
            sum += values[i] * values[i];
        }

        return sum;
    }

    /// <summary>The input and the output may be the same span.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Scale(ReadOnlySpan<double> values, double scale, Span<double> scaled)
    {
        scaled = scaled[..values.Length];
        ref double source = ref MemoryMarshal.GetReference(values), target = ref MemoryMarshal.GetReference(scaled);
        int i = 0;
        for (; i + Lanes.Count <= values.Length; i += Lanes.Count)
        {
            (Lanes.Load(ref Unsafe.Add(ref source, i)) * scale).Store(ref Unsafe.Add(ref target, i));
        }

        for (; i < values.Length; i++)
        {
            scaled[i] = values[i] * scale;
        }
    }
}
