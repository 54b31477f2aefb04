using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The statistics of a planar or a short array, as matrices in the <see cref="RealBasis"/>: O(N³) work for each user.</summary>
/// <remarks>Matrices are stored row after row, and each user has a lane. Γ is factored only in the leading chunks.</remarks>
internal sealed class DenseStatistics : SiteStatistics
{
    private readonly RealBasis _basis;

    /// <summary>Q̃, Y = Q̃ L⁻ᵀ for Γ̃ = L Lᵀ, and the lower triangle of Y Yᵀ = Ψ̃ / c. Each has a row for each chunk.</summary>
    private readonly LaneTable _correlation, _solved, _gram;

    private DenseFactors _pilots;
    private DenseFactors? _channels;

    public DenseStatistics(Drop drop, int site, SiteWorkspace work)
        : base(drop, site, work)
    {
        int columns = checked(Antennas * Antennas * Lanes.Count);
        _basis = new(Grid);
        _correlation = new(Shape.Arena, Shape.Chunks, columns);
        _solved = new(Shape.Arena, Shape.Chunks, columns);
        _gram = new(Shape.Arena, Shape.Chunks, columns);
        _pilots = new(Shape.Arena, 0, Antennas, _basis, hasReal: true);
    }

    public override void ColourPilot(int chunk, ComplexSpan x) =>
        LaneCholesky.ColourEach<EachLane>(_pilots.Complex, Antennas, [chunk * Lanes.Count], x);

    public override void ColourPilots(ComplexSpan batch) =>
        LaneCholesky.ColourEach<OneLane>(_pilots.Complex, Antennas, Work.Sharing.FirstUsers, batch);

    public override void SolvePilot(int chunk, ComplexSpan signal, ComplexSpan y) => Solve<EachLane>([chunk * Lanes.Count], signal, y);

    public override void SolvePilots(ComplexSpan batch, ComplexSpan solved) => Solve<OneLane>(Work.Sharing.FirstUsers, batch, solved);

    public override void Estimate(int chunk, ComplexSpan y, ComplexSpan estimate) =>
        Estimate<EachLane>([chunk * Lanes.Count], y, solvedStride: 0, estimate, stride: 0);

    public override void Estimate(ReadOnlySpan<int> users, ComplexSpan solved, ComplexSpan estimates, int stride) =>
        Estimate<OneLane>(users, solved, solvedStride: Antennas, estimates, stride);

    /// <summary>Users on one pilot share the factor L, so the trace is c times the inner product of their matrices Y.</summary>
    [MethodImpl(Lanes.Kernel)]
    public override void FindPilotTraces(int chunk, LaneSpan sums)
    {
        sums.Scalars.Clear();
        CrossProducts.Add(_solved, _solved[chunk], sums);
        sums.AsComplex().ScaleInto(Shape.PilotEnergy, sums.AsComplex());
    }

    /// <summary>Line a is row a of Θ̃ up to the diagonal. The diagonal is halved, because vᴴΘv = (W v)ᴴ Θ̃ (W v) / 2.</summary>
    public override int Terms(int line) => line + 1;

