using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Max-min power for a <see cref="LinearSinr"/> under limits W x ≤ 1: the paper's Algorithm 1, without bisection.</summary>
/// <remarks>
/// At the optimum all SINRs are equal and x is the Perron vector of F + u wᵀ, for the tightest limit w. For any x that meets one limit
/// exactly, the least and the greatest SINR enclose the optimum, which proves the gap. Noda's iteration closes it quadratically.
/// </remarks>
internal sealed class PowerBalancer(int users)
{
    private const int MostSteps = 200;
    private const int OpeningSteps = 4;

    /// <summary>The steps converge so fast that there is no reason to stop earlier than this.</summary>
    private const double LoosestGap = 1e-8;

    private readonly MMatrix _matrix = new(users);
    private readonly LaneTable _work = new(2, users);

    /// <summary>Finds the optimum, and returns the relative gap that is proven. Users whom nothing reaches get no power.</summary>
    /// <param name="limits">W, or null for x ≤ 1.</param>
    [MethodImpl(Lanes.Kernel)]
    public double Solve(LinearSinr problem, LaneTable? limits, LaneSpan powers, double gap)
    {
        problem.Noise.CopyTo(powers.Scalars);
        Span<double> next = _work.Row(0);
        for (int step = 0; step < OpeningSteps && Normalise(limits, powers); step++)
        {
            // The geometric mean stops two users who disturb only each other from swapping roles at every step.
            for (int k = 0; k < users; k++)
            {
                next[k] = Math.Sqrt(powers.At(0, k) * problem.Need(k, powers));
            }

            next.CopyTo(powers.Scalars);
        }

        double reached = Refine(problem, limits, powers, Math.Min(gap, LoosestGap));
        return reached <= gap ? reached : throw Unconverged(reached, gap);
    }

    /// <summary>Improves given powers, which are positive for every user who is reached, and returns the gap that is left.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Refine(LinearSinr problem, LaneTable? limits, LaneSpan powers, double gap)
    {
        Span<double> noise = problem.Noise, x = powers.Scalars[..users], y = _work.Row(0), z = _work.Row(1);
        for (int step = 0; Normalise(limits, powers); step++)
        {
            double most = 0, least = double.PositiveInfinity;
            for (int k = 0; k < x.Length; k++)
            {
                if (noise[k] != 0)
                {
                    double inverseSinr = problem.Need(k, powers) / x[k];
                    (most, least) = (Math.Max(most, inverseSinr), Math.Min(least, inverseSinr));
                }
            }

            noise.CopyTo(y);
            x.CopyTo(z);
            // The margin keeps the matrix regular where the noise is lost in rounding.
            if (!(most / least - 1 > gap) || step == MostSteps || !_matrix.Solve(most * (1 + 1e-13), problem.Coupling, y, z))
            {
                return most / least - 1;
            }

            double room = Math.Max(Room(limits), 0);
            for (int k = 0; k < x.Length; k++)
            {
                x[k] = y[k] + room * z[k];
            }
        }

        return 0;
    }

    public static SolverException Unconverged(double reached, double gap) =>
        new(FormattableString.Invariant($"Max-min power proved a relative gap of only {reached:g3}, where {gap:g3} was asked."));

    /// <summary>The largest τ with which y + τ z keeps the limits.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double Room(LaneTable? limits)
    {
        LaneSpan y = _work[0], z = _work[1];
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
