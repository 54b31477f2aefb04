using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Solves with t I − F, where F is non-negative and t exceeds its spectral radius.</summary>
/// <remarks>
/// Such a matrix needs no pivoting, and elimination subtracts only on the diagonal. The solutions are therefore positive and accurate
/// entry by entry, however many orders of magnitude they span.
/// </remarks>
internal sealed class MMatrix(int size)
{
    private readonly LaneTable _work = new(size, size);

    /// <summary>Replaces x and y by (t I − F)⁻¹ x and (t I − F)⁻¹ y. False when a pivot shows that t is too small.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool Solve(double t, LaneTable f, Span<double> x, Span<double> y)
    {
        int chunks = _work.Chunks, width = chunks * Lanes.Count;
        LaneSpan work = _work.All;
        f.Band(0, size).Scalars.CopyTo(work.Scalars);
        // Gauss–Jordan. What it leaves to the left of the pivot is never read again.
        for (int pivot = 0; pivot < size; pivot++)
        {
            double inverse = 1 / (t - work.At(0, pivot * width + pivot));
            if (!(inverse > 0 && double.IsFinite(inverse)))
            {
                return false;
            }

            double xPivot = x[pivot] *= inverse, yPivot = y[pivot] *= inverse;
            int first = pivot / Lanes.Count;
            LaneSpan source = work.Slice(pivot * chunks, chunks);
            for (nint chunk = first; chunk < chunks; chunk++)
            {
                source[chunk] *= inverse;
            }

            for (int row = 0; row < size; row++)
            {
                if (row == pivot)
                {
                    continue;
                }

                LaneSpan target = work.Slice(row * chunks, chunks);
                double factor = target.At(0, pivot);
                x[row] += factor * xPivot;
                y[row] += factor * yPivot;
                for (nint chunk = first; chunk < chunks; chunk++)
                {
                    target[chunk] = target[chunk].Plus(factor, source[chunk]);
                }
            }
        }

        return true;
    }
}
