using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The statistics of a linear array, whose Q, R and Γ are Toeplitz: O(N) numbers and O(N²) work for each user.</summary>
/// <remarks>Each user has a lane, with its own copy of its pilot's Γ. One kernel therefore serves arrays of every size.</remarks>
internal sealed class ToeplitzStatistics : SiteStatistics
{
    /// <summary>Γ⁻¹ Q e_0, Ψ e_0, and Ψ's generator (see <see cref="Sandwich"/>) of N − 1 entries.</summary>
    private readonly ComplexTable _solved, _estimateColumn, _generator;

    private ToeplitzFactors _pilots;
    private ToeplitzFactors? _channels;

    public ToeplitzStatistics(Drop drop, int site, SiteWorkspace work)
        : base(drop, site, work)
    {
        _pilots = new(Shape.Arena, 1, Antennas, work.Predictor);
        _solved = new(Shape.Arena, Shape.Chunks, Antennas);
        _estimateColumn = new(Shape.Arena, Shape.Chunks, Antennas);
        _generator = new(Shape.Arena, Shape.Chunks, Antennas);
    }

    [MethodImpl(Lanes.Kernel)]
    public override void ColourPilot(int chunk, ComplexSpan x) => _pilots.Factored(chunk, Antennas).Colour(x);

    [MethodImpl(Lanes.Kernel)]
    public override void ColourPilots(ComplexSpan batch)
    {
        int[] firstUsers = Work.Sharing.FirstUsers;
        for (int pilot = 0; pilot < firstUsers.Length; pilot++)
        {
            if (firstUsers[pilot] >= 0)
            {
                _pilots.Factored(UserLanes.OfUser(firstUsers[pilot]), Work.Temporary).Colour(batch.Slice(pilot * Antennas, Antennas));
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void SolvePilot(int chunk, ComplexSpan signal, ComplexSpan y) => _pilots.Factored(chunk, Antennas).Solve(signal, y);

    [MethodImpl(Lanes.Kernel)]
    public override void SolvePilots(ComplexSpan batch, ComplexSpan solved)
    {
        int[] firstUsers = Work.Sharing.FirstUsers;
        for (int pilot = 0, size = Antennas; pilot < firstUsers.Length; pilot++)
        {
            if (firstUsers[pilot] >= 0)
            {
                _pilots.Factored(UserLanes.OfUser(firstUsers[pilot]), Work.Temporary)
                    .Solve(batch.Slice(pilot * size, size), solved.Slice(pilot * size, size));
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Estimate(int chunk, ComplexSpan y, ComplexSpan estimate) => Estimate(UserLanes.OfChunk(chunk), y, estimate);

    [MethodImpl(Lanes.Kernel)]
    public override void Estimate(ReadOnlySpan<int> users, ComplexSpan solved, ComplexSpan estimates, int stride)
    {
        for (int row = 0, size = Antennas; row < users.Length; row++)
        {
            Estimate(UserLanes.OfUser(users[row]), solved.Slice(Drop.Pilots[users[row]] * size, size), estimates.Slice(row * stride, size));
        }
    }

    /// <summary>The trace follows from the corner entry and both users' generators.</summary>
    [MethodImpl(Lanes.Kernel)]
    public override void FindPilotTraces(int chunk, LaneSpan sums)
    {
        sums.Scalars.Clear();
        ComplexSpan generator = Generator(chunk), corner = Work.Rows[0].Slice(0, Antennas);
        ComplexSpan weighted = Work.Rows[1].Slice(0, Antennas - 1);
        for (nint m = 0; m < weighted.Length; m++)
        {
            weighted[m] = generator[m] * (double)(Antennas - 2 - 2 * m);
        }

        _solved[chunk].ScaleInto(Shape.PilotEnergy * Antennas, corner);
        CrossProducts.Add(Lags, corner, sums);
        CrossProducts.Add(_generator, weighted, sums);
    }

    /// <summary>Line m is the first half of the lower diagonal m, which is its own reverse. Off-diagonal entries are doubled.</summary>
    [MethodImpl(Lanes.Inline)]
    public override int Terms(int line) => (Antennas - line + 1) & ~1;

    [MethodImpl(Lanes.Kernel)]
    public override void ErrorTerms(int chunk, int firstLine, int endLine, LaneSpan terms)
    {
        ComplexSpan correlation = Lags[chunk], estimate = _estimateColumn[chunk], generator = Generator(chunk);
        for (int m = firstLine, index = 0; m < endLine; index += Terms(m++))
        {
            ComplexSpan line = terms.Slice(index, Terms(m)).AsComplex();
            Sandwich.ComplementDiagonal(correlation[m] - estimate[m], generator, m, m == 0 ? 1.0 : 2.0, line);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void ToErrorBasis(ComplexSpan v, ComplexSpan target) => v.ScaleInto(1, target);

    [MethodImpl(Lanes.Kernel)]
    public override void PairTerms(ComplexSpan v, int firstLine, int endLine, LaneSpan terms)
    {
        for (int m = firstLine, index = 0; m < endLine; index += Terms(m++))
        {
            Sandwich.FoldedProducts(v, m, terms.Slice(index, Terms(m)).AsComplex());
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void SetErrorSum(LaneSpan weights, double ridge, HermitianFactor matrix)
    {
        for (int m = 0; m < Antennas; m++)
        {
            ComplexSpan sum = Work.Rows[0].Slice(0, Terms(m) / 2), part = Work.Rows[1];
            sum.Clear();
            for (int chunk = 0; chunk < Shape.Chunks; chunk++)
            {
                if (weights[chunk].Sum() != 0)
                {
                    ErrorTerms(chunk, m, m + 1, part.Parts);
                    sum.Parts.AddScaled(weights[chunk], part.Parts);
                }
            }

            for (int b = 0, mirror = Antennas - 1 - m; b < sum.Length; b++, mirror--)
            {
                Complex entry = new(sum[b].Re.Sum(), sum[b].Im.Sum());
                entry = m == 0 ? entry + ridge : entry / 2;
                matrix.Set(b + m, b, entry);
                matrix.Set(mirror + m, mirror, entry);
            }
        }
    }

    public override void FactorChannels()
    {
        _channels ??= new(Shape.Arena, Shape.Chunks, Antennas, Work.Predictor);
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            Correlate(chunk, 1, _channels.Column(chunk, Antennas));
            _channels.Factor(chunk, Antennas, 0, Lags[chunk], Work.Rows[0]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void ColourChannel(int chunk, ComplexSpan x) => _channels!.Factored(chunk, Antennas).Colour(x);

    [MethodImpl(Lanes.Kernel)]
    protected override void FindEstimates(double noise)
    {
        int leadingChunks = Work.Sharing.LeadingChunks;
        _pilots = _pilots.Rows < leadingChunks ? new(Shape.Arena, leadingChunks, Antennas, Work.Predictor) : _pilots;
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            (ToeplitzFactors gamma, int row) = chunk < leadingChunks ? (_pilots, chunk) : (Work.Temporary, 0);
            Work.Sums.CopyTo(chunk, gamma.Column(row, Antennas));
            FindEstimateCovariance(chunk, gamma.Factor(row, Antennas, noise, Lags[chunk], _solved[chunk]));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    protected override void SumByLag(int chunk, ComplexSpan sums) => Sandwich.DiagonalSums(_estimateColumn[chunk], Generator(chunk), sums);

    [MethodImpl(Lanes.Inline)]
    private ComplexSpan Generator(int chunk) => _generator[chunk].Slice(0, Antennas - 1);

    [MethodImpl(Lanes.Inline)]
    private void Estimate(UserLanes users, ComplexSpan y, ComplexSpan estimate)
    {
        ComplexSpan diagonals = Work.Rows.All, work = diagonals.From(2 * Antennas);
        ToeplitzProduct.Unfold(users.In(Lags[users.Chunk], work), Work.RootEnergy, diagonals);
        ToeplitzProduct.Multiply(diagonals, y, estimate, work);
    }

    [MethodImpl(Lanes.Kernel)]
    private void FindEstimateCovariance(int chunk, Lanes predictionError)
    {
        ComplexSpan diagonals = Work.Rows[0], product = Work.Rows[1].Slice(0, Antennas);
        ComplexSpan work = Work.Rows.All.From(2 * Work.Rows.Length);
        ToeplitzProduct.Unfold(Lags[chunk], Shape.PilotEnergy, diagonals);
        ToeplitzProduct.Multiply(diagonals, _solved[chunk], _estimateColumn[chunk], work);
        ToeplitzProduct.Multiply(diagonals, Work.Predictor[0].Slice(0, Antennas), product, work);
        product.From(1).ScaleInto(1.0 / Lanes.Sqrt(predictionError * Shape.PilotEnergy), Generator(chunk));
    }

}
