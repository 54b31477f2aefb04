using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Fronthaul;

/// <summary>O-RAN's block floating point. A group is one PRB: an exponent byte, and 24 mantissas in two's complement.</summary>
/// <remarks>The shift rounds down, as in srsRAN and xran. A last group that is not full is filled with zeros.</remarks>
internal sealed class OranBfp(int bits) : GroupQuantiser(bits)
{
    /// <summary>The RMS value of I and of Q as 16-bit integers.</summary>
    private const double InputRms = 4096;

    public static int PrbBytes(int bits) => 1 + 3 * bits;

    /// <summary>Scales a value of unit power, rounds it, and clips it to 16 bits.</summary>
    public static short ToInteger(double value) => (short)Math.Clamp(Math.Round(InputRms * value), short.MinValue, short.MaxValue);

    /// <param name="values">I and Q of each of the 12 subcarriers.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void EncodePrb(ReadOnlySpan<short> values, int bits, Span<byte> bytes)
    {
        // The complement of a negative x is −x − 1, and the bitwise union of numbers is as long as the largest.
        int magnitudes = 0;
        foreach (short value in values)
        {
            magnitudes |= value < 0 ? ~value : value;
        }

        int exponent = Math.Max(0, 32 - BitOperations.LeadingZeroCount((uint)magnitudes) + 1 - bits);
        bytes[0] = (byte)exponent;
        int pending = 0, held = 0, next = 1;
        foreach (short value in values)
        {
            pending = pending << bits | (value >> exponent & (1 << bits) - 1);
            for (held += bits; held >= 8; held -= 8)
            {
                bytes[next++] = (byte)(pending >> (held - 8));
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public static void DecodePrb(ReadOnlySpan<byte> bytes, int bits, Span<short> values)
    {
        int pending = 0, held = 0, next = 1;
        foreach (ref short value in values)
        {
            for (; held < bits; held += 8)
            {
                pending = pending << 8 | bytes[next++];
            }

            // The mantissa is moved to the top of the word, so that the shift back extends its sign.
            value = (short)(pending << (32 - held) >> (32 - bits) << bytes[0]);
            held -= bits;
        }
    }

    protected override int PayloadBytes(int values) => checked((values + GroupValues - 1) / GroupValues * PrbBytes(Bits));

    protected override void Pack(ReadOnlySpan<double> values, byte[] payload)
    {
        Span<short> prb = stackalloc short[GroupValues];
        for (int start = 0; start < values.Length; start += GroupValues)
        {
            for (int i = 0; i < GroupValues; i++)
            {
                prb[i] = start + i < values.Length ? ToInteger(values[start + i]) : default;
            }

            EncodePrb(prb, Bits, payload.AsSpan(PayloadBytes(start)));
        }
    }

    protected override void Unpack(byte[] payload, Span<double> values)
    {
        Span<short> prb = stackalloc short[GroupValues];
        for (int start = 0; start < values.Length; start += GroupValues)
        {
            DecodePrb(payload.AsSpan(PayloadBytes(start)), Bits, prb);
            for (int i = 0; i < GroupValues && start + i < values.Length; i++)
            {
                values[start + i] = prb[i] / InputRms;
            }
        }
    }
}
