using System.Globalization;
using System.Numerics;
using CsCheck;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

public class CodecTests
{
    public static TheoryData<Codec, int> Codings
    {
        get
        {
            TheoryData<Codec, int> codings = new() { { Codec.LloydMax, 1 } };
            for (int bits = 2; bits <= 16; bits++)
            {
                codings.Add(Codec.LloydMax, bits);
                codings.Add(Codec.Bfp, bits);
                codings.Add(Codec.OranBfp, bits);
            }

            return codings;
        }
    }

    /// <summary>The tabulated values have four digits, and for 16 bits the limit is (π√3/2)·4⁻ᵇ.</summary>
    [Theory]
    [InlineData(1, 0.3634)]
    [InlineData(2, 0.1175)]
    [InlineData(3, 0.03454)]
    [InlineData(4, 0.009501)]
    [InlineData(5, 0.002505)]
    [InlineData(6, 0.000644)]
    [InlineData(16, 6.3346e-10)]
    public void Lloyd_max_has_the_tabulated_distortion(int bits, double distortion) =>
        Near.Equal(distortion, new LloydMax(bits).Distortion, 5e-4);

    [Theory]
    [MemberData(nameof(Codings))]
    public void Coded_samples_have_the_stated_size_gain_and_noise(Codec codec, int bits)
    {
        FronthaulSettings settings = new() { Codec = codec, Bits = bits };
        Quantiser quantiser = Quantiser.For(settings);
        Complex[] samples = new Complex[200_003];
        new RandomStream(5, 0, 0, 0).ComplexNormal(samples);
        samples = Array.ConvertAll(samples, sample => 1e-7 * sample);

        CodedSamples coded = quantiser.Encode(samples, 1, new());

        static double Energy(IEnumerable<Complex> values) => values.Sum(value => (value * Complex.Conjugate(value)).Real);
        Assert.Equal(new PacketFormat(settings).PayloadBytes(samples.Length), coded.Payload.Length);
        Near.Equal(quantiser.Distortion / (1 - quantiser.Distortion),
            Energy(quantiser.Decode(coded, new()).Zip(samples, Complex.Subtract)) / Energy(samples), 0.03);
        Near.Equal(Energy(samples), Energy(quantiser.DecodeForSending(coded, new())), 0.005);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(9)]
    [InlineData(16)]
    public void Lloyd_max_takes_each_value_to_the_nearest_level(int bits)
    {
        Random random = new(bits);
        Complex[] samples = [.. Enumerable.Range(0, 1001).Select(_ => new Complex(random.NextDouble() - 0.5, 0.05 / random.NextDouble()))];
        Quantiser quantiser = Quantiser.For(new() { Bits = bits });

        Complex[] decoded = quantiser.Decode(quantiser.Encode(samples, 1, new()), new());

        (double Value, double Level)[] pairs =
        [
            .. samples.Zip(decoded, (sent, got) => (sent, got: got * (1 - quantiser.Distortion)))
                .SelectMany(each => new[] { (each.sent.Real, each.got.Real), (each.sent.Imaginary, each.got.Imaginary) }),
        ];
        Assert.All(pairs, pair =>
            Assert.Equal(pairs.Min(other => Math.Abs(other.Level - pair.Value)), Math.Abs(pair.Level - pair.Value), 1e-12));
    }

    [Fact]
    public void Oran_bfp_gives_the_known_bytes_and_decodes_them()
    {
        static short[] Integers(string text) => Array.ConvertAll(text.Split(' '), each => short.Parse(each, CultureInfo.InvariantCulture));
        Dictionary<string, string>[] rows = Trials.Vectors("bfp.csv");

        Assert.Equal(15, rows.Length);
        Assert.All(rows, row =>
        {
            int bits = int.Parse(row["bits"], CultureInfo.InvariantCulture);
            byte[] bytes = new byte[OranBfp.PrbBytes(bits)];
            short[] decoded = new short[24];
            OranBfp.EncodePrb(Integers(row["input"]), bits, bytes);
            OranBfp.DecodePrb(Convert.FromHexString(row["bytes"]), bits, decoded);

            Assert.Equal((row["bytes"], row["exponent"]), (Convert.ToHexStringLower(bytes), $"{bytes[0]}"));
            Assert.Equal(Integers(row["decoded"]), decoded);
        });
    }

    [Fact]
    public void Oran_bfp_rounds_down_with_the_least_exponent_that_fits() => Gen.Select(Gen.Int[2, 16], Gen.Int[0, 15], Gen.Short.Array[24])
        .Holds(example =>
        {
            (int bits, int shift, short[] drawn) = example;
            short[] values = Array.ConvertAll(drawn, value => (short)(value >> shift)), decoded = new short[24];
            byte[] bytes = new byte[OranBfp.PrbBytes(bits)];
            OranBfp.EncodePrb(values, bits, bytes);
            OranBfp.DecodePrb(bytes, bits, decoded);

            double half = Math.Pow(2, bits - 1), step = 1;
            while (values.Min() / step < -half || values.Max() / step >= half)
            {
                step *= 2;
            }

            Assert.Equal(values.Select(value => Math.Floor(value / step) * step), decoded.Select(value => (double)value));
        }, count: 1000);

    [Theory]
    [InlineData(4, 12.0, 18.0)]
    [InlineData(6, 24.1, 30.1)]
    [InlineData(8, 36.1, 42.1)]
    [InlineData(9, 42.2, 48.1)]
    [InlineData(10, 48.3, 54.1)]
    [InlineData(12, 61.1, 66.2)]
    [InlineData(14, 76.0, 78.2)]
    public void Block_floating_point_has_the_SQNR_of_a_NumPy_version(int bits, double oranDb, double roundedDb)
    {
        double SqnrDb(Codec codec) => -10 * Math.Log10(Impairment.NoiseRatioOf(Quantiser.For(codec, bits).Distortion));
        Assert.Equal(oranDb, SqnrDb(Codec.OranBfp), 0.1);
        Assert.Equal(roundedDb, SqnrDb(Codec.Bfp), 0.1);
    }

    [Fact]
    public void A_strong_stream_does_not_overload_beside_weak_ones()
    {
        Quantiser quantiser = Quantiser.For(new() { Bits = 8 });
        Complex[] samples = new Complex[4 * 50_000];
        new RandomStream(5, 0, 0, 0).ComplexNormal(samples);
        samples = [.. samples.Select((sample, i) => i < 50_000 ? 100 * sample : sample)];

        double noise = quantiser.Decode(quantiser.Encode(samples, 4, new()), new())
            .Zip(samples, (a, b) => Math.Pow((a - b).Magnitude, 2)).Sum();

        Near.Equal(quantiser.Distortion * 50_000 * 10_003, noise, 0.15);
    }

    [Theory]
    [InlineData(Codec.LloydMax)]
    [InlineData(Codec.Bfp)]
    [InlineData(Codec.OranBfp)]
    public void Zero_samples_stay_zero(Codec codec)
    {
        Quantiser quantiser = Quantiser.For(new() { Codec = codec, Bits = 3 });
        Assert.All(quantiser.Decode(quantiser.Encode(new Complex[5], 1, new()), new()), sample => Assert.Equal(0, sample.Magnitude));
    }
}
