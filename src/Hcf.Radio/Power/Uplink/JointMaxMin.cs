using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Maximises the minimum SINR over both the powers and the vectors, by alternating between them.</summary>
/// <remarks>
/// Under the optimal combiner, η_k/γ_k(η) is a minimum of affine functions. For any η with max η = 1, the optimum therefore lies between
/// the minimum and the maximum SINR. The first round is <see cref="MaxMinUplink"/>, and no round lowers the minimum SINR.
/// </remarks>
internal sealed class JointMaxMin(NetworkShape shape) : UplinkRule
{
    /// <summary>Three or four rounds are usual.</summary>
    private const int MaxRounds = 200;

    private readonly PowerBalancer _balancer = new(shape.Arena, shape.Users);
    private readonly LaneTable _sinr = new(shape.Arena, 1, shape.Users);

    public override double Improve(IUplink uplink, LaneSpan eta, double gap)
    {
        double reached = double.PositiveInfinity;
        for (int round = 0; round < MaxRounds && reached > gap; round++)
        {
            _balancer.Solve(uplink.SinrModel, null, eta, gap);
            uplink.RecomputeVectors(eta);
            uplink.SinrModel.Sinr(eta, _sinr[0]);
            (double min, double max) = uplink.SinrModel.Extremes(_sinr[0]);
            reached = Math.Max((max / min) - 1, 0);
        }

        return reached <= gap ? reached : throw PowerBalancer.Unconverged(reached, gap);
    }
}
