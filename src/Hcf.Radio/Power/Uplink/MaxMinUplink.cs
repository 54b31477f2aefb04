using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Maximises the minimum SINR, with the vectors that were computed for full power.</summary>
internal sealed class MaxMinUplink(NetworkShape shape) : UplinkRule
{
    private readonly PowerBalancer _balancer = new(shape.Arena, shape.Users);

    public override double Improve(IUplink uplink, LaneSpan eta, double gap) => _balancer.Solve(uplink.SinrModel, null, eta, gap);
}
