using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Coded sample streams of equal length, as a fronthaul link carries them.</summary>
/// <param name="Count">The number of samples in all streams together.</param>
/// <param name="Levels">
/// [stream]: the RMS value of I and Q, from the sender's gain control. These values do not count as load.
/// Exact samples need no gain control, and have none.
/// </param>
internal sealed record CodedSamples(byte[] Payload, int Count, double[] Levels);

/// <summary>Codes complex samples with a given number of bits for each of I and Q.</summary>
internal abstract class Quantiser
{
    private static readonly ConcurrentDictionary<(Codec, int), Quantiser> Designed = [];

    public static Quantiser Exact { get; } = new ExactSamples();

    /// <summary>ρ: the mean square error of a Gaussian sample's best linear estimate from the output, as a share of its power.</summary>
    public abstract double Distortion { get; }

    /// <summary>The amplitude gain from a Gaussian input to the output (the Bussgang gain).</summary>
    protected abstract double Gain { get; }

    public static Quantiser For(FronthaulSettings settings) => settings.Bits is int bits ? For(settings.Codec, bits) : Exact;

    public static Quantiser For(Codec codec, int bits) => Designed.GetOrAdd((codec, bits), _ => codec switch
    {
        Codec.Bfp => new BlockFloatingPoint(bits),
        Codec.OranBfp => new OranBfp(bits),
        _ => new LloydMax(bits),
    });

    /// <summary>Codes samples as [stream][sample]. Each stream is scaled separately, because fading makes their powers differ.</summary>
    public CodedSamples Encode(ReadOnlySpan<Complex> samples, int streams, SamplePool pool)
    {
        ReadOnlySpan<double> parts = MemoryMarshal.Cast<Complex, double>(samples);
        byte[] payload = pool.Payloads.Rent(PayloadBytes(parts.Length));
        if (this == Exact)
        {
            Pack(parts, payload);
            return new(payload, samples.Length, Levels: []);
        }

        double[] scaled = ArrayPool<double>.Shared.Rent(parts.Length);
        double[] levels = new double[streams];
        for (int stream = 0; stream < streams; stream++)
        {
            Range own = StreamOf(parts.Length, stream, streams);
            levels[stream] = Math.Sqrt(SpanMath.SumOfSquares(parts[own]) / parts[own].Length);
            SpanMath.Scale(parts[own], levels[stream] > 0 ? 1 / levels[stream] : 0, scaled.AsSpan(own));
        }

        Pack(scaled.AsSpan(0, parts.Length), payload);
        ArrayPool<double>.Shared.Return(scaled);
        return new(payload, samples.Length, levels);
    }

    /// <summary>Decodes for the cBS: the samples have their true amplitude, plus noise of ρ/(1 − ρ) times their power.</summary>
    public Complex[] Decode(CodedSamples coded, SamplePool pool) => Decode(coded, 1, pool);

    /// <summary>Decodes for an eAP's transmitter: the samples have their true power, and the share ρ of it is noise.</summary>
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
            SpanMath.Scale(own, coded.Levels[stream] * amplitude / Gain, own);
        }

        return samples;
    }
}
