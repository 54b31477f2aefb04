using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The greatest least SINR over powers and vectors together, by turns.</summary>
/// <remarks>
/// Under the best combiner η_k/γ_k(η) is a minimum of affine functions. So for any η whose greatest is 1, the least and the greatest
/// SINR enclose the optimum. The first round is <see cref="MaxMinUplink"/>, and no round lowers the least SINR.
/// </remarks>
internal sealed class JointMaxMin(NetworkShape shape) : UplinkRule
{
    /// <summary>Three or four are usual.</summary>
    private const int MostRounds = 200;

    private readonly PowerBalancer _balancer = new(shape.Arena, shape.Users);
    private readonly LaneTable _sinr = new(shape.Arena, 1, shape.Users);

    public override double Improve(IUplink uplink, LaneSpan eta, double gap)
    {
        double reached = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && reached > gap; round++)
        {
            _balancer.Solve(uplink.Link, null, eta, gap);
            uplink.Reform(eta);
            uplink.Link.Sinr(eta, _sinr[0]);
            (double least, double most) = uplink.Link.Extremes(_sinr[0]);
            reached = Math.Max((most / least) - 1, 0);
        }

        return reached <= gap ? reached : throw PowerBalancer.Unconverged(reached, gap);
    }
}
