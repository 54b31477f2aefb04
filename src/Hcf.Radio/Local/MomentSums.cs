using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Sums the projections onto one site's local vectors over batches of blocks, for its <see cref="SiteMoments"/>.</summary>
internal sealed class MomentSums(NetworkShape shape)
{
    /// <summary>The vectors of a small array are held up to this many entries, so that one pass over the Θ_j serves many batches.</summary>
    private const int HeldEntries = 128;

    private readonly ErrorForms _errors = new(shape);

    /// <summary>A row for each served user, plus padding: |vᴴĥ_j|² with a vector for each j, and vᴴΘ_j v with a lane for each j.</summary>
    private LaneTable _squares = new(shape.Arena, 0, 0), _errorVariances = new(shape.Arena, 0, 0);

    /// <summary>For moving users, a row for each served user: vᴴR_j v with a vector for each j.</summary>
    private LaneTable _fresh = new(shape.Arena, 0, 0);

    /// <summary>A row for each served user: ‖v‖², and then Re vᴴĥ_j for each j on its pilot, starting with the user itself.</summary>
    private LaneTable _gains = new(shape.Arena, 0, 0);

    /// <summary>A row for each served user, with its vectors of the batches whose estimation errors are not yet added.</summary>
    private ComplexTable _held = new(shape.Arena, 0, 0);

    private int _heldBatches;

    public void Begin(ChannelStatistics statistics, int site)
    {
        int served = statistics.Drop.ServedUsers(site), terms = statistics.Sharing.MaxPartners + 2;
        if (_squares.Rows <= served)
        {
            _squares = new(shape.Arena, served + 1, shape.PaddedUsers * Lanes.Count);
            _errorVariances = new(shape.Arena, served + 1, shape.Users);
            _fresh = new(shape.Arena, shape.UsersMove ? served : 0, shape.PaddedUsers * Lanes.Count);
        }

        if (_gains.Rows < served || _gains.Chunks < terms)
        {
            _gains = new(shape.Arena, _squares.Rows, Math.Max(terms, _gains.Chunks) * Lanes.Count);
        }

        _held = _held.AtLeast(served, Math.Max(HeldEntries, shape.Sites[site].Antennas));
        _heldBatches = 0;
        _squares.Band(0, served + 1).Scalars.Clear();
        _errorVariances.Band(0, served).Scalars.Clear();
        _gains.Band(0, served).Scalars.Clear();
        _fresh.Band(0, shape.UsersMove ? served : 0).Scalars.Clear();
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(ChannelStatistics statistics, int site, ComplexTable vectors, ComplexTable estimates)
    {
        int[] served = statistics.Drop.ServedBy(site);
        int size = shape.Sites[site].Antennas, stride = estimates.Length;
        (SiteStatistics own, PilotSharing sharing) = (statistics[site], statistics.Sharing);
        ComplexSpan all = estimates.All;
        AddSquares(vectors, served.Length, estimates);
        for (int row = 0; row < served.Length; row++)
        {
            ComplexSpan v = vectors[row];
            LaneSpan gains = _gains[row];
            own.ToErrorBasis(v, _held[row].Slice(_heldBatches * size, size));
            gains[0] += v.Energy();
            for (int term = 1, j = served[row]; term == 1 || j != served[row]; term++, j = sharing.Next(j))
            {
                gains[term] += v.RealInner(all.From(j * stride));
            }

            if (shape.UsersMove)
            {
                own.AddFreshForms(v, 0, _fresh[row]);
            }
        }

        if ((++_heldBatches + 1) * size > HeldEntries)
        {
            AddErrors(own, served.Length);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Finish(ChannelStatistics statistics, int site, SiteMoments moments, int blocks)
    {
        AddErrors(statistics[site], moments.Served.Length);
        moments.Blocks = blocks;
        for (int row = 0; row < moments.Served.Length; row++)
        {
            LaneSpan squares = _squares[row], errors = _errorVariances[row], gains = _gains[row];
            moments.SetPower(row, gains[0].Sum());
            for (int term = 1, j = moments.Served[row]; term == 1 || j != moments.Served[row]; term++, j = statistics.Sharing.Next(j))
            {
                moments.SetGain(row, j, gains[term].Sum());
            }

            for (int j = 0; j < shape.Users; j++)
            {
                // Rounding can make vᴴΘ_j v negative for a strong user with an accurate estimate.
                moments.SetSpread(row, j, squares[j].Sum(), Math.Max(errors.At(0, j), 0));
            }

            for (int j = 0; shape.UsersMove && j < shape.Users; j++)
            {
                moments.SetFresh(row, j, Math.Max(_fresh[row][j].Sum(), 0));
            }
        }
    }

    private void AddErrors(SiteStatistics site, int rows)
    {
        if (_heldBatches > 0)
        {
            _errors.AddTotals(site, _held, rows, _heldBatches, _errorVariances);
            _heldBatches = 0;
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
            for (nint j = 0; j < users; j += 2)
            {
                ComplexSpan left = all.From((int)j * stride);
                Tile gains = Tile.Of(top, bottom, left, j + 1 < users ? left.From(stride) : left, 0, size);
                upper[j] = gains.TopLeft.AddPowerTo(upper[j]);
                upper[j + 1] = gains.TopRight.AddPowerTo(upper[j + 1]);
                lower[j] = gains.BottomLeft.AddPowerTo(lower[j]);
                lower[j + 1] = gains.BottomRight.AddPowerTo(lower[j + 1]);
            }
        }
    }
}
