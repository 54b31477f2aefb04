using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Shares a link's bits among its streams.</summary>
internal static class StreamBits
{
    public const int MostOfOne = 16;

    /// <summary>ρ of the Lloyd-Max quantiser for a Gaussian, from 0 bits on. A test holds it against the codec.</summary>
    private static readonly double[] Distortions =
    [
        1, 3.633802276e-1, 1.174818478e-1, 3.454776079e-2, 9.501008008e-3, 2.504668356e-3, 6.442396653e-4, 1.634782300e-4,
        4.118508287e-5, 1.033683111e-5, 2.589375838e-6, 6.479989046e-7, 1.620824434e-7, 4.053103417e-8, 1.013406996e-8,
        2.533682301e-9, 6.334412705e-10,
    ];

    /// <summary>What one more bit takes off ρ.</summary>
    private static readonly double[] Steps = [.. Distortions.Zip(Distortions.Skip(1), (now, next) => now - next), 0];

    public static double Distortion(int bits) => Distortions[bits];

    /// <summary>Each next bit goes where it most lowers Σ ρ(b) λ/(1 + λ). As ρ is convex, that is the optimum.</summary>
    /// <param name="weights">Work space as long as the gains, like <paramref name="offers"/>.</param>
    /// <param name="bits">Receives each stream's, as [stream][lane].</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Allocate(LaneSpan gains, int budget, LaneSpan weights, LaneSpan offers, Span<int> bits)
    {
        bits.Clear();
        for (int i = 0; i < gains.Length; i++)
        {
            weights[i] = gains[i] / (1.0 + gains[i]);
            offers[i] = weights[i] * Steps[0];
        }

        Span<double> chosen = stackalloc double[Lanes.MostLanes];
        ReadOnlySpan<double> steps = Steps;
        for (int left = Math.Min(budget, MostOfOne * gains.Length); left > 0; left--)
        {
            Lanes best = -1.0;
            Lanes most = default;
            Lanes place = default;
            for (nint i = 0; i < gains.Length; i++, place += Lanes.Count)
            {
                best = Lanes.IfPositive(offers[i] - most, place, best);
                most = Lanes.Max(most, offers[i]);
            }

            best.Store(ref chosen[0]);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                if (chosen[lane] >= 0)
                {
                    int at = double.ConvertToIntegerNative<int>(chosen[lane]) + lane;
                    offers.At(0, at) = weights.At(0, at) * steps[++bits[at]];
                }
            }
        }
    }
}
