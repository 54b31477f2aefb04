using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The inner problem of the downlink's dual. For weights λ over users and μ over sites, with D_js = Σ_k λ_k C²_kjs + μ_s, user j's beam is
/// the ν ≥ 0 that minimises ½ Σ_s D_js ν_s² + ½ Σ_k λ_k (B_kj·ν)² − A_j·ν.
/// </summary>
/// <remarks>
/// The solution is ν = max(0, A − Σ_k t_k B_k) / D with t_k = λ_k B_k·ν. For any t, Σ_s D ν² + Σ_k t_k²/λ_k is an upper bound on the
/// optimal gain A·ν, even if Newton's method for t stops early. If contamination adds in power, B² is added to C² and there is no t.
/// </remarks>
internal sealed class BestBeams(BeamTerms terms, bool coherent)
{
    /// <summary>Added to every μ, so that all power has a cost, even for a user who has no path to any site with μ > 0.</summary>
    public const double MinSiteWeight = 1e-120;

    private const int MaxNewtonSteps = 30;

    private readonly NetworkShape _shape = terms.Shape;
    private readonly LaneTable _gainBounds = new(terms.Shape.Arena, 1, terms.Shape.Users);
    private readonly LaneTable _net = new(terms.Shape.Arena, terms.Shape.Sites.Length, Lanes.Count);
    private readonly LeakSolver _solver = new(terms);
    private LaneTable _victimWeights = new(terms.Shape.Arena, 0, 1), _leaks = new(terms.Shape.Arena, 0, 1);

    /// <summary>[slot, user]: 1/D. It is 0 where the site has no gain to the user.</summary>
    public SlotTable InverseCost { get; } = terms.Serving.NewTable();

    /// <summary>Discards the t of the previous drop, which Newton's method would otherwise start from.</summary>
    public void Reset()
    {
        if (_leaks.Rows < terms.Partners)
        {
            _victimWeights = new(terms.Shape.Arena, terms.Partners, _shape.Users);
            _leaks = new(terms.Shape.Arena, terms.Partners, _shape.Users);
        }

        _leaks.Clear();
    }

    /// <summary>Writes every user's beam, and returns an upper bound on the max-min SINR. Both sets of weights must sum to 1.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Find(Span<double> userWeights, Span<double> siteWeights, SlotTable amplitudes)
    {
        for (int partner = 0; partner < terms.Partners; partner++)
        {
            int[] victims = terms.Victims(partner);
            Span<double> weights = _victimWeights.Row(partner);
            for (int j = 0; j < victims.Length; j++)
            {
                weights[j] = victims[j] < 0 ? 0 : userWeights[victims[j]];
            }
        }

        SetCosts(userWeights, siteWeights);
        for (int chunk = 0; chunk < _shape.Chunks; chunk++)
        {
            SetAmplitudes(chunk, amplitudes.All);
            for (int step = 0; coherent && terms.Partners > 0 && step < MaxNewtonSteps; step++)
            {
                _solver.Solve(chunk, amplitudes.All, InverseCost.All, _victimWeights, _leaks);
                if (!SetAmplitudes(chunk, amplitudes.All))
                {
                    break;
                }
            }
        }

        double bound = 0;
        for (int j = 0; j < userWeights.Length; j++)
        {
            bound = Math.Max(bound, userWeights[j] * _gainBounds[0, j]);
        }

        return bound;
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetCosts(Span<double> userWeights, Span<double> siteWeights)
    {
        nint chunks = _shape.Chunks;
        LaneSpan costs = InverseCost.All, gains = terms.Gain.All;
        terms.Serving.Spread(siteWeights, MinSiteWeight, costs);
        for (int chunk = 0, users = _shape.PaddedUsers; chunk < chunks; chunk++)
        {
            LaneSpan interference = terms.Interference(chunk);
            for (nint i = chunk, row = 0; row < interference.Length; i += chunks, row += users)
            {
                Lanes cost = costs[i];
                nint entry = row;
                foreach (double weight in userWeights)
                {
                    cost = cost.Plus(weight, interference[entry++]);
                }

                costs[i] = cost;
            }
        }

        for (int partner = 0; !coherent && partner < terms.Partners; partner++)
        {
            LaneSpan contamination = terms.Contamination(partner).All, weights = _victimWeights[partner];
            for (nint chunk = 0; chunk < chunks; chunk++)
            {
                for (nint i = chunk; i < costs.Length; i += chunks)
                {
                    costs[i] = costs[i].Plus(weights[chunk] * contamination[i], contamination[i]);
                }
            }
        }

        for (nint i = 0; i < costs.Length; i++)
        {
            costs[i] = Lanes.IfPositive(gains[i], 1.0 / costs[i]);
        }
    }

    /// <summary>Sets the beams and their gain bounds from t. Returns true if any amplitude changed to or from zero.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool SetAmplitudes(int chunk, LaneSpan amplitudes)
    {
        int chunks = _shape.Chunks, end = chunks * terms.Serving.SlotsOfChunk[chunk];
        LaneSpan inverseCosts = InverseCost.All, gains = terms.Gain.All, net = _net.All;
        for (nint i = chunk, s = 0; i < end; i += chunks, s++)
        {
            net[s] = gains[i];
        }

        Lanes gainBound = default, switched = default;
        for (int partner = 0; coherent && partner < terms.Partners; partner++)
        {
            LaneSpan contamination = terms.Contamination(partner).All;
            Lanes weight = _victimWeights[partner][chunk], leak = _leaks[partner][chunk], t = weight * leak;
            gainBound = gainBound.Plus(t, leak);
            for (nint i = chunk, s = 0; i < end; i += chunks, s++)
            {
                net[s] = net[s].Minus(t, contamination[i]);
            }
        }

        for (nint i = chunk, s = 0; i < end; i += chunks, s++)
        {
            Lanes before = amplitudes[i], amplitude = Lanes.Max(default, net[s]) * inverseCosts[i];
            gainBound = gainBound.Plus(amplitude, net[s]);
            switched += Lanes.IfPositive(before * amplitude, default, before + amplitude);
            amplitudes[i] = amplitude;
        }

        gainBound.Store(ref _gainBounds[0, chunk * Lanes.Count]);
        return switched.Sum() > 0;
    }
}
