using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Sets the power of each user's central precoder in watts, within all sites' limits. Each worker has its own instance.</summary>
internal abstract class UserRule
{
    /// <summary>Sets the powers, and returns the remaining gap or residual.</summary>
    /// <param name="usage">[site, user]: the share of the site's limit for each watt; 0 outside M_k.</param>
    /// <exception cref="SolverException">The solver did not converge.</exception>
    public abstract double Allocate(Drop drop, LinearSinr model, LaneTable usage, LaneSpan powers, double gap);
}

/// <summary>Maximises the minimum SINR.</summary>
internal sealed class MaxMinWatts(NetworkShape shape) : UserRule
{
    private readonly MaxMinPowers _solver = new(shape);

    public override double Allocate(Drop drop, LinearSinr model, LaneTable usage, LaneSpan powers, double gap) =>
        _solver.Solve(model, usage, powers, gap);
}

/// <summary>Finds a stationary point of the sum SE, starting from fractional power.</summary>
/// <remarks>Each user has one amplitude, with A² = 1/u_k and C² = F_kj/u_k.</remarks>
internal sealed class SumSeWatts : FractionalWatts
{
    public override double Allocate(Drop drop, LinearSinr model, LaneTable usage, LaneSpan powers, double gap)
    {
        base.Allocate(drop, model, usage, powers, gap);
        double[] watts = powers.Scalars.ToArray();
        double[] u = model.Noise.Scalars[..drop.Shape.Users].ToArray();
        Beam[] reached = [.. Enumerable.Range(0, u.Length).Where(j => u[j] > 0).Select(BeamOf)];
        double residual = new SumSeAscent(reached, u.Length, usage.Rows).Solve();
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
                Interference = [[.. u.Select((noise, k) => noise > 0 ? model.Disturbance[j, k] / noise : 0)]],
            };
        }
    }
}
