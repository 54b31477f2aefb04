using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>In each downlink block, site s sends with a new phase φ_s ~ N(0, σ_s²) that no site knows.</summary>
/// <remarks>
/// Let x_s be the mean gain of a user's signal from site s, and q_s = x_s / Σ x. The user follows the phase Σ q_s φ_s, so a phase that
/// all its sites share costs nothing.
/// </remarks>
internal sealed class PhaseErrors
{
    private readonly double[] _variances;
    private readonly LaneTable _rows;

    private PhaseErrors(NetworkShape shape)
    {
        _variances = Array.ConvertAll(shape.Sites, site => Math.Pow(double.DegreesToRadians(site.PhaseErrorDeg), 2));
        _rows = new(shape.Arena, 2, shape.Users);
        Coherence = Array.ConvertAll(_variances, variance => Math.Exp(-variance / 2));
        SiteGains = shape.NewSiteMatrix();
    }

    /// <summary>[site]: a = E e^(jφ). A mean gain g becomes a g, and adds the variance (1 − a²) g².</summary>
    public double[] Coherence { get; }

    /// <summary>[site, user]: x. Fill it before <see cref="Track"/>.</summary>
    public LaneTable SiteGains { get; }

    /// <summary>[user]: Σ μ_s x_s, the mean gain that the user sees after it has removed the phase that it follows.</summary>
    public LaneSpan Gains => _rows[0];

    /// <summary>[user]: the variance of that gain which the phase errors cause.</summary>
    public LaneSpan Blur => _rows[1];

    /// <summary>Null if the network has no phase errors.</summary>
    public static PhaseErrors? Of(NetworkShape shape) => shape.HasPhaseErrors ? new(shape) : null;

    /// <summary>Finds <see cref="Gains"/> and <see cref="Blur"/>, with μ_s = exp(−(σ_s² (1 − 2 q_s) + Σ_t q_t² σ_t²)/2).</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Track()
    {
        LaneSpan gains = Gains, blur = Blur;
        for (int chunk = 0; chunk < gains.Length; chunk++)
        {
            Lanes whole = default, coherent = default, scattered = default, followed = default;
            for (int s = 0; s < _variances.Length; s++)
            {
                Lanes x = SiteGains[s][chunk];
                whole += x;
                coherent = coherent.Plus(Coherence[s], x);
                scattered = scattered.Plus(1 - Coherence[s] * Coherence[s], x * x);
                followed = followed.Plus(_variances[s], x * x);
            }

            Lanes inverse = Lanes.IfPositive(whole * whole, 1.0 / whole), gain = default;
            followed = followed * inverse * inverse;
            for (int s = 0; s < _variances.Length; s++)
            {
                Lanes x = SiteGains[s][chunk];
                gain = gain.Plus(x, Lanes.Exp(-0.5 * followed.Plus(_variances[s], 1.0 - 2.0 * x * inverse)));
            }

            gains[chunk] = gain;
            blur[chunk] = Lanes.Max(default, scattered + (coherent - gain) * (coherent + gain));
        }
    }
}
