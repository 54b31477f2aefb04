using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A matrix M in each lane, which is built row by row. A tall M can be reduced to a square matrix with the same MᴴM.</summary>
internal sealed class RowStack(Arena arena, int width)
{
    private readonly int[] _order = new int[width];

    /// <summary>The energy that remains in each column during the QR factorisation.</summary>
    private readonly LaneTable _remaining = new(arena, 1, width * Lanes.Count);
    private ComplexTable _columns = new(arena, 0, 0);
    private int _rows;

    public void Begin(int maxRows)
    {
        _columns = _columns.AtLeast(width, maxRows);
        _rows = 0;
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(ComplexSpan row, Lanes scale)
    {
        ComplexSpan all = _columns.All;
        for (nint k = 0, index = _rows++; k < width; k++, index += _columns.Length)
        {
            all[index] = row[k] * scale;
        }
    }

    /// <summary>Adds the rows of a table that is stored column by column.</summary>
    public void AddColumns(ComplexTable columns)
    {
        for (int k = 0; k < width; k++)
        {
            columns[k].ScaleInto(1, _columns[k].Slice(_rows, columns.Length));
        }

        _rows += columns.Length;
    }

    /// <summary>Writes the factor R of M = Q R if M is tall, and M itself otherwise. Returns the number of rows written.</summary>
    /// <remarks>Modified Gram–Schmidt gives R as accurately as Householder reflections do, even if M is rank-deficient.</remarks>
    /// <param name="pivots">Whether to pivot on the longest column. R is then not triangular, but its rows are more orthogonal.</param>
    [MethodImpl(Lanes.Kernel)]
    public int Compress(ComplexTable rows, bool pivots = false)
    {
        if (_rows <= width)
        {
            CopyTo(rows);
            return _rows;
        }

        LaneSpan remaining = _remaining[0];
        for (int k = 0; k < width; k++)
        {
            _order[k] = k;
            remaining[k] = pivots ? _columns[k].Slice(0, _rows).Energy() : default;
        }

        for (int i = 0; i < width; i++)
        {
            int next = pivots ? Longest(i) : i;
            (_order[i], _order[next]) = (_order[next], _order[i]);
            ComplexSpan row = rows[i], unit = _columns[_order[i]].Slice(0, _rows);
            Lanes length = Lanes.Sqrt(unit.Energy());
            unit.ScaleInto(Lanes.IfPositive(length, 1.0 / length), unit);
            row.Clear();
            row[_order[i]] = new(length, default);
            foreach (int k in _order.AsSpan(i + 1))
            {
                ComplexSpan column = _columns[k].Slice(0, _rows);
                ComplexLanes share = row[k] = unit.Inner(column);
                column.AddScaled(default(ComplexLanes) - share, unit);
                remaining[k] -= share.Power();
            }
        }

        return width;
    }

    /// <summary>The remaining column with the most energy. All lanes share one column order, so their energies are summed.</summary>
    [MethodImpl(Lanes.Inline)]
    private int Longest(int first)
    {
        int best = first;
        double max = double.NegativeInfinity;
        for (int i = first; i < width; i++)
        {
            double energy = _remaining[0][_order[i]].Sum();
            (best, max) = energy > max ? (i, energy) : (best, max);
        }

        return best;
    }

    [MethodImpl(Lanes.Inline)]
    private void CopyTo(ComplexTable rows)
    {
        for (int i = 0; i < _rows; i++)
        {
            ComplexSpan row = rows[i];
            for (int k = 0; k < width; k++)
            {
                row[k] = _columns[k][i];
            }
        }
    }
}
