using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Max-min power for a <see cref="LinearSinr"/> under limits W x ≤ 1: the paper's Algorithm 1, without bisection.</summary>
/// <remarks>
/// At the optimum all SINRs are equal and x is the Perron vector of F + u wᵀ, for the tightest limit w. For any x that meets one limit
/// exactly, the least and the greatest SINR enclose the optimum, which proves the gap. Noda's iteration closes it quadratically.
/// </remarks>
internal sealed class PowerBalancer(Arena arena, int users)
{
    /// <summary>Far from the optimum a step may only halve the gap, and a double has a thousand halvings.</summary>
    private const int MostSteps = 1000;

    private const int OpeningSteps = 6;

    /// <summary>The steps converge so fast that there is no reason to stop earlier than this.</summary>
    private const double LoosestGap = 1e-8;

    private readonly MMatrix _matrix = new(arena, users);
    private readonly LaneTable _sinr = new(arena, 1, users);

    public static SolverException Unconverged(double reached, double gap) =>
        new(FormattableString.Invariant($"Max-min power proved a relative gap of only {reached:g3}, where {gap:g3} was asked."));

    /// <summary>Finds the optimum, and returns the relative gap that is proven. Users whom nothing reaches get no power.</summary>
    /// <param name="limits">W, or null for x ≤ 1.</param>
    public double Solve(LinearSinr problem, LaneTable? limits, LaneSpan powers, double gap)
    {
        Guess(problem, limits, powers);
        double reached = Refine(problem, limits, powers, Math.Min(gap, LoosestGap));
        return reached <= gap ? reached : throw Unconverged(reached, gap);
    }

    /// <summary>Finds powers of the right orders of magnitude, by steps that need no solve.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Guess(LinearSinr problem, LaneTable? limits, LaneSpan powers)
    {
        problem.Noise.Scalars.CopyTo(powers.Scalars);
        LaneSpan sinr = _sinr[0];
        for (int step = 0; step < OpeningSteps && Normalise(limits, powers); step++)
        {
            // The root stops two users who disturb only each other from swapping roles at every step.
            problem.Sinr(powers, sinr);
            for (nint chunk = 0; chunk < powers.Length; chunk++)
            {
                powers[chunk] /= Lanes.Sqrt(Lanes.IfPositive(sinr[chunk], sinr[chunk], 1.0));
            }
        }
    }

    /// <summary>Improves given powers, which are positive for every user who is reached, and returns the gap that is left.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Refine(LinearSinr problem, LaneTable? limits, LaneSpan powers, double gap)
    {
        LaneSpan noise = problem.Noise, y = _matrix.First, z = _matrix.Second;
        for (int step = 0; Normalise(limits, powers); step++)
        {
            problem.Sinr(powers, _sinr[0]);
            (double least, double most) = problem.Extremes(_sinr[0]);
            for (nint chunk = 0; chunk < powers.Length; chunk++)
            {
                y[chunk] = noise[chunk];
                z[chunk] = powers[chunk];
            }

            // The margin keeps the matrix regular where the noise is lost in rounding.
            if (!(most / least - 1 > gap) || step == MostSteps || !_matrix.Solve((1 + 1e-13) / least, problem.Disturbance))
            {
                return most / least - 1;
            }

            Lanes room = Math.Max(Room(limits), 0);
            for (nint chunk = 0; chunk < powers.Length; chunk++)
            {
                powers[chunk] = y[chunk].Plus(room, z[chunk]);
            }
        }

        return 0;
    }

    /// <summary>The largest τ with which y + τ z keeps the limits.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double Room(LaneTable? limits)
    {
        LaneSpan y = _matrix.First, z = _matrix.Second;
        double room = double.PositiveInfinity;
        for (int i = 0; i < (limits?.Rows ?? users); i++)
        {
            double rate = limits is null ? z.At(0, i) : limits[i].Dot(z);
            if (rate > 0)
            {
                room = Math.Min(room, (1 - (limits is null ? y.At(0, i) : limits[i].Dot(y))) / rate);
            }
        }

        return room;
    }

    /// <summary>Scales the powers to the tightest limit. False when they are all zero.</summary>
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
