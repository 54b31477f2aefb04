using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>A tall matrix M in each lane, which is built row by row and then cut down to a square one with the same MᴴM.</summary>
internal sealed class RowStack(Arena arena, int width)
{
    private readonly int[] _order = new int[width];

    /// <summary>The energy of each column that the rows so far leave.</summary>
    private readonly LaneTable _left = new(arena, 1, width * Lanes.Count);
    private ComplexTable _columns = new(arena, 0, 0);
    private int _rows;

    public void Begin(int mostRows)
    {
        _columns = _columns.AtLeast(width, mostRows);
        _rows = 0;
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(ComplexSpan row, Lanes scale)
    {
        ComplexSpan all = _columns.All;
        for (nint k = 0, place = _rows++; k < width; k++, place += _columns.Length)
        {
            all[place] = row[k] * scale;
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

    /// <summary>Writes M itself if it is not tall, or else the R of its QR factors, and says how many rows that has.</summary>
    /// <remarks>Modified Gram–Schmidt gives as good an R as reflections do, also where M has not full rank.</remarks>
    /// <param name="pivots">Whether the longest column goes first. R is then not triangular, but its rows are nearer to orthogonal.</param>
    [MethodImpl(Lanes.Kernel)]
    public int Compress(ComplexTable rows, bool pivots = false)
    {
        if (_rows <= width)
        {
            CopyTo(rows);
            return _rows;
        }

        LaneSpan left = _left[0];
        for (int k = 0; k < width; k++)
        {
            _order[k] = k;
            left[k] = pivots ? _columns[k].Slice(0, _rows).Energy() : default;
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
                left[k] -= share.Power();
            }
        }

        return width;
    }

    /// <summary>All lanes take one order, so their sum decides.</summary>
    [MethodImpl(Lanes.Inline)]
    private int Longest(int first)
    {
        int best = first;
        double most = double.NegativeInfinity;
        for (int i = first; i < width; i++)
        {
            double energy = _left[0][_order[i]].Sum();
            (best, most) = energy > most ? (i, energy) : (best, most);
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
