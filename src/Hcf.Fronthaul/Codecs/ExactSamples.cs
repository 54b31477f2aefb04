using System.Runtime.InteropServices;

namespace Hcf.Fronthaul;

/// <summary>Carries samples at double precision.</summary>
internal sealed class ExactSamples : Quantiser
{
    public override double Distortion => 0;

    protected override double Gain => 1;

    protected override byte[] Pack(ReadOnlySpan<double> values, double scale)
    {
        byte[] payload = MemoryMarshal.AsBytes(values).ToArray();
        foreach (ref double value in MemoryMarshal.Cast<byte, double>(payload.AsSpan()))
        {
            value *= scale;
        }

        return payload;
    }

    protected override void Unpack(byte[] payload, double scale, Span<double> values)
    {
        ReadOnlySpan<double> stored = MemoryMarshal.Cast<byte, double>(payload);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = stored[i] * scale;
        }
    }
}
