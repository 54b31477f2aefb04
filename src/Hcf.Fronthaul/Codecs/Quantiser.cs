using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Hcf.Fronthaul;

/// <summary>Samples as a link carries them.</summary>
/// <param name="Level">Their RMS value in I and Q, which the sender's gain control measured. It rides in a header.</param>
internal sealed record CodedSamples(byte[] Payload, int Count, double Level);

/// <summary>Codes complex samples with a given number of bits for each of I and Q.</summary>
internal abstract class Quantiser
{
    private static readonly ConcurrentDictionary<(Codec, int), Quantiser> Designed = [];

    public static Quantiser Exact { get; } = new ExactSamples();

    /// <summary>ρ: the share of a Gaussian sample's power that the output does not explain.</summary>
    public abstract double Distortion { get; }

    /// <summary>How much of a Gaussian input is in the output, in amplitude.</summary>
    protected abstract double Gain { get; }

    public static Quantiser For(FronthaulSettings settings) => settings.Bits is not int bits
        ? Exact
        : Designed.GetOrAdd((settings.Codec, bits), key => key.Item1 == Codec.Bfp ? new BlockFloatingPoint(bits) : new LloydMax(bits));

    public CodedSamples Encode(ReadOnlySpan<Complex> samples)
    {
        ReadOnlySpan<double> parts = MemoryMarshal.Cast<Complex, double>(samples);
        double energy = 0;
        foreach (double part in parts)
        {
            energy += part * part;
        }

        double level = Math.Sqrt(energy / parts.Length);
        return new(Pack(parts, level > 0 ? 1 / level : 0), samples.Length, level);
    }

    /// <summary>The samples at their true size, plus noise of ρ/(1 − ρ) of their power: how the cBS takes them.</summary>
    public Complex[] Decode(CodedSamples coded) => Decode(coded, 1);

    /// <summary>The samples at their true power, of which the share ρ is noise: how an eAP sends them.</summary>
    public Complex[] DecodeForSending(CodedSamples coded) => Decode(coded, Math.Sqrt(1 - Distortion));

    /// <summary>Codes the values, which have unit power once they are scaled.</summary>
    protected abstract byte[] Pack(ReadOnlySpan<double> values, double scale);

    protected abstract void Unpack(byte[] payload, double scale, Span<double> values);

    private Complex[] Decode(CodedSamples coded, double amplitude)
    {
        Complex[] samples = GC.AllocateUninitializedArray<Complex>(coded.Count);
        Unpack(coded.Payload, coded.Level * amplitude / Gain, MemoryMarshal.Cast<Complex, double>(samples.AsSpan()));
        return samples;
    }
}
