using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Max-min power for <see cref="BeamTerms"/>: the optimum of the paper's Algorithm 2, found through its dual.</summary>
/// <remarks>
/// Weights λ over users and μ over sites give beams and an upper bound (<see cref="BestBeams"/>). Balancing the users' powers along those
/// beams and scaling to the busiest site gives a lower bound. Then μ moves towards the overloaded sites and λ balances the dual uplink,
/// with Anderson acceleration, until the bounds meet.
/// </remarks>
internal sealed class DualMaxMin
{
    /// <summary>About ten steps are usual. A rare drop far below the noise takes tens of thousands.</summary>
    private const int MostSteps = 1_000_000;

    private const int PlainOpeningSteps = 4;
    private const int Patience = 8;
    private const int AndersonMemory = 3;

    /// <summary>How far acceleration may leave the plain step: in ln λ, and in μ as a share of the site's cost.</summary>
    private const double TrustRadius = 0.3;

    private readonly BeamTerms _terms;
    private readonly Beams _beams;
    private readonly BestBeams _best;
    private readonly SiteLoads _loads;
    private readonly PowerBalancer _balancer;
    private readonly LinearSinr _link;
    private readonly Anderson _anderson;
    private readonly int _sites, _padded;

    /// <summary>Each is ln λ, padded, and then μ.</summary>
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
        _link = new(terms.Shape.Arena, users);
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

    /// <summary>Leaves the best amplitudes in the beams, and returns the relative gap that is proven.</summary>
    public double Solve(double gap)
    {
        // Where a site's weight drops to 0 and some users hear no other, the search can overflow or circle. A second one is gentler.
        double reached = Search(gap, leastKept: 0);
        reached = reached <= gap ? reached : Search(gap, leastKept: 0.25);
        return reached <= gap ? Math.Max(reached, 0) : throw PowerBalancer.Unconverged(reached, gap);
    }

    /// <param name="leastKept">The share of its weight that a site keeps in any step.</param>
    [MethodImpl(Lanes.Kernel)]
    private double Search(double gap, double leastKept)
    {
        _beams.Amplitudes.All.Scalars.Clear();
        if (!Start())
        {
            return 0;
        }

        double lower = 0, upper = double.PositiveInfinity, milestone = double.PositiveInfinity;
        for (int step = 0, stalled = 0, plainUntil = PlainOpeningSteps; step < MostSteps; step++)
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

            // A stall is either the acceleration going astray or the plain step overshooting, so plain steps adapt for a while.
            if (reached < 0.7 * milestone)
            {
                milestone = reached;
                stalled = 0;
            }
            else if (step >= plainUntil && ++stalled > Patience)
            {
                plainUntil = 2 * step;
                stalled = 0;
            }

            _loads.Reweigh(SitePart(_point), SitePart(_image), SitePart(_metric));
            if (step > PlainOpeningSteps && step < plainUntil)
            {
                _loads.AdaptStrides(SitePart(_point), SitePart(_image));
            }

            for (int s = 0; leastKept > 0 && s < _sites; s++)
            {
                _image[0, _padded + s] = Math.Max(_image[0, _padded + s], leastKept * SiteWeights[s]);
            }

            BalanceDualUplink(precision);
            Advance(accelerate: step >= plainUntil && leastKept == 0);
        }

        _incumbent.All.Scalars.CopyTo(_beams.Amplitudes.All.Scalars);
        return upper / lower - 1;
    }

    /// <summary>Even weights on the users and sites that take part. False when there are none.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool Start()
    {
        _best.Reset();
        _loads.Reset();
        _anderson.Forget();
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
            _anderson.Forget();
        }

        _anderson.Step(_point.All, _image.All, _metric.All);
        Span<double> point = _point.Row(0), image = _image.Row(0), metric = _metric.Row(0);
        double reach = TrustRadius;
        for (int i = 0; accelerate && i < point.Length; i++)
        {
            reach = Math.Max(reach, Math.Abs(point[i] - image[i]) * (i < _padded ? 1 : metric[i]));
        }

        for (int i = 0; reach > TrustRadius && i < point.Length; i++)
        {
            point[i] = image[i] + (point[i] - image[i]) * (TrustRadius / reach);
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
        _link.Disturbance.Transpose(_beams.Disturbance);
        SetSignalAndNoise(_ones[0]);
        WeighPowers(SiteWeights);
        LaneSpan scales = _scales[0];

        // The last step's scales can underflow when a site that only some users hear gets its first weight, and a zero would stay.
        if (first || !(_link.Extremes(_sinr[0]).Least > 0))
        {
            _balancer.Guess(_link, _limit, scales);
        }

        _balancer.Refine(_link, _limit, scales, precision);
    }

    /// <summary>Keeps these powers, scaled to the busiest site, if they beat the lower bound.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double KeepIfBetter(double lower)
    {
        LaneSpan scales = _scales[0];
        double busiest = _loads.Measure(_beams.Powers, scales, _best.InverseCost);
        _link.Sinr(scales, _sinr[0], busiest);
        double least = _link.Extremes(_sinr[0]).Least;
        if (!(least > lower))
        {
            return lower;
        }

        LaneSpan amplitudes = _beams.Amplitudes.All, incumbent = _incumbent.All;
        for (nint chunk = 0; chunk < scales.Length; chunk++)
        {
            Lanes root = Lanes.Sqrt(scales[chunk] / busiest);
            for (nint i = chunk; i < amplitudes.Length; i += scales.Length)
            {
                incumbent[i] = amplitudes[i] * root;
            }
        }

        return least;
    }

    /// <summary>The λ that gives every user the same SINR in the dual uplink, where the sites' noise is the new μ.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void BalanceDualUplink(double precision)
    {
        WeighPowers(_image.Row(0)[_padded..]);
        _beams.Disturbance.All.Scalars.CopyTo(_link.Disturbance.All.Scalars);
        SetSignalAndNoise(_limit[0]);
        LaneSpan weights = _userWeights[0], image = _image[0], metric = _metric[0];
        _balancer.Refine(_link, _ones, weights, precision);
        for (nint chunk = 0; chunk < weights.Length; chunk++)
        {
            image[chunk] = Lanes.Log(Lanes.IfPositive(weights[chunk], weights[chunk], 1.0));
            metric[chunk] = 0.1 * weights[chunk];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetSignalAndNoise(LaneSpan noise)
    {
        LaneSpan gains = _beams.Gains, signal = _link.Signal, target = _link.Noise;
        for (nint chunk = 0; chunk < gains.Length; chunk++)
        {
            signal[chunk] = gains[chunk] * gains[chunk];
            target[chunk] = noise[chunk];
        }

        _link.Normalise();
    }

    /// <summary>Σ_s μ_s ν_js² for each user, kept from zero so that no user escapes the limit.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void WeighPowers(Span<double> siteWeights)
    {
        LaneSpan powers = _beams.Powers.All, limit = _limit[0], prices = _prices.All;
        _terms.Serving.Spread(siteWeights, BestBeams.LeastSiteWeight, prices);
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
