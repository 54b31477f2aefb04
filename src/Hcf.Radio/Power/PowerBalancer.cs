using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Max-min power for a <see cref="LinearSinr"/> under limits W x ≤ 1: the paper's Algorithm 1, without bisection.</summary>
/// <remarks>
/// At the optimum, all SINRs are equal, and x is the Perron vector of F + u wᵀ for the tightest limit w. For any x that meets one limit
/// exactly, the optimum lies between the minimum and the maximum SINR. Noda's iteration closes this gap quadratically.
/// </remarks>
internal sealed class PowerBalancer(Arena arena, int users)
{
    /// <summary>Far from the optimum, a step may only halve the gap. The range of a double allows about 1000 halvings.</summary>
    private const int MaxSteps = 1000;

    private const int OpeningSteps = 6;

    /// <summary>Convergence is so fast that stopping at a larger gap would save little.</summary>
    private const double LoosestGap = 1e-8;

    private readonly MMatrix _matrix = new(arena, users);
    private readonly LaneTable _sinr = new(arena, 1, users);

    public static SolverException Unconverged(double reached, double gap) =>
        new(FormattableString.Invariant($"Max-min power reached a relative gap of {reached:g3}, but {gap:g3} is required."));

    /// <summary>Finds the optimum, and returns the proven relative gap. Users without any signal get no power.</summary>
    /// <param name="limits">The limits × K matrix W, or null for x ≤ 1.</param>
    public double Solve(LinearSinr problem, LaneTable? limits, LaneSpan powers, double gap)
    {
        Initialise(problem, limits, powers);
        double reached = Refine(problem, limits, powers, Math.Min(gap, LoosestGap));
        return reached <= gap ? reached : throw Unconverged(reached, gap);
    }

    /// <summary>Finds powers of the right orders of magnitude, by steps that need no solve.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Initialise(LinearSinr problem, LaneTable? limits, LaneSpan powers)
    {
        problem.Noise.Scalars.CopyTo(powers.Scalars);
        LaneSpan sinr = _sinr[0];
        for (int step = 0; step < OpeningSteps && Normalise(limits, powers); step++)
        {
            // The square root prevents oscillation between two users who interfere only with each other.
            problem.Sinr(powers, sinr);
            for (nint chunk = 0; chunk < powers.Length; chunk++)
            {
                powers[chunk] /= Lanes.Sqrt(Lanes.IfPositive(sinr[chunk], sinr[chunk], 1.0));
            }
        }
    }

    /// <summary>Improves given powers, which must be positive for every user with a signal. Returns the remaining gap.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Refine(LinearSinr problem, LaneTable? limits, LaneSpan powers, double gap)
    {
        LaneSpan noise = problem.Noise, y = _matrix.First, z = _matrix.Second;
        for (int step = 0; Normalise(limits, powers); step++)
        {
            problem.Sinr(powers, _sinr[0]);
            (double min, double max) = problem.Extremes(_sinr[0]);
            for (nint chunk = 0; chunk < powers.Length; chunk++)
            {
                y[chunk] = noise[chunk];
                z[chunk] = powers[chunk];
            }

            // The margin keeps the matrix non-singular if the noise is below the rounding error.
            if (!(max / min - 1 > gap) || step == MaxSteps || !_matrix.Solve((1 + 1e-13) / min, problem.Disturbance))
            {
                return max / min - 1;
            }

            Lanes stepSize = Math.Max(MaxStepSize(limits), 0);
            for (nint chunk = 0; chunk < powers.Length; chunk++)
            {
                powers[chunk] = y[chunk].Plus(stepSize, z[chunk]);
            }
        }

        return 0;
    }

    /// <summary>The largest τ for which y + τ z is within the limits.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double MaxStepSize(LaneTable? limits)
    {
        LaneSpan y = _matrix.First, z = _matrix.Second;
        double stepSize = double.PositiveInfinity;
        for (int i = 0; i < (limits?.Rows ?? users); i++)
        {
            double rate = limits is null ? z.At(0, i) : limits[i].Dot(z);
            if (rate > 0)
            {
                stepSize = Math.Min(stepSize, (1 - (limits is null ? y.At(0, i) : limits[i].Dot(y))) / rate);
            }
        }

        return stepSize;
    }

    /// <summary>Scales the powers to the tightest limit. Returns false if they are all zero.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool Normalise(LaneTable? limits, LaneSpan powers)
    {
        double load = 0;
        for (int i = 0; i < (limits?.Rows ?? users); i++)
        {
            load = Math.Max(load, limits is null ? powers.At(0, i) : limits[i].Dot(powers));
        }

        for (nint chunk = 0; load != 0 && chunk < powers.Length; chunk++)
        {
            powers[chunk] /= load;
        }

        return load != 0;
    }
}
