using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>Solves with t I − F, where F is non-negative and t exceeds its spectral radius.</summary>
/// <remarks>
/// Such a matrix needs no pivoting, and elimination subtracts only on the diagonal. The solutions are therefore positive and accurate
/// entry by entry, however many orders of magnitude they span.
/// </remarks>
internal sealed class MMatrix
{
    private const int ShortColumn = 4;

    /// <summary>Long columns take this many pivots in one pass, as the matrix outgrows the cache.</summary>
    private const int Panel = 4;

    /// <summary>F's columns, the two right-hand sides, each lane's own index, and the pivots' inverses.</summary>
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

            // The pivot's column is no longer needed, so it holds the factors. Its row is divided by the pivot only at the end.
            LaneSpan factors = work.Slice((int)(pivot * chunks), (int)chunks);
            for (nint chunk = 0; chunk < chunks; chunk++)
            {
                Lanes away = work[end + chunk] - (double)pivot;
                factors[chunk] = Lanes.IfPositive(away * away, factors[chunk] * inverse);
            }

            work.At(end + chunks, pivot) = inverse;

            // Short columns are not worth a loop of their own, and long ones must be read in order.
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

    /// <summary>Eliminates with the pivots from <paramref name="first"/> in all columns after theirs.</summary>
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
