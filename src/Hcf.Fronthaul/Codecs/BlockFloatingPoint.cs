using Hcf.Numerics;

namespace Hcf.Fronthaul;

/// <summary>Block floating point: twelve samples share one exponent byte, and each I and Q value is a signed mantissa.</summary>
/// <remarks>
/// The sizes are O-RAN's, but the encoding is not. O-RAN has a 4-bit exponent, 16-bit input, two's complement and only whole groups.
/// </remarks>
internal sealed class BlockFloatingPoint : Quantiser
{
    public const int GroupSamples = 12;

    private const int GroupValues = 2 * GroupSamples;
    private const int ExponentBias = 128;

    /// <summary>ρ has no closed form, so it is measured on this many seeded Gaussian values. The error is about 0.3%.</summary>
    private const int MeasuredValues = GroupValues * 20_000;

    private readonly int _bits;

    public BlockFloatingPoint(int bits)
    {
        _bits = bits;
        double[] input = new double[MeasuredValues], output = new double[MeasuredValues];
        new RandomStream(0, 0, 0, bits).Normal(input);
        byte[] payload = new byte[PayloadBytes(input.Length)];
        Pack(input, payload);
        Unpack(payload, output);
        double power = 0, correlation = 0, noise = 0;
        for (int i = 0; i < input.Length; i++)
        {
            power += input[i] * input[i];
            correlation += input[i] * output[i];
        }

        Gain = correlation / power;
        for (int i = 0; i < input.Length; i++)
        {
            noise += (output[i] / Gain - input[i]) * (output[i] / Gain - input[i]);
        }

        Distortion = noise / (power + noise);
    }

    public override double Distortion { get; }

    protected override double Gain { get; }

    protected override int PayloadBytes(int values) =>
        checked((values + GroupValues - 1) / GroupValues + (int)(((long)values * _bits + 7) / 8));

    protected override void Pack(ReadOnlySpan<double> values, byte[] payload)
    {
        BitCursor cursor = new(payload);
        int half = 1 << (_bits - 1);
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
                cursor.Write(Math.Clamp((int)Math.Round(value * step) + half, 0, 2 * half - 1), _bits);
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
            values[i] = (cursor.Read(_bits) - (1 << (_bits - 1))) * step;
        }
    }
}
