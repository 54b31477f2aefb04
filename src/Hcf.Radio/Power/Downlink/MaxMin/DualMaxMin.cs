using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Max-min power for <see cref="BeamTerms"/>: the optimum of the paper's Algorithm 2, found through its dual.</summary>
/// <remarks>
/// Weights λ over users and μ over sites give beams and an upper bound (<see cref="BestBeams"/>). Balancing the users' powers for these
/// beams, and scaling them to the most loaded site, gives a lower bound. Each step then raises μ at overloaded sites, and sets λ to balance
/// the dual uplink. The steps use Anderson acceleration, and end when the bounds are within the gap.
/// </remarks>
internal sealed class DualMaxMin
{
    /// <summary>About ten steps are usual. A rare drop with signals far below the noise takes tens of thousands.</summary>
    private const int MaxSteps = 1_000_000;

    private const int PlainOpeningSteps = 4;
    private const int MaxStalledSteps = 8;
    private const int AndersonMemory = 3;

    /// <summary>The limit on how far acceleration moves from the plain step: in ln λ, and in μ as a share of the site's cost.</summary>
    private const double TrustRadius = 0.3;

    private readonly BeamTerms _terms;
    private readonly Beams _beams;
    private readonly BestBeams _best;
    private readonly SiteLoads _loads;
    private readonly PowerBalancer _balancer;
    private readonly LinearSinr _model;
    private readonly Anderson _anderson;
    private readonly int _sites, _padded;

    /// <summary>Each table holds ln λ for the users, with padding, followed by μ for the sites.</summary>
    private readonly LaneTable _point, _image, _metric;
    private readonly LaneTable _userWeights, _scales, _limit, _ones, _sinr;
    private readonly SlotTable _incumbent, _prices;

    public DualMaxMin(Beams beams)
    {
        BeamTerms terms = beams.Terms;
        bool coherent = beams.IsCoherent;
        int users = terms.Shape.Users;
        _terms = terms;
        _beams = beams;
        _best = new(terms, coherent);
        _sites = terms.Shape.Sites.Length;
        _padded = terms.Shape.PaddedUsers;
        _loads = new(terms.Shape.Arena, terms.Serving, _sites);
        _balancer = new(terms.Shape.Arena, users);
        _model = new(terms.Shape.Arena, users);
        _anderson = new(terms.Shape.Arena, _padded + _sites, AndersonMemory);
        _point = new(terms.Shape.Arena, 1, _padded + _sites);
        _image = new(terms.Shape.Arena, 1, _padded + _sites);
        _metric = new(terms.Shape.Arena, 1, _padded + _sites);
        _userWeights = new(terms.Shape.Arena, 1, users);
        _scales = new(terms.Shape.Arena, 1, users);
        _limit = new(terms.Shape.Arena, 1, users);
        _ones = new(terms.Shape.Arena, 1, users);
        _sinr = new(terms.Shape.Arena, 1, users);
        _incumbent = terms.Serving.NewTable();
        _prices = terms.Serving.NewTable();
        _ones.Row(0).Fill(1);
    }

    private Span<double> SiteWeights => _point.Row(0)[_padded..];

    /// <summary>Writes the best amplitudes into the beams, and returns the proven relative gap.</summary>
    /// <param name="isWarm">Whether to start from the weights of the last solve, whose terms were nearly the same.</param>
    public double Solve(double gap, bool isWarm = false)
    {
        // If a site's weight falls to 0 and some users have no other site, the search can overflow or cycle. Then retry with damping.
        double reached = Search(gap, minKept: 0, isWarm);
        reached = reached <= gap ? reached : Search(gap, minKept: 0.25, isWarm: false);
        return reached <= gap ? Math.Max(reached, 0) : throw PowerBalancer.Unconverged(reached, gap);
    }

