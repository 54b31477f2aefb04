using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Solves with t I − F, where F is non-negative and t exceeds its spectral radius.</summary>
/// <remarks>
/// Such a matrix needs no pivoting, and elimination subtracts only on the diagonal. The solutions are therefore positive and accurate
/// entry by entry, however many orders of magnitude they span.
/// </remarks>
internal sealed class MMatrix
{
    /// <summary>F's columns, the two right-hand sides, and each lane's own index.</summary>
    private readonly LaneTable _work;
    private readonly int _size;

    public MMatrix(int size)
    {
        (_size, _work) = (size, new(size + 3, size));
        for (int i = 0; i < _work.Chunks * Lanes.Count; i++)
        {
            _work[size + 2, i] = i;
        }
    }

    /// <summary>A right-hand side, which <see cref="Solve"/> replaces by its solution.</summary>
    public LaneSpan First => _work[_size];

    public LaneSpan Second => _work[_size + 1];

    /// <summary>Gauss–Jordan elimination. False when a pivot shows that t is too small.</summary>
    /// <param name="columns">Row j is column j of F.</param>
    [MethodImpl(Lanes.Kernel)]
    public bool Solve(double t, LaneTable columns)
    {
        nint chunks = _work.Chunks, end = (_size + 2) * chunks;
        LaneSpan work = _work.All;
        columns.Band(0, _size).Scalars.CopyTo(work.Scalars);
        for (nint pivot = 0; pivot < _size; pivot++)
        {
            double inverse = 1 / (t - work.At(pivot * chunks, pivot));
            if (!(inverse > 0 && double.IsFinite(inverse)))
            {
                return false;
            }

            // The chunk with the pivot's row goes last, because all chunks read that row as it was.
            for (nint done = 0, chunk = pivot / Lanes.Count; done < chunks; done++)
            {
                chunk = chunk + 1 == chunks ? 0 : chunk + 1;
                Lanes away = work[end + chunk] - (double)pivot, keep = Lanes.IfPositive(away * away, 1.0);
                Lanes factors = Lanes.IfPositive(keep, work[pivot * chunks + chunk], 1.0) * inverse;
                for (nint column = (pivot + 1) * chunks; column < end; column += chunks)
                {
                    work[column + chunk] = (work[column + chunk] * keep).Plus(factors, work.At(column, pivot));
                }
            }
        }

        return true;
    }
}
