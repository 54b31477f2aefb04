using MathNet.Numerics.Integration;

namespace Hcf.Radio.Tests;

/// <summary>The ageing of a network's channels, from the integral that defines J₀. It shares no code with the product.</summary>
internal static class Jakes
{
    /// <summary>ρ²: a wave from the angle θ has the Doppler shift f cos θ, and all angles are equally likely.</summary>
    public static double Kept(Network network, int user, double ageUs)
    {
        double metresPerWave = 300 / network.CarrierMhz, waves = network.SpeedKmh![user] / 3.6 * ageUs / 1e6 / metresPerWave;
        return Math.Pow(Enumerable.Range(0, 64).Average(i => Math.Cos(Math.Tau * waves * Math.Cos(Math.Tau * i / 64))), 2);
    }

    public static double DataUs(Network network) =>
        1e3 * network.CoherenceTimeMs * (1 - (double)network.PilotLength / network.CoherenceBlock);

    /// <summary>The twelve nodes that the manual states.</summary>
    public static (double Weight, double[] Kept)[] Nodes(Network network, double delayUs)
    {
        GaussLegendreRule rule = new(0, 1, 12);
        return
        [
            .. rule.Abscissas.Zip(rule.Weights, (u, weight) =>
                (2 * u * weight, network.Pilots.Select((_, k) => Kept(network, k, delayUs + DataUs(network) * u * u)).ToArray())),
        ];
    }
}