    /// <param name="minKept">The minimum share of its weight that a site keeps in one step.</param>
    [MethodImpl(Lanes.Kernel)]
    private double Search(double gap, double minKept, bool isWarm)
    {
        _beams.Amplitudes.All.Scalars.Clear();
        _loads.Reset();
        _anderson.Reset();
        if (!isWarm && !Start())
        {
            return 0;
        }

        double lower = 0, upper = double.PositiveInfinity, lastProgress = double.PositiveInfinity;
        for (int step = 0, stalled = 0, plainUntil = PlainOpeningSteps; step < MaxSteps; step++)
        {
            upper = Math.Min(upper, _best.Find(_userWeights.Row(0), SiteWeights, _beams.Amplitudes));
            _beams.Measure();
            double precision = Math.Clamp(0.01 * (upper / lower - 1), 1e-11, 0.01);
            BalanceDownlink(step == 0, precision);
            lower = KeepIfBetter(lower);
            double reached = upper / lower - 1;
            if (!(reached > gap))
            {
                break;
            }

            // A stall means that the acceleration diverges or the plain step overshoots. Use plain steps of adaptive size for a while.
            if (reached < 0.7 * lastProgress)
            {
                lastProgress = reached;
                stalled = 0;
            }
            else if (step >= plainUntil && ++stalled > MaxStalledSteps)
            {
                plainUntil = 2 * step;
                stalled = 0;
            }

            _loads.UpdateWeights(SitePart(_point), SitePart(_image), SitePart(_metric));
            if (step > PlainOpeningSteps && step < plainUntil)
            {
                _loads.AdaptStepSizes(SitePart(_point), SitePart(_image));
            }

            for (int s = 0; minKept > 0 && s < _sites; s++)
            {
                _image[0, _padded + s] = Math.Max(_image[0, _padded + s], minKept * SiteWeights[s]);
            }

            BalanceDualUplink(precision);
            Advance(accelerate: step >= plainUntil && minKept == 0);
        }

        _incumbent.All.Scalars.CopyTo(_beams.Amplitudes.All.Scalars);
        return upper / lower - 1;
    }

