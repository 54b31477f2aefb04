using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Turns M = V Σ Uᴴ into Σ Uᴴ in each lane, by rotating pairs of rows until all are orthogonal.</summary>
/// <remarks>This one-sided Jacobi SVD never forms MᴴM, so a weak row stays accurate next to a strong one.</remarks>
internal static class RowJacobi
{
    private const int MaxSweeps = 60;

    /// <summary>A row with less than this share of the whole energy is rounding error.</summary>
    private const double Negligible = 1e-26;

    /// <summary>
    /// Limits on the squared cosine between two rows. Below the first, no rotation is made. Below the second, no further sweep is needed.
    /// </summary>
    private const double Orthogonal = 1e-30, NearlyOrthogonal = 1e-15;

    /// <param name="energies">Receives each row's σ², or 0 where that is rounding error.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Orthogonalise(ComplexTable rows, int count, LaneSpan energies)
    {
        Lanes floor = Measure(rows, count, energies, default) * Negligible;
        for (int sweep = 0; !default(Lanes).AtLeast(Sweep(rows, count, energies, floor)); sweep++)
        {
            if (sweep == MaxSweeps)
            {
                throw new SolverException("A singular value decomposition did not converge.");
            }

            Measure(rows, count, energies, default);
        }

        Measure(rows, count, energies, floor);
    }

    [MethodImpl(Lanes.Inline)]
    private static Lanes Measure(ComplexTable rows, int count, LaneSpan energies, Lanes floor)
    {
        Lanes total = default;
        for (int i = 0; i < count; i++)
        {
            Lanes energy = rows[i].Energy();
            total += energies[i] = Lanes.IfPositive(energy - floor, energy);
        }

        return total;
    }

    /// <summary>Rotates each pair of rows once. The result is positive in the lanes where a pair was not nearly orthogonal.</summary>
    /// <remarks>Consecutive pairs share no row, so the processor can overlap their square roots and divisions.</remarks>
    [MethodImpl(Lanes.Kernel)]
    private static Lanes Sweep(ComplexTable rows, int count, LaneSpan energies, Lanes floor)
    {
        Lanes worst = default;
        for (int sum = 1; sum <= 2 * count - 3; sum++)
        {
            for (int i = Math.Max(0, sum - count + 1), j = sum - i; i < j; i++, j--)
            {
                ComplexSpan a = rows[i], b = rows[j];
                ComplexLanes overlap = b.Inner(a);
                Lanes first = energies[i], second = energies[j], power = overlap.Power();
                Lanes both = Lanes.IfPositive(Lanes.Min(first, second) - floor, first * second, double.MaxValue);
                Lanes rotates = power.Minus(Orthogonal, both);
                worst = Lanes.Max(worst, power.Minus(NearlyOrthogonal, both));
                if (default(Lanes).AtLeast(rotates))
                {
                    continue;
                }

                // Of the two angles that make the rows orthogonal, take the smaller. Compute its cosine, and its sine / |overlap|.
                Lanes half = 0.5 * (first - second), root = Lanes.Sqrt(power.Plus(half, half)), side = Lanes.Max(half, -half) + root;
                Lanes scale = Lanes.IfPositive(rotates, 1.0 / Lanes.Sqrt(2.0 * root * side)), sine = Lanes.IfPositive(half, scale, -scale);
                Lanes cosine = Lanes.IfPositive(rotates, side * scale, 1.0), moved = power * scale * (2.0 * root * sine);
                ComplexLanes coupling = overlap * sine;
                energies[i] = first + moved;
                energies[j] = second - moved;
                for (nint k = 0; k < a.Length; k++)
                {
                    ComplexLanes x = a[k], y = b[k];
                    a[k] = (x * cosine).Plus(coupling, y);
                    b[k] = (y * cosine).MinusConjugate(x, coupling);
                }
            }
        }

        return worst;
    }
}
