using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Each site's load as a share of its power limit, and the dual weights μ at which each site has full load or μ = 0.</summary>
internal sealed class SiteLoads(Arena arena, ServingSites serving, int sites)
{
    private readonly SlotTable _spent = serving.NewTable(), _weighted = serving.NewTable();
    private readonly LaneTable _loads = new(arena, 1, sites), _sensitivities = new(arena, 1, sites), _slopes = new(arena, 1, sites);
    private readonly LaneTable _thresholds = new(arena, 1, sites);
    private readonly LaneTable _stepSizes = new(arena, 1, sites), _lastMoves = new(arena, 1, sites);

    public void Reset()
    {
        _stepSizes.Row(0).Fill(1);
        _lastMoves.Clear();
    }

    /// <summary>Shrinks a site's step size if its weight changes direction, and grows it if the weight keeps its direction.</summary>
    /// <remarks>A full step overshoots if λ depends strongly on μ, as when a site's only user is limited by its own beam.</remarks>
    [MethodImpl(Lanes.Kernel)]
    public void AdaptStepSizes(LaneSpan weights, LaneSpan next)
    {
        LaneSpan stepSizes = _stepSizes[0], lastMoves = _lastMoves[0];
        for (nint i = 0; i < weights.Length; i++)
        {
            Lanes move = next[i] - weights[i], trend = move * lastMoves[i], stepSize = stepSizes[i];
            Lanes longer = Lanes.IfPositive(0.9 - stepSize, stepSize * 1.2, stepSize),
                shorter = Lanes.IfPositive(stepSize - 1e-9, stepSize * 0.5, stepSize);
            stepSizes[i] = Lanes.IfPositive(trend, longer, Lanes.IfPositive(-trend, shorter, stepSize));
            lastMoves[i] = move;
        }
    }

    /// <summary>Computes each site's load, and returns the largest.</summary>
    /// <param name="powers">ν², before it is multiplied by each user's scale.</param>
    /// <param name="inverseCosts">1/D.</param>
    [MethodImpl(Lanes.Kernel)]
    public double Measure(SlotTable powers, LaneSpan scales, SlotTable inverseCosts)
    {
        LaneSpan allPowers = powers.All, allCosts = inverseCosts.All, spent = _spent.All, weighted = _weighted.All;
        for (nint i = 0; i < spent.Length;)
        {
            for (nint chunk = 0; chunk < scales.Length; chunk++, i++)
            {
                Lanes power = spent[i] = allPowers[i] * scales[chunk];
                weighted[i] = power * allCosts[i];
            }
        }

        serving.Collect(spent, _loads.Row(0));
        serving.Collect(weighted, _sensitivities.Row(0));
        double maxLoad = 0;
        foreach (double load in _loads.Row(0))
        {
            maxLoad = Math.Max(maxLoad, load);
        }

        return maxLoad;
    }

    /// <summary>
    /// Computes the next weights. A load is about proportional to 1/(D̄ + Δμ)², where D̄ is the mean cost of the site's users. Making the
    /// loads equal under μ ≥ 0 and Σμ = 1 is a water-filling problem.
    /// </summary>
    /// <param name="curvature">Receives 1/D̄, the scale on which a change of μ matters.</param>
    [MethodImpl(Lanes.Kernel)]
    public void UpdateWeights(LaneSpan weights, LaneSpan next, LaneSpan curvature)
    {
        const double Unreachable = 1e300;
        LaneSpan loads = _loads[0], sensitivities = _sensitivities[0], slopes = _slopes[0], thresholds = _thresholds[0],
            stepSizes = _stepSizes[0];
        for (nint i = 0; i < weights.Length; i++)
        {
            Lanes load = loads[i], root = Lanes.Sqrt(load),
                inverseCost = curvature[i] = Lanes.IfPositive(load, sensitivities[i] / (load * stepSizes[i]));
            slopes[i] = Lanes.IfPositive(load, root / inverseCost);
            thresholds[i] = Lanes.IfPositive(load, (1.0 - weights[i] * inverseCost) / root, Unreachable);
        }

        nint first = 0;
        for (nint s = 1; s < sites; s++)
        {
            first = thresholds.At(0, s) < thresholds.At(0, first) ? s : first;
        }

        // Levels are relative to the lowest threshold. Slopes reach 1e15, so a rounding error in a level could be the whole weight.
        double lowest = thresholds.At(0, first), level = 1 / slopes.At(0, first);
        for (double before = double.PositiveInfinity; level < before;)
        {
            Lanes slope = default, offset = default;
            for (nint i = 0; i < weights.Length; i++)
            {
                Lanes height = thresholds[i] - lowest, active = Lanes.IfPositive(level - height, slopes[i]);
                slope += active;
                offset = offset.Plus(active, height);
            }

            before = level;
            level = (1 + offset.Sum()) / slope.Sum();
        }

        for (nint i = 0; i < weights.Length; i++)
        {
            next[i] = slopes[i] * Lanes.Max(default, level - (thresholds[i] - lowest));
        }
    }
}
