using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Hcf.Numerics;

/// <summary>A <see cref="RandomStream"/> in each lane of a <see cref="Vector{T}"/>. Each gives the values that it gives alone.</summary>
/// <remarks>The steps are those of <see cref="RandomStream.Bits"/> and <see cref="Ziggurat.IsInCore(ulong, out double)"/>.</remarks>
internal struct LaneStreams
{
    private const int Stride = Lanes.MaxLanes;

    /// <summary>The four words of the states, each with a lane for each stream.</summary>
    private State _state;

    /// <summary>Fills each lane with the independent CN(0, 1) values of its own stream.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void ComplexNormal(ReadOnlySpan<RandomStream> streams, ComplexSpan values)
    {
        LaneSpan parts = values.Parts;
        double deviation = Math.Sqrt(0.5);
        for (int first = 0; first < Lanes.Count; first += Vector<double>.Count)
        {
            LaneStreams group = default;
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                group[lane] = streams[first + lane];
            }

            for (int i = 0; (i = group.FillCores(parts, first, i, deviation, out Vector<ulong> bits)) < parts.Length; i++)
            {
                for (int lane = 0; lane < Vector<double>.Count; lane++)
                {
                    if (!Ziggurat.IsInCore(bits[lane], out double x))
                    {
                        RandomStream stream = group[lane];
                        x = Ziggurat.Finish(ref stream, bits[lane]);
                        group[lane] = stream;
                    }

                    parts.At(i, first + lane) = x * deviation;
                }
            }
        }
    }

    private RandomStream this[int lane]
    {
        [MethodImpl(Lanes.Inline)]
        readonly get => new((_state[lane], _state[Stride + lane], _state[2 * Stride + lane], _state[3 * Stride + lane]));
        [MethodImpl(Lanes.Inline)]
        set => (_state[lane], _state[Stride + lane], _state[2 * Stride + lane], _state[3 * Stride + lane]) = value.State;
    }

    /// <summary>Fills until a point in some lane misses its layer's core, and returns that index and the bits of its points.</summary>
    [MethodImpl(Lanes.Kernel)]
    private int FillCores(LaneSpan values, int firstLane, int index, double deviation, out Vector<ulong> lastBits)
    {
        ref ulong state = ref _state[0];
        Vector<ulong> a = Vector.LoadUnsafe(ref state), b = Vector.LoadUnsafe(ref state, Stride), bits = default;
        Vector<ulong> c = Vector.LoadUnsafe(ref state, 2 * Stride), d = Vector.LoadUnsafe(ref state, 3 * Stride);
        ref double edges = ref Ziggurat.Edges[0];
        Vector<double> scale = new(deviation);
        for (; index < values.Length; index++)
        {
            Vector<ulong> sum = a + d, shifted = b << 17;
            bits = (sum << 23 | sum >> 41) + a;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = d << 45 | d >> 19;

            // The top 53 bits are a signed fraction. It is built from the bits of doubles, because AVX2 cannot convert long integers.
            Vector<ulong> one = Vector<double>.One.As<double, ulong>();
            Vector<double> magnitude = (bits << 1 >> 12 | one).As<ulong, double>();
            Vector<double> fraction = magnitude - (one + (bits >> 63 << 52)).As<ulong, double>();
            Vector<double> x = fraction * Edges(ref edges, bits, out Vector<double> core);
            if (!Vector.LessThanAll(Vector.Abs(x), core))
            {
                break;
            }

            (x * scale).StoreUnsafe(ref values.At(index, firstLane));
        }

        a.StoreUnsafe(ref state);
        b.StoreUnsafe(ref state, Stride);
        c.StoreUnsafe(ref state, 2 * Stride);
        d.StoreUnsafe(ref state, 3 * Stride);
        lastBits = bits;
        return index;
    }

    /// <summary>Returns the width of each lane's layer, which the lowest byte of its bits chooses.</summary>
    /// <param name="core">The width of its core, which is the next entry of the table.</param>
    [MethodImpl(Lanes.Inline)]
    private static Vector<double> Edges(ref double table, Vector<ulong> bits, out Vector<double> core)
    {
        Vector<byte> bytes = bits.As<ulong, byte>();
        if (Avx.IsSupported && Vector<double>.Count == 4)
        {
            Vector128<double> first = Vector128.LoadUnsafe(ref table, bytes[0]), second = Vector128.LoadUnsafe(ref table, bytes[8]);
            Vector256<double> even = Vector256.Create(first, Vector128.LoadUnsafe(ref table, bytes[16]));
            Vector256<double> odd = Vector256.Create(second, Vector128.LoadUnsafe(ref table, bytes[24]));
            core = Avx.UnpackHigh(even, odd).AsVector();
            return Avx.UnpackLow(even, odd).AsVector();
        }

        Vector<double> widths = default;
        core = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            widths = widths.WithElement(lane, Unsafe.Add(ref table, bytes[8 * lane]));
            core = core.WithElement(lane, Unsafe.Add(ref table, bytes[8 * lane] + 1));
        }

        return widths;
    }

    [InlineArray(4 * Stride)]
    private struct State
    {
        private ulong _first;
    }
}
