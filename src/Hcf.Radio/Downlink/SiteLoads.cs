using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The power that each site spends, and the dual weights μ that would bring every site to its limit or leave it unpriced.</summary>
internal sealed class SiteLoads(int sites)
{
    private readonly LaneTable _loads = new(1, sites), _sensitivities = new(1, sites), _slopes = new(1, sites), _thresholds = new(1, sites);

    /// <summary>Returns the greatest load.</summary>
    /// <param name="powers">[site, user], still to be multiplied by each user's scale.</param>
    /// <param name="inverseCosts">1/D, as [site, user].</param>
    [MethodImpl(Lanes.Kernel)]
    public double Measure(LaneTable powers, LaneSpan scales, LaneTable inverseCosts)
    {
        Span<double> loads = _loads.Row(0), sensitivities = _sensitivities.Row(0);
        LaneSpan allPowers = powers.All, allCosts = inverseCosts.All;
        double busiest = 0;
        for (int s = 0, i = 0; s < loads.Length; s++)
        {
            Lanes load = default, sensitivity = default;
            for (nint chunk = 0; chunk < scales.Length; chunk++, i++)
            {
                Lanes power = allPowers[i] * scales[chunk];
                load += power;
                sensitivity = sensitivity.Plus(power, allCosts[i]);
            }

            (loads[s], sensitivities[s]) = (load.Sum(), sensitivity.Sum());
            busiest = Math.Max(busiest, loads[s]);
        }

        return busiest;
    }

    /// <summary>
    /// A load falls about as 1/(D̄ + Δμ)², with D̄ the mean cost of the site's users. Solving that for one common load, under μ ≥ 0 and
    /// Σμ = 1, is water-filling.
    /// </summary>
    /// <param name="curvature">Receives 1/D̄, the scale on which a change of μ matters.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Reweigh(Span<double> weights, double damping, Span<double> next, Span<double> curvature)
    {
        Span<double> loads = _loads.Row(0), sensitivities = _sensitivities.Row(0), slopes = _slopes.Row(0), thresholds = _thresholds.Row(0);
        double lowest = double.PositiveInfinity, level = 0;
        for (int s = 0; s < weights.Length; s++)
        {
            double root = Math.Sqrt(loads[s]);
            curvature[s] = root > 0 ? sensitivities[s] / (loads[s] * damping) : 0;
            slopes[s] = root / curvature[s];
            thresholds[s] = root > 0 ? (1 - weights[s] * curvature[s]) / root : double.PositiveInfinity;
            if (thresholds[s] < lowest)
            {
                (lowest, level) = (thresholds[s], 1 / slopes[s]);
            }
        }

        // Levels count from the lowest threshold, because slopes of 1e15 would turn any rounding in them into the whole weight.
        for (int wet = -1, before = -2; wet != before;)
        {
            double slope = 0, offset = 0;
            (before, wet) = (wet, 0);
            for (int s = 0; s < weights.Length; s++)
            {
                if (thresholds[s] - lowest < level)
                {
                    (wet, slope, offset) = (wet + 1, slope + slopes[s], offset + slopes[s] * (thresholds[s] - lowest));
                }
            }

            level = Math.Min(level, (1 + offset) / slope);
        }

        for (int s = 0; s < weights.Length; s++)
        {
            next[s] = thresholds[s] - lowest < level ? slopes[s] * (level - (thresholds[s] - lowest)) : 0;
        }
    }
}
