namespace Hcf.Fronthaul;

/// <summary>Block floating point: twelve samples share one exponent byte, and each I and Q value is a signed mantissa.</summary>
/// <remarks>It rounds to the nearest value, and has no limit on its input. <see cref="OranBfp"/> is O-RAN's encoding.</remarks>
internal sealed class BlockFloatingPoint(int bits) : GroupQuantiser(bits)
{
    private const int ExponentBias = 128;

    protected override int PayloadBytes(int values) =>
        checked((values + GroupValues - 1) / GroupValues + (int)(((long)values * Bits + 7) / 8));

    protected override void Pack(ReadOnlySpan<double> values, byte[] payload)
    {
        BitCursor cursor = new(payload);
        int half = 1 << (Bits - 1);
        for (int start = 0; start < values.Length; start += GroupValues)
        {
            ReadOnlySpan<double> group = values.Slice(start, Math.Min(GroupValues, values.Length - start));
            // Find the smallest exponent with which every mantissa rounds into [−half, half − 1].
            double needed = 0;
            foreach (double value in group)
            {
                needed = Math.Max(needed, Math.Max(value / (half - 0.5), -value / (half + 0.5)));
            }

            int exponent = Math.Max(Math.ILogB(needed), -ExponentBias) + 1;
            double step = Math.ScaleB(1, -exponent);
            cursor.Write(exponent + ExponentBias, 8);
            foreach (double value in group)
            {
                cursor.Write(Math.Clamp((int)Math.Round(value * step) + half, 0, 2 * half - 1), Bits);
            }
        }

        cursor.Flush();
    }

    protected override void Unpack(byte[] payload, Span<double> values)
    {
        BitCursor cursor = new(payload);
        double step = 0;
        for (int i = 0; i < values.Length; i++)
        {
            step = i % GroupValues == 0 ? Math.ScaleB(1, cursor.Read(8) - ExponentBias) : step;
            values[i] = (cursor.Read(Bits) - (1 << (Bits - 1))) * step;
        }
    }
}
