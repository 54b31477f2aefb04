using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Divides the bit budget of a fronthaul link among its streams.</summary>
internal static class StreamBits
{
    public const int MaxPerStream = 16;

    /// <summary>[bits]: ρ of the Lloyd-Max quantiser for a Gaussian input. A test compares these values with the codec.</summary>
    private static readonly double[] Distortions =
    [
        1, 3.633802276e-1, 1.174818478e-1, 3.454776079e-2, 9.501008008e-3, 2.504668356e-3, 6.442396653e-4, 1.634782300e-4,
        4.118508287e-5, 1.033683111e-5, 2.589375838e-6, 6.479989046e-7, 1.620824434e-7, 4.053103417e-8, 1.013406996e-8,
        2.533682301e-9, 6.334412705e-10,
    ];

    /// <summary>[bits]: the decrease in ρ from one more bit.</summary>
    private static readonly double[] Steps = [.. Distortions.Zip(Distortions.Skip(1), (now, next) => now - next), 0];

    public static double Distortion(int bits) => Distortions[bits];

    /// <summary>Gives each bit to the stream where it reduces Σ ρ(b) λ/(1 + λ) most. This is optimal, because ρ is convex.</summary>
    /// <param name="weights">Work space with the length of the gains, like <paramref name="benefits"/>.</param>
    /// <param name="bits">Receives the bits of each stream, as [stream][lane].</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Allocate(LaneSpan gains, int budget, LaneSpan weights, LaneSpan benefits, Span<int> bits)
    {
        bits.Clear();
        for (int i = 0; i < gains.Length; i++)
        {
            weights[i] = gains[i] / (1.0 + gains[i]);
            benefits[i] = weights[i] * Steps[0];
        }

        Span<double> chosen = stackalloc double[Lanes.MaxLanes];
        ReadOnlySpan<double> steps = Steps;
        for (int remaining = Math.Min(budget, MaxPerStream * gains.Length); remaining > 0; remaining--)
        {
            Lanes best = -1.0;
            Lanes maxBenefit = default;
            Lanes index = default;
            for (nint i = 0; i < gains.Length; i++, index += Lanes.Count)
            {
                best = Lanes.IfPositive(benefits[i] - maxBenefit, index, best);
                maxBenefit = Lanes.Max(maxBenefit, benefits[i]);
            }

            best.Store(ref chosen[0]);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                if (chosen[lane] >= 0)
                {
                    int at = double.ConvertToIntegerNative<int>(chosen[lane]) + lane;
                    benefits.At(0, at) = weights.At(0, at) * steps[++bits[at]];
                }
            }
        }
    }
}
