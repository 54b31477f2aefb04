using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Solves (t I − F) x = b for two right-hand sides. F is non-negative, and t exceeds its spectral radius.</summary>
/// <remarks>
/// An M-matrix needs no pivoting, and elimination subtracts only on the diagonal. Each entry of a solution is therefore positive and
/// accurate, even if the entries span many orders of magnitude.
/// </remarks>
internal sealed class MMatrix
{
    private const int ShortColumn = 4;

    /// <summary>The number of pivots that one pass applies to long columns, whose matrix does not fit in the cache.</summary>
    private const int Panel = 4;

    /// <summary>The rows hold the columns of F, the two right-hand sides, the indices 0, 1, 2, …, and the inverse pivots.</summary>
    private readonly LaneTable _work;
    private readonly int _size;

    public MMatrix(Arena arena, int size)
    {
        _size = size;
        _work = new(arena, size + 4, size);
        for (int i = 0; i < _work.Chunks * Lanes.Count; i++)
        {
            _work[size + 2, i] = i;
        }
    }

    /// <summary>A right-hand side, which <see cref="Solve"/> replaces by its solution.</summary>
    public LaneSpan First => _work[_size];

    public LaneSpan Second => _work[_size + 1];

    /// <summary>Gauss–Jordan elimination. Returns false if a pivot shows that t is too small.</summary>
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

            // The pivot's column is no longer needed, so it holds the factors. Its row is divided by the pivot only at the end.
            LaneSpan factors = work.Slice((int)(pivot * chunks), (int)chunks);
            for (nint chunk = 0; chunk < chunks; chunk++)
            {
                Lanes distance = work[end + chunk] - (double)pivot;
                factors[chunk] = Lanes.IfPositive(distance * distance, factors[chunk] * inverse);
            }

            work.At(end + chunks, pivot) = inverse;

            // For short columns, the inner loop runs across the columns. Long columns must be read in memory order.
            for (nint chunk = 0; chunks <= ShortColumn && chunk < chunks; chunk++)
            {
                Lanes factor = factors[chunk];
                for (nint column = (pivot + 1) * chunks; column < end; column += chunks)
                {
                    work[column + chunk] = work[column + chunk].Plus(factor, work.At(column, pivot));
                }
            }

            nint panelEnd = pivot - pivot % Panel + Panel, last = panelEnd <= _size ? panelEnd * chunks : end;
            for (nint column = (pivot + 1) * chunks; chunks > ShortColumn && column < last; column += chunks)
            {
                Lanes entry = work.At(column, pivot);
                for (nint chunk = 0; chunk < chunks; chunk++)
                {
                    work[column + chunk] = work[column + chunk].Plus(factors[chunk], entry);
                }
            }

            if (chunks > ShortColumn && pivot + 1 == panelEnd)
            {
                ApplyPanel((int)panelEnd - Panel);
            }
        }

        for (nint i = end - 2 * chunks, chunk = 0; chunk < chunks; i++, chunk++)
        {
            Lanes inverse = work[end + chunks + chunk];
            (work[i], work[i + chunks]) = (work[i] * inverse, work[i + chunks] * inverse);
        }

        return true;
    }

    /// <summary>Applies the four pivots that start at <paramref name="first"/> to all later columns.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ApplyPanel(int first)
    {
        LaneSpan a = _work[first], b = _work[first + 1], c = _work[first + 2], d = _work[first + 3];
        for (int j = first + Panel; j < _size + 2; j++)
        {
            LaneSpan column = _work[j];
            double w = column.At(0, first), x = column.At(0, first + 1) + a.At(0, first + 1) * w;
            double y = column.At(0, first + 2) + a.At(0, first + 2) * w + b.At(0, first + 2) * x;
            double z = column.At(0, first + 3) + a.At(0, first + 3) * w + b.At(0, first + 3) * x + c.At(0, first + 3) * y;
            Lanes ofA = w;
            Lanes ofB = x;
            Lanes ofC = y;
            Lanes ofD = z;
            for (nint chunk = 0; chunk < column.Length; chunk++)
            {
                column[chunk] = column[chunk].Plus(a[chunk], ofA).Plus(b[chunk], ofB).Plus(c[chunk], ofC).Plus(d[chunk], ofD);
            }
        }
    }
}
