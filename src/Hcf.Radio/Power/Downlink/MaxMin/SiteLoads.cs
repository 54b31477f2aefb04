using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The power that each site spends, and the dual weights μ that would bring every site to its limit or leave it unpriced.
/// </summary>
internal sealed class SiteLoads(Arena arena, ServingSites serving, int sites)
{
    private readonly SlotTable _spent = serving.NewTable(), _bent = serving.NewTable();
    private readonly LaneTable _loads = new(arena, 1, sites), _sensitivities = new(arena, 1, sites), _slopes = new(arena, 1, sites), _thresholds = new(arena, 1, sites);
    private readonly LaneTable _strides = new(arena, 1, sites), _lastMoves = new(arena, 1, sites);

    public void Reset()
    {
        _strides.Row(0).Fill(1);
        _lastMoves.Clear();
    }

    /// <summary>Shortens the stride of each site whose weight has turned round, and lengthens it where the weight keeps going.</summary>
    /// <remarks>A full stride overshoots where λ follows μ, as it does when a site's only user is limited by its own beam.</remarks>
    [MethodImpl(Lanes.Kernel)]
    public void AdaptStrides(LaneSpan weights, LaneSpan next)
    {
        LaneSpan strides = _strides[0], lastMoves = _lastMoves[0];
        for (nint i = 0; i < weights.Length; i++)
        {
            Lanes move = next[i] - weights[i], trend = move * lastMoves[i], stride = strides[i];
            Lanes longer = Lanes.IfPositive(0.9 - stride, stride * 1.2, stride),
                shorter = Lanes.IfPositive(stride - 1e-9, stride * 0.5, stride);
            strides[i] = Lanes.IfPositive(trend, longer, Lanes.IfPositive(-trend, shorter, stride));
            lastMoves[i] = move;
        }
    }

    /// <summary>Returns the greatest load.</summary>
    /// <param name="powers">Still to be multiplied by each user's scale.</param>
    /// <param name="inverseCosts">1/D.</param>
    [MethodImpl(Lanes.Kernel)]
    public double Measure(SlotTable powers, LaneSpan scales, SlotTable inverseCosts)
    {
        LaneSpan allPowers = powers.All, allCosts = inverseCosts.All, spent = _spent.All, bent = _bent.All;
        for (nint i = 0; i < spent.Length;)
        {
            for (nint chunk = 0; chunk < scales.Length; chunk++, i++)
            {
                Lanes power = spent[i] = allPowers[i] * scales[chunk];
                bent[i] = power * allCosts[i];
            }
        }

        serving.Collect(spent, _loads.Row(0));
        serving.Collect(bent, _sensitivities.Row(0));
        double busiest = 0;
        foreach (double load in _loads.Row(0))
        {
            busiest = Math.Max(busiest, load);
        }

        return busiest;
    }

    /// <summary>
    /// A load falls about as 1/(D̄ + Δμ)², with D̄ the mean cost of the site's users. Solving that for one common load, under μ ≥ 0 and
    /// Σμ = 1, is water-filling.
    /// </summary>
    /// <param name="curvature">Receives 1/D̄, the scale on which a change of μ matters.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Reweigh(LaneSpan weights, LaneSpan next, LaneSpan curvature)
    {
        const double Never = 1e300;
        LaneSpan loads = _loads[0], sensitivities = _sensitivities[0], slopes = _slopes[0], thresholds = _thresholds[0],
            strides = _strides[0];
        for (nint i = 0; i < weights.Length; i++)
        {
            Lanes load = loads[i], root = Lanes.Sqrt(load),
                bend = curvature[i] = Lanes.IfPositive(load, sensitivities[i] / (load * strides[i]));
            slopes[i] = Lanes.IfPositive(load, root / bend);
            thresholds[i] = Lanes.IfPositive(load, (1.0 - weights[i] * bend) / root, Never);
        }

        nint first = 0;
        for (nint s = 1; s < sites; s++)
        {
            first = thresholds.At(0, s) < thresholds.At(0, first) ? s : first;
        }

        // Levels count from the lowest threshold, because slopes of 1e15 would turn any rounding in them into the whole weight.
        double lowest = thresholds.At(0, first), level = 1 / slopes.At(0, first);
        for (double before = double.PositiveInfinity; level < before;)
        {
            Lanes slope = default, offset = default;
            for (nint i = 0; i < weights.Length; i++)
            {
                Lanes height = thresholds[i] - lowest, wet = Lanes.IfPositive(level - height, slopes[i]);
                slope = slope + wet;
                offset = offset.Plus(wet, height);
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
