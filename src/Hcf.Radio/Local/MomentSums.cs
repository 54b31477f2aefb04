using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Sums what one site's local vectors pick up over batches of blocks, for its <see cref="SiteMoments"/>.</summary>
internal sealed class MomentSums(NetworkShape shape)
{
    private readonly ErrorForms _errors = new(shape);

    /// <summary>A row for each served user and one more: |vᴴĥ_j|² with a vector for each j, and vᴴΘ_j v with a lane for each j.</summary>
    private LaneTable _squares = new(shape.Arena, 0, 0), _leaks = new(shape.Arena, 0, 0);

    public void Begin(int served)
    {
        if (_squares.Rows <= served)
        {
            _squares = new(shape.Arena, served + 1, shape.PaddedUsers * Lanes.Count);
            _leaks = new(shape.Arena, served + 1, shape.Users);
        }

        _squares.Band(0, served + 1).Scalars.Clear();
        _leaks.Band(0, served).Scalars.Clear();
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(ChannelStatistics statistics, int site, ComplexTable vectors, ComplexTable estimates, SiteMoments moments)
    {
        int[] served = moments.Served;
        _errors.AddTotals(statistics[site], vectors, served.Length, _leaks);
        AddSquares(vectors, served.Length, estimates);
        for (int row = 0; row < served.Length; row++)
        {
            ComplexSpan v = vectors[row];
            moments.AddPower(row, v.Energy().Sum());
            int j = served[row];
            do
            {
                moments.AddGain(row, j, v.RealInner(estimates[j]).Sum());
                j = statistics.Sharing.Next(j);
            }
            while (j != served[row]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Finish(SiteMoments moments, int blocks)
    {
        moments.Blocks = blocks;
        for (int row = 0; row < moments.Served.Length; row++)
        {
            LaneSpan squares = _squares[row], leaks = _leaks[row];
            for (int j = 0; j < shape.Users; j++)
            {
                // Rounding can take the leak of a strong user's well-known channel below zero.
                moments.SetSpread(row, j, squares[j].Sum(), Math.Max(leaks.At(0, j), 0));
            }
        }
    }

    /// <summary>An odd last row or user is paired with itself, and its second product goes into the padding.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddSquares(ComplexTable vectors, int rows, ComplexTable estimates)
    {
        ComplexSpan all = estimates.All;
        int size = vectors.Length;
        int stride = estimates.Length;
        int users = shape.Users;
        for (int row = 0; row < rows; row += 2)
        {
            ComplexSpan top = vectors[row], bottom = vectors[Math.Min(row + 1, rows - 1)];
            LaneSpan upper = _squares[row], lower = _squares[row + 1];
            for (int j = 0; j < users; j += 2)
            {
                Tile gains = Tile.Of(top, bottom, all.From(j * stride), all.From(Math.Min(j + 1, users - 1) * stride), 0, size);
                upper[j] += gains.TopLeft.Power();
                upper[j + 1] += gains.TopRight.Power();
                lower[j] += gains.BottomLeft.Power();
                lower[j + 1] += gains.BottomRight.Power();
            }
        }
    }
}
