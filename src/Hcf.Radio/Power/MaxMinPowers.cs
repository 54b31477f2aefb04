using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Max-min power where each user has one power, with or without ageing.</summary>
/// <remarks>
/// With ageing, each round balances the model without ageing that touches the effective SINRs at the last powers. A user's SE rises with
/// its own power, falls with the others', and rises when all grow together. So the optimum still lies between the extreme SINRs.
/// </remarks>
internal sealed class MaxMinPowers(NetworkShape shape)
{
    /// <summary>A solve that has not reached its gap after this many rounds is an error.</summary>
    private const int MaxRounds = 10_000;

    private readonly PowerBalancer _balancer = new(shape.Arena, shape.Users);
    private readonly LaneTable _effective = new(shape.Arena, 1, shape.Users);
    private LinearSinr? _tangent;

    /// <inheritdoc cref="PowerBalancer.Solve"/>
    public double Solve(LinearSinr model, LaneTable? limits, LaneSpan powers, double gap)
    {
        if (model is not AgedSinr aged)
        {
            return _balancer.Solve(model, limits, powers, gap);
        }

        _tangent ??= new(shape.Arena, shape.Users);
        _balancer.Initialise(aged, limits, powers);
        _balancer.Refine(aged, limits, powers, gap: double.PositiveInfinity);
        for (int round = 0; ; round++)
        {
            aged.EffectiveSinr(powers, _effective[0]);
            (double min, double max) = aged.Extremes(_effective[0]);
            double reached = Math.Max(max / min - 1, 0);
            if (!(reached > gap) || round == MaxRounds)
            {
                return reached <= gap ? reached : throw PowerBalancer.Unconverged(reached, gap);
            }

            aged.Linearise(powers, _effective[0], _tangent);
            _balancer.Refine(_tangent, limits, powers, Math.Min(reached, 1) / 20);
        }
    }
}
