using System.Runtime.CompilerServices;
using Hcf.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace Hcf.Radio;

/// <summary>
/// The ageing of the channels over the data symbols of one link. A time t after the pilots, user k's channel is ρ h + √(1 − ρ²) z, with
/// ρ = J₀(2π f_k t). The <i>fresh</i> part z is independent of h, and has the same distribution.
/// </summary>
/// <remarks>
/// The data lasts the time L, and starts after the delay d. The SE is a Gauss–Legendre sum over the ages t = d + L u², which are called
/// <i>nodes</i>. They are densest at the first symbols, where the SE of a strong user falls fastest. If nobody moves, there is one node.
/// </remarks>
internal sealed class Ageing
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    private readonly double[] _dopplerHz;
    private readonly double _lengthS;
    private readonly LaneTable _meanKept;
    private double _delayUs = double.NaN;

    /// <param name="prelog">The link's share of the coherence time.</param>
    public Ageing(NetworkShape shape, double prelog)
    {
        _dopplerHz = Array.ConvertAll(shape.Everyone, user => shape.Deployment.DopplerHz(shape.Deployment.Users.SpeedOf(user)));
        _lengthS = prelog * shape.Deployment.AirInterface.CoherenceTimeMs / 1e3;
        _meanKept = new(shape.Arena, 1, shape.Users);
        Weights = shape.UsersMove ? [.. Rule.Abscissas.Zip(Rule.Weights, (u, weight) => 2 * u * weight)] : [1];
        Correlation = new(shape.Arena, Nodes, shape.Users);
        Kept = new(shape.Arena, Nodes, shape.Users);
        SetDelay(0);
    }

    public int Nodes => Weights.Length;

    /// <summary>[node]: its share of the data symbols.</summary>
    public double[] Weights { get; }

    /// <summary>[node, user]: ρ.</summary>
    public LaneTable Correlation { get; }

    /// <summary>[node, user]: r = ρ², the share of the channel's power that is still what it was during the pilots.</summary>
    public LaneTable Kept { get; }

    /// <summary>[user]: r̄, the mean of r over the data symbols.</summary>
    public LaneSpan MeanKept => _meanKept[0];

    /// <summary>Sets d, the age of the estimates at the first data symbol.</summary>
    public void SetDelay(double delayUs)
    {
        if (delayUs == _delayUs)
        {
            return;
        }

        _delayUs = delayUs;
        _meanKept.Clear();
        for (int node = 0; node < Nodes; node++)
        {
            double u = Rule.GetAbscissa(node), age = delayUs / 1e6 + _lengthS * u * u;
            for (int k = 0; k < _dopplerHz.Length; k++)
            {
                double rho = k > 0 && _dopplerHz[k] == _dopplerHz[k - 1]
                    ? Correlation[node, k - 1]
                    : SpecialFunctions.BesselJ(0, Math.Tau * _dopplerHz[k] * age);
                Correlation[node, k] = rho;
                Kept[node, k] = Math.Min(rho * rho, 1);
            }

            MeanKept.AddScaled(Weights[node], Kept[node]);
        }
    }

    /// <summary>The node of a data symbol, for a uniform random number from 0 to 1.</summary>
    public int NodeAt(double uniform)
    {
        int node = 0;
        while (node < Nodes - 1 && (uniform -= Weights[node]) >= 0)
        {
            node++;
        }

        return node;
    }

    /// <summary>Finds each user's <i>effective SINR</i>: the constant SINR that gives the same SE as its SINRs at the nodes.</summary>
    /// <param name="byNode">[node, user]: the SINRs.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Average(LaneTable byNode, LaneSpan effective)
    {
        for (int chunk = 0; chunk < effective.Length; chunk++)
        {
            Lanes nats = default;
            for (int node = 0; node < Nodes; node++)
            {
                // Kahan's correction keeps ln(1 + x) accurate for a tiny x. The same method gives exp(x) − 1 below.
                Lanes sinr = byNode[node][chunk], sum = 1.0 + sinr, rounded = sum - 1.0;
                nats = nats.Plus(Weights[node], Lanes.IfPositive(rounded, Lanes.Log(sum) * (sinr / rounded), sinr));
            }

            Lanes power = Lanes.Exp(nats), excess = power - 1.0;
            effective[chunk] = Lanes.IfPositive(excess, excess * (nats / Lanes.Log(power)), nats);
        }
    }
}
