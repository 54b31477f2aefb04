using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Sums the projections onto one site's local vectors over batches of blocks, for its <see cref="SiteMoments"/>.</summary>
internal sealed class MomentSums(NetworkShape shape)
{
    private readonly ErrorForms _errors = new(shape);

    /// <summary>A row for each served user, plus padding: |vᴴĥ_j|² with a vector for each j, and vᴴΘ_j v with a lane for each j.</summary>
    private LaneTable _squares = new(shape.Arena, 0, 0), _errorVariances = new(shape.Arena, 0, 0);

    public void Begin(int served)
    {
        if (_squares.Rows <= served)
        {
            _squares = new(shape.Arena, served + 1, shape.PaddedUsers * Lanes.Count);
            _errorVariances = new(shape.Arena, served + 1, shape.Users);
        }

        _squares.Band(0, served + 1).Scalars.Clear();
        _errorVariances.Band(0, served).Scalars.Clear();
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(ChannelStatistics statistics, int site, ComplexTable vectors, ComplexTable estimates, SiteMoments moments)
    {
        int[] served = moments.Served;
        _errors.AddTotals(statistics[site], vectors, served.Length, _errorVariances);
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
            LaneSpan squares = _squares[row], errors = _errorVariances[row];
            for (int j = 0; j < shape.Users; j++)
            {
                // Rounding can make vᴴΘ_j v negative for a strong user with an accurate estimate.
                moments.SetSpread(row, j, squares[j].Sum(), Math.Max(errors.At(0, j), 0));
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
