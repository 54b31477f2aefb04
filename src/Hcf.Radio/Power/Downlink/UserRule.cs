using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// Gives each user's central precoder its watts, within every site's limit. A worker has its own, so it may keep buffers.
/// </summary>
internal abstract class UserRule
{
    /// <summary>Sets the powers, and returns the gap or residual that is left.</summary>
    /// <param name="usage">[site, user]: the share of the site's limit for each watt; 0 outside M_k.</param>
    /// <exception cref="SolverException">It did not converge.</exception>
    public abstract double Allocate(Drop drop, LinearSinr link, LaneTable usage, LaneSpan powers, double gap);
}

/// <summary>The greatest least SINR.</summary>
internal sealed class MaxMinWatts(NetworkShape shape) : UserRule
{
    private readonly PowerBalancer _balancer = new(shape.Arena, shape.Users);

    public override double Allocate(Drop drop, LinearSinr link, LaneTable usage, LaneSpan powers, double gap) =>
        _balancer.Solve(link, usage, powers, gap);
}

/// <summary>A stationary point of the sum SE, from fractional power. A user has one amplitude, with A² = 1/u_k and C² = F_kj/u_k.</summary>
internal sealed class SumSeWatts : FractionalWatts
{
    public override double Allocate(Drop drop, LinearSinr link, LaneTable usage, LaneSpan powers, double gap)
    {
        base.Allocate(drop, link, usage, powers, gap);
        double[] watts = powers.Scalars.ToArray();
        double[] u = link.Noise.Scalars[..drop.Shape.Users].ToArray();
        Beam[] reached = [.. Enumerable.Range(0, u.Length).Where(j => u[j] > 0).Select(BeamOf)];
        double residual = new SumSeAscent(reached, u.Length, usage.Rows).Climb();
        powers.Scalars.Clear();
        foreach (Beam beam in reached)
        {
            powers.At(0, beam.User) = beam.Amplitudes[0] * beam.Amplitudes[0];
        }

        return residual;

        Beam BeamOf(int j)
        {
            int[] sites = [.. Enumerable.Range(0, usage.Rows).Where(s => usage[s, j] > 0)];
            return new Beam(j, [1 / Math.Sqrt(u[j])], [Math.Sqrt(watts[j])], sites, Array.ConvertAll(sites, s => usage[s, j]))
            {
                Spread = [[.. u.Select((noise, k) => noise > 0 ? link.Disturbance[j, k] / noise : 0)]],
            };
        }
    }
}
