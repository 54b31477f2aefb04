using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Maximises the minimum SINR, with the vectors that were computed for full power.</summary>
internal sealed class MaxMinUplink(NetworkShape shape) : UplinkRule
{
    private readonly MaxMinPowers _solver = new(shape);

    public override double Improve(IUplink uplink, LaneSpan eta, double gap) => _solver.Solve(uplink.SinrModel, null, eta, gap);
}
