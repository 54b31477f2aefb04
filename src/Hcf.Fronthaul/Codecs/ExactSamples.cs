using System.Runtime.InteropServices;

namespace Hcf.Fronthaul;

/// <summary>Carries samples at double precision.</summary>
internal sealed class ExactSamples : Quantiser
{
    public override double Distortion => 0;

    protected override double Gain => 1;

    protected override byte[] Pack(ReadOnlySpan<double> values) => MemoryMarshal.AsBytes(values).ToArray();

    protected override void Unpack(byte[] payload, Span<double> values) => payload.CopyTo(MemoryMarshal.AsBytes(values));
}