    [MethodImpl(Lanes.Kernel)]
    public override void ErrorTerms(int chunk, int firstLine, int endLine, LaneSpan terms)
    {
        Lanes energy = Shape.PilotEnergy;
        for (int a = firstLine, index = 0; a < endLine; index += ++a)
        {
            LaneSpan correlation = Row(_correlation, chunk, a), gram = Row(_gram, chunk, a), line = terms.Slice(index, a + 1);
            for (nint b = 0; b < line.Length; b++)
            {
                line[b] = correlation[b].Minus(energy, gram[b]);
            }

            line[a] *= 0.5;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void ToErrorBasis(ComplexSpan v, ComplexSpan target) => RealBasis.Transform(v, 1, target);

    [MethodImpl(Lanes.Kernel)]
    public override void PairTerms(ComplexSpan v, int firstLine, int endLine, LaneSpan terms)
    {
        for (nint a = firstLine, index = 0; a < endLine; a++)
        {
            ComplexLanes own = v[a];
            for (nint b = 0; b <= a; b++)
            {
                terms[index++] = (own.Re * v[b].Re).Plus(own.Im, v[b].Im);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void SetErrorSum(LaneSpan weights, double ridge, HermitianFactor matrix)
    {
        int size = Antennas;
        LaneSpan sum = Work.Triangle(size);
        sum.Scalars.Clear();
        Lanes energy = Shape.PilotEnergy;
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            Lanes weight = weights[chunk];
            LaneSpan correlation = _correlation[chunk], gram = _gram[chunk];
            for (nint a = 0, index = 0, rows = weight.Sum() != 0 ? size : 0; a < rows; a++)
            {
                for (nint entry = a * size; entry <= a * size + a; entry++, index++)
                {
                    sum[index] = sum[index].Plus(weight, correlation[entry].Minus(energy, gram[entry]));
                }
            }
        }

        SymmetricCholesky real = new(sum, size);
        for (int a = 0, mirror = size - 1; a < size; a++, mirror--)
        {
            for (int b = 0; b <= a; b++)
            {
                int other = size - 1 - b;
                double re = (real[a, b] + real[mirror, other]).Sum() / 2, im = (real[a, other] - real[mirror, b]).Sum() / 2;
                matrix.Set(a, b, new(a == b ? re + ridge : re, im));
            }
        }
    }

    public override void FactorChannels()
    {
        _channels ??= new(Shape.Arena, Shape.Chunks, Antennas, _basis, hasReal: false);
        ComplexSpan lags = Work.Rows[0].Slice(0, Grid.Lags);
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            Correlate(chunk, 1, lags);
            _channels.Factor(chunk, lags, 0, Work.Rows[1]);
        }
    }

    public override void ColourChannel(int chunk, ComplexSpan x) =>
        LaneCholesky.ColourEach<EachLane>(_channels!.Complex, Antennas, [chunk * Lanes.Count], x);

    [MethodImpl(Lanes.Kernel)]
    protected override void FindEstimates(double noise)
    {
        int leadingChunks = Work.Sharing.LeadingChunks, size = Antennas;
        _pilots = _pilots.Rows < leadingChunks ? new(Shape.Arena, leadingChunks, size, _basis, hasReal: true) : _pilots;
        ComplexSpan lags = Work.Rows[0].Slice(0, Grid.Lags), diagonals = Work.Rows[1];
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            if (chunk < leadingChunks)
            {
                Work.Sums.CopyTo(chunk, lags);
                _pilots.Factor(chunk, lags, noise, diagonals);
            }

            ToeplitzProduct.Unfold(Lags[chunk], 1, diagonals);
            LaneSpan correlation = _correlation[chunk], solved = _solved[chunk];
            for (int a = 0; a < size; a++)
            {
                _basis.FindRealRow(diagonals, a, correlation.Slice(a * size, size));
            }

            correlation.Scalars.CopyTo(solved.Scalars);
            new SymmetricCholesky(chunk < leadingChunks ? _pilots.Real[chunk] : GatherFactors(chunk), size).SolveRows(solved);
            LaneGram.Of(solved, size, _gram[chunk]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    protected override void SumByLag(int chunk, ComplexSpan sums)
    {
        _basis.SumByLag(_gram[chunk], Work.Rows[1], sums);
        sums.ScaleInto(Shape.PilotEnergy, sums);
    }

    /// <summary>y = (√c / 2) Γ̃⁻¹ W ψ, so that an estimate is Wᴴ Q̃ y.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Solve<TChoice>(ReadOnlySpan<int> firstUsers, ComplexSpan signals, ComplexSpan solved)
        where TChoice : struct, ILaneChoice
    {
        Lanes scale = Work.RootEnergy / 2;
        for (int start = 0, size = Antennas; start < signals.Length; start += size)
        {
            RealBasis.Transform(signals.Slice(start, size), scale, solved.Slice(start, size));
        }

        SymmetricCholesky.SolveEach<TChoice>(_pilots.Real, Antennas, firstUsers, solved);
    }

    /// <summary>Wᴴ Q̃ y. Two rows are computed together with their mirror rows, so that Wᴴ is applied in the registers.</summary>
    /// <remarks>The users take turns, because those of one chunk share the cache lines of a row.</remarks>
    /// <param name="solvedStride">The distance between the vectors y of two pilots.</param>
    [MethodImpl(Lanes.Kernel)]
    private void Estimate<TChoice>(ReadOnlySpan<int> users, ComplexSpan solved, int solvedStride, ComplexSpan estimates, int stride)
        where TChoice : struct, ILaneChoice
    {
        LaneSpan all = _correlation.All;
        int[] pilots = Drop.Pilots;
        for (int a = 0, size = Antennas, last = size - 1; 2 * a < size; a += 2)
        {
            int next = Math.Min(a + 1, last);
            for (int row = 0; row < users.Length; row++)
            {
                LaneSpan matrix = TChoice.Select(all, users[row], size * size, 0, size * size);
                LaneSpan first = matrix.Slice(a * size, size), second = matrix.Slice(next * size, size);
                LaneSpan third = matrix.Slice((last - next) * size, size), fourth = matrix.Slice((last - a) * size, size);
                ComplexSpan y = solved.Slice(pilots[users[row]] * solvedStride, size);
                ComplexLanes top = default, upper = default, lower = default, bottom = default;
                for (nint b = 0; b < size; b++)
                {
                    ComplexLanes entry = y[b];
                    top = top.Plus(entry, TChoice.Read(first, b));
                    upper = upper.Plus(entry, TChoice.Read(second, b));
                    lower = lower.Plus(entry, TChoice.Read(third, b));
                    bottom = bottom.Plus(entry, TChoice.Read(fourth, b));
                }

                ComplexSpan estimate = estimates.Slice(row * stride, size);
                estimate[a] = top.MinusTurned(bottom);
                estimate[next] = upper.MinusTurned(lower);
                estimate[last - next] = lower.MinusTurned(upper);
                estimate[last - a] = bottom.MinusTurned(top);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private LaneSpan Row(LaneTable matrices, int chunk, int a) => matrices[chunk].Slice(a * Antennas, Antennas);

    /// <summary>Copies the factor of each user's pilot into that user's lane. A padding lane gets the factor of the last user.</summary>
    [MethodImpl(Lanes.Kernel)]
    private LaneSpan GatherFactors(int chunk)
    {
        LaneSpan factors = Work.Triangle(Antennas);
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            int pilot = Drop.Pilots[Math.Min(chunk * Lanes.Count + lane, Shape.Users - 1)];
            UserLanes first = UserLanes.OfUser(Work.Sharing.FirstUsers[pilot]);
            LaneSpan source = _pilots.Real[first.Chunk];
            for (nint entry = 0; entry < factors.Length; entry++)
            {
                factors.At(entry, lane) = source.At(entry, first.Lane);
            }
        }

        return factors;
    }
}
