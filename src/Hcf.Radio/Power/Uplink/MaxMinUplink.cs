using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The greatest least SINR under the vectors of full power.</summary>
internal sealed class MaxMinUplink(NetworkShape shape) : UplinkRule
{
    private readonly PowerBalancer _balancer = new(shape.Arena, shape.Users);

    public override double Improve(IUplink uplink, LaneSpan eta, double gap) => _balancer.Solve(uplink.Link, null, eta, gap);
}