    /// <summary>Gives equal weights to the users and sites that have a gain. Returns false if there are none.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool Start()
    {
        _best.Reset();
        _point.Clear();
        _image.Clear();
        Span<double> reached = _userWeights.Row(0);
        reached.Clear();
        LaneSpan gains = _terms.Gain.All, users = _userWeights[0];
        _terms.Serving.Collect(gains, SiteWeights);
        foreach (ref double weight in SiteWeights)
        {
            weight = weight > 0 ? 1 : 0;
        }

        for (int slot = 0; slot < gains.Length; slot += users.Length)
        {
            for (int chunk = 0; chunk < users.Length; chunk++)
            {
                users[chunk] = Lanes.IfPositive(gains[slot + chunk], 1.0, users[chunk]);
            }
        }

        Project();
        return reached.ContainsAnyExcept(0);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Advance(bool accelerate)
    {
        if (!accelerate)
        {
            _anderson.Reset();
        }

        _anderson.Step(_point.All, _image.All, _metric.All);
        Span<double> point = _point.Row(0), image = _image.Row(0), metric = _metric.Row(0);
        double distance = TrustRadius;
        for (int i = 0; accelerate && i < point.Length; i++)
        {
            distance = Math.Max(distance, Math.Abs(point[i] - image[i]) * (i < _padded ? 1 : metric[i]));
        }

        for (int i = 0; distance > TrustRadius && i < point.Length; i++)
        {
            point[i] = image[i] + (point[i] - image[i]) * (TrustRadius / distance);
        }

        Project();
    }

    /// <summary>Turns the point into weights that are not negative and sum to 1.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Project()
    {
        LaneSpan users = _userWeights[0], point = _point[0], sites = SitePart(_point);
        for (nint chunk = 0; chunk < users.Length; chunk++)
        {
            users[chunk] = Lanes.IfPositive(users[chunk], Lanes.Exp(point[chunk]));
        }

        for (nint chunk = 0; chunk < sites.Length; chunk++)
        {
            sites[chunk] = Lanes.Max(default, sites[chunk]);
        }

        ScaleToOne(users);
        ScaleToOne(sites);
    }

    /// <summary>Scales the beams for equal SINRs under the one limit Σ μ_s load_s = 1.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void BalanceDownlink(bool first, double precision)
    {
        _model.Disturbance.Transpose(_beams.Disturbance);
        SetSignalAndNoise(_ones[0]);
        SetWeightedPowers(SiteWeights);
        LaneSpan scales = _scales[0];

        // Restart if the previous scales underflowed, because a zero scale stays zero. This can happen when a site that reaches only some
        // users gets its first weight.
        if (first || !(_model.Extremes(_sinr[0]).Min > 0))
        {
            _balancer.Initialise(_model, _limit, scales);
        }

        _balancer.Refine(_model, _limit, scales, precision);
    }

    /// <summary>Scales the powers to the most loaded site, and keeps them if they raise the lower bound. Returns that bound.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double KeepIfBetter(double lower)
    {
        LaneSpan scales = _scales[0];
        double maxLoad = _loads.Measure(_beams.Powers, scales, _best.InverseCost);
        _model.Sinr(scales, _sinr[0], maxLoad);
        double minSinr = _model.Extremes(_sinr[0]).Min;
        if (!(minSinr > lower))
        {
            return lower;
        }

        LaneSpan amplitudes = _beams.Amplitudes.All, incumbent = _incumbent.All;
        for (nint chunk = 0; chunk < scales.Length; chunk++)
        {
            Lanes root = Lanes.Sqrt(scales[chunk] / maxLoad);
            for (nint i = chunk; i < amplitudes.Length; i += scales.Length)
            {
                incumbent[i] = amplitudes[i] * root;
            }
        }

        return minSinr;
    }

    /// <summary>Finds the λ that gives every user the same SINR in the dual uplink, where the sites' noise is the new μ.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void BalanceDualUplink(double precision)
    {
        SetWeightedPowers(_image.Row(0)[_padded..]);
        _beams.Disturbance.All.Scalars.CopyTo(_model.Disturbance.All.Scalars);
        SetSignalAndNoise(_limit[0]);
        LaneSpan weights = _userWeights[0], image = _image[0], metric = _metric[0];
        _balancer.Refine(_model, _ones, weights, precision);
        for (nint chunk = 0; chunk < weights.Length; chunk++)
        {
            image[chunk] = Lanes.Log(Lanes.IfPositive(weights[chunk], weights[chunk], 1.0));
            metric[chunk] = 0.1 * weights[chunk];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetSignalAndNoise(LaneSpan noise)
    {
        LaneSpan gains = _beams.Gains, signal = _model.Signal, target = _model.Noise;
        for (nint chunk = 0; chunk < gains.Length; chunk++)
        {
            signal[chunk] = gains[chunk] * gains[chunk];
            target[chunk] = noise[chunk];
        }

        _model.Normalise();
    }

    /// <summary>Computes Σ_s μ_s ν_js² for each user j. Each μ has a small floor, so that the limit applies to every user.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SetWeightedPowers(Span<double> siteWeights)
    {
        LaneSpan powers = _beams.Powers.All, limit = _limit[0], prices = _prices.All;
        _terms.Serving.Spread(siteWeights, BestBeams.MinSiteWeight, prices);
        for (int chunk = 0; chunk < limit.Length; chunk++)
        {
            Lanes sum = default;
            for (nint i = chunk; i < powers.Length; i += limit.Length)
            {
                sum = sum.Plus(prices[i], powers[i]);
            }

            limit[chunk] = sum;
        }
    }

    private LaneSpan SitePart(LaneTable point) => point[0].Slice(_ones.Chunks, point.Chunks - _ones.Chunks);

    [MethodImpl(Lanes.Inline)]
    private static void ScaleToOne(LaneSpan weights)
    {
        double total = weights.Sum();
        for (nint chunk = 0; total > 0 && chunk < weights.Length; chunk++)
        {
            weights[chunk] /= total;
        }
    }
}
