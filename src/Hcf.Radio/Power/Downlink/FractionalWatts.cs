using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Fractional downlink power. This closed form favours weak users and respects every site's power limit.</summary>
/// <remarks>
/// With ω_k the largest share of a site's limit that one watt for user k takes, and g_k = (ω_k Σ_{s∈M_k} β_ks)^(−1/2), user k gets
/// g_k / max_{s∈M_k} Σ_{j served by s} ω_j g_j watts.
/// </remarks>
internal class FractionalWatts : UserRule
{
    public override double Allocate(Drop drop, LinearSinr model, LaneTable usage, LaneSpan powers, double gap)
    {
        Span<double> watts = powers.Scalars[..drop.Shape.Users];
        double[] demand = new double[usage.Rows];
        for (int k = 0; k < watts.Length; k++)
        {
            double peak = 0, gain = 0;
            for (int s = 0; s < demand.Length; s++)
            {
                peak = Math.Max(peak, usage[s, k]);
                gain += usage[s, k] > 0 ? drop.Gain[s, k] : 0;
            }

            watts[k] = peak > 0 ? 1 / Math.Sqrt(peak * gain) : 0;
            for (int s = 0; s < demand.Length; s++)
            {
                demand[s] += usage[s, k] > 0 ? peak * watts[k] : 0;
            }
        }

        for (int k = 0; k < watts.Length; k++)
        {
            double tightest = 0;
            for (int s = 0; s < demand.Length; s++)
            {
                tightest = Math.Max(tightest, usage[s, k] > 0 ? demand[s] : 0);
            }

            watts[k] = tightest > 0 ? watts[k] / tightest : 0;
        }

        return 0;
    }
}
