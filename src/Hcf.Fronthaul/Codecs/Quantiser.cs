using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Streams of samples of one length, as a link carries them.</summary>
/// <param name="Count">The samples of all streams.</param>
/// <param name="Levels">Each stream's RMS value in I and Q, which the sender's gain control measured. They are not counted as load.</param>
internal sealed record CodedSamples(byte[] Payload, int Count, double[] Levels);

/// <summary>Codes complex samples with a given number of bits for each of I and Q.</summary>
internal abstract class Quantiser
{
    private static readonly ConcurrentDictionary<(Codec, int), Quantiser> Designed = [];

    public static Quantiser Exact { get; } = new ExactSamples();

    /// <summary>ρ: the share of a Gaussian sample's power that the output does not explain.</summary>
    public abstract double Distortion { get; }

    /// <summary>How much of a Gaussian input is in the output, in amplitude.</summary>
    protected abstract double Gain { get; }

    public static Quantiser For(FronthaulSettings settings) => settings.Bits is int bits ? For(settings.Codec, bits) : Exact;

    public static Quantiser For(Codec codec, int bits) =>
        Designed.GetOrAdd((codec, bits), key => key.Item1 == Codec.Bfp ? new BlockFloatingPoint(bits) : new LloydMax(bits));

    /// <summary>Each stream has a gain control of its own, because fading sets an array's antennas too far apart for one range.</summary>
    public CodedSamples Encode(ReadOnlySpan<Complex> samples, int streams, SamplePool pool)
    {
        ReadOnlySpan<double> parts = MemoryMarshal.Cast<Complex, double>(samples);
        double[] scaled = ArrayPool<double>.Shared.Rent(parts.Length);
        double[] levels = new double[streams];
        for (int stream = 0; stream < streams; stream++)
        {
            Range own = StreamOf(parts.Length, stream, streams);
            levels[stream] = Math.Sqrt(Runs.SumOfSquares(parts[own]) / parts[own].Length);
            Runs.Scale(parts[own], levels[stream] > 0 ? 1 / levels[stream] : 0, scaled.AsSpan(own));
        }

        byte[] payload = pool.Payloads.Rent(PayloadBytes(parts.Length));
        Pack(scaled.AsSpan(0, parts.Length), payload);
        ArrayPool<double>.Shared.Return(scaled);
        return new(payload, samples.Length, levels);
    }

    /// <summary>The samples at their true size, plus noise of ρ/(1 − ρ) of their power: how the cBS takes them.</summary>
    public Complex[] Decode(CodedSamples coded, SamplePool pool) => Decode(coded, 1, pool);

    /// <summary>The samples at their true power, of which the share ρ is noise: how an eAP sends them.</summary>
    public Complex[] DecodeForSending(CodedSamples coded, SamplePool pool) => Decode(coded, Math.Sqrt(1 - Distortion), pool);

    protected abstract int PayloadBytes(int values);

    /// <summary>Codes values of unit power.</summary>
    protected abstract void Pack(ReadOnlySpan<double> values, byte[] payload);

    protected abstract void Unpack(byte[] payload, Span<double> values);

    private static Range StreamOf(int parts, int stream, int streams) => (stream * (parts / streams))..((stream + 1) * (parts / streams));

    private Complex[] Decode(CodedSamples coded, double amplitude, SamplePool pool)
    {
        Complex[] samples = pool.Samples.Rent(coded.Count);
        Span<double> parts = MemoryMarshal.Cast<Complex, double>(samples.AsSpan());
        Unpack(coded.Payload, parts);
        for (int stream = 0; stream < coded.Levels.Length; stream++)
        {
            Span<double> own = parts[StreamOf(parts.Length, stream, coded.Levels.Length)];
            Runs.Scale(own, coded.Levels[stream] * amplitude / Gain, own);
        }

        return samples;
    }
}
