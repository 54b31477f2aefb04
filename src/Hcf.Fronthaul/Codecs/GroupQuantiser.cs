using Hcf.Numerics;

namespace Hcf.Fronthaul;

/// <summary>A quantiser whose groups of samples share an exponent. Its ρ has no closed form, and is measured.</summary>
internal abstract class GroupQuantiser : Quantiser
{
    public const int GroupSamples = 12;

    /// <summary>The I and Q values of a group.</summary>
    public const int GroupValues = 2 * GroupSamples;

    /// <summary>ρ is measured on this many seeded Gaussian values. The error is about 0.3%.</summary>
    private const int MeasuredValues = GroupValues * 20_000;

    private readonly Lazy<(double Gain, double Distortion)> _measured;

    protected GroupQuantiser(int bits)
    {
        Bits = bits;
        _measured = new(Measure);
    }

    public override double Distortion => _measured.Value.Distortion;

    protected override double Gain => _measured.Value.Gain;

    protected int Bits { get; }

    private (double Gain, double Distortion) Measure()
    {
        double[] input = new double[MeasuredValues], output = new double[MeasuredValues];
        new RandomStream(0, 0, 0, Bits).Normal(input);
        byte[] payload = new byte[PayloadBytes(input.Length)];
        Pack(input, payload);
        Unpack(payload, output);
        double power = 0, correlation = 0, noise = 0;
        for (int i = 0; i < input.Length; i++)
        {
            power += input[i] * input[i];
            correlation += input[i] * output[i];
        }

        double gain = correlation / power;
        for (int i = 0; i < input.Length; i++)
        {
            noise += (output[i] / gain - input[i]) * (output[i] / gain - input[i]);
        }

        return (gain, noise / (power + noise));
    }
}
