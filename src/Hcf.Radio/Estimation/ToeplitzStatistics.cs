using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The statistics of a linear array, whose Q, R and Γ are Toeplitz: O(N) numbers and O(N²) work for each user.</summary>
/// <remarks>Each user has a lane, with its own copy of its pilot's Γ. One kernel therefore serves arrays of every size.</remarks>
internal sealed class ToeplitzStatistics : SiteStatistics
{
    private readonly Workspace _work;

    /// <summary>Q e_0, R e_0, Γ⁻¹ Q e_0, Ψ e_0, and Ψ's generator (see <see cref="Sandwich"/>) of N − 1 entries.</summary>
    private readonly ComplexTable _correlation, _total, _solved, _estimateColumn, _generator;
    private readonly PlanarScattering? _planar;
    private ToeplitzFactors _pilots;
    private ToeplitzFactors? _channels;

    public ToeplitzStatistics(Drop drop, int site, Workspace work)
        : base(drop, site)
    {
        _work = work;
        _pilots = new(Shape.Arena, 1, Antennas, work.Predictor);
        _correlation = new(Shape.Arena, Shape.Chunks, Antennas);
        _solved = new(Shape.Arena, Shape.Chunks, Antennas);
        _total = Los is null ? _correlation : new(Shape.Arena, Shape.Chunks, Antennas);
        _planar = Shape.PlanarOf(site);
        _estimateColumn = new(Shape.Arena, Shape.Chunks, Antennas);
        _generator = new(Shape.Arena, Shape.Chunks, Antennas);
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Update(double noise, int leadingChunks)
    {
        _pilots = _pilots.Rows < leadingChunks ? new(Shape.Arena, leadingChunks, Antennas, _work.Predictor) : _pilots;
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            Correlate(chunk, Drop.Scattered(Site, chunk), _correlation[chunk]);
            if (Los is not null)
            {
                _correlation[chunk].ScaleInto(1, _total[chunk]);
                _total[chunk].AddScaled(Los[chunk][0], Los[chunk]);
            }
        }

        _work.Sums.Sum(_correlation);
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            (ToeplitzFactors gamma, int row) = chunk < leadingChunks ? (_pilots, chunk) : (_work.Temporary, 0);
            _work.Sums.CopyTo(chunk, gamma.Column(row, Antennas));
            FindEstimateCovariance(chunk, gamma.Factor(row, Antennas, noise, _correlation[chunk], _solved[chunk]));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void ColourPilot(UserLanes users, ComplexSpan x) => _pilots.Factored(users, _work.Temporary).Colour(x);

    [MethodImpl(Lanes.Kernel)]
    public override void SolvePilot(UserLanes users, ComplexSpan signal, ComplexSpan y) =>
        _pilots.Factored(users, _work.Temporary).Solve(signal, y);

    [MethodImpl(Lanes.Kernel)]
    public override void Estimate(UserLanes users, ComplexSpan y, ComplexSpan estimate)
    {
        ComplexSpan diagonals = _work.Rows.All, work = diagonals.From(2 * Antennas);
        ToeplitzProduct.Unfold(users.In(_correlation[users.Chunk], work), _work.RootEnergy, diagonals);
        ToeplitzProduct.Multiply(diagonals, y, estimate, work);
    }

    /// <summary>As R is Toeplitz, the trace needs only the sums of Ψ's diagonals.</summary>
    [MethodImpl(Lanes.Kernel)]
    public override Lanes AddPowerTraces(int chunk, Lanes weight, LaneSpan sums)
    {
        ComplexSpan diagonals = _work.Rows[0].Slice(0, Antennas);
        Sandwich.DiagonalSums(_estimateColumn[chunk], Generator(chunk), diagonals);
        Lanes scattered = diagonals[0].Re, trace = Los is null ? scattered : scattered + Los.Power(chunk);
        Lanes scale = Lanes.IfPositive(trace * weight, weight / trace);
        diagonals[0] = new(scattered * scale, default);
        for (nint m = 1; m < diagonals.Length; m++)
        {
            diagonals[m] *= scale + scale;
        }

        CrossProducts.Add(_total, diagonals, sums);
        if (Los is not null)
        {
            AddLosTraces(chunk, scale, sums);
            Los.AddOverlaps(chunk, scale, sums);
        }

        return trace;
    }

    /// <summary>The trace follows from the corner entry and both users' generators.</summary>
    [MethodImpl(Lanes.Kernel)]
    public override void AddPilotTraces(int chunk, LaneSpan sums)
    {
        ComplexSpan generator = Generator(chunk), corner = _work.Rows[0].Slice(0, Antennas);
        ComplexSpan weighted = _work.Rows[1].Slice(0, Antennas - 1);
        for (nint m = 0; m < weighted.Length; m++)
        {
            weighted[m] = generator[m] * (double)(Antennas - 2 - 2 * m);
        }

        _solved[chunk].ScaleInto(Shape.PilotEnergy * Antennas, corner);
        CrossProducts.Add(_correlation, corner, sums);
        CrossProducts.Add(_generator, weighted, sums);
    }

    [MethodImpl(Lanes.Inline)]
    public override int Terms(int diagonal) => (Antennas - diagonal + 1) >> 1;

    [MethodImpl(Lanes.Kernel)]
    public override void ErrorTerms(int chunk, int firstDiagonal, int endDiagonal, ComplexSpan terms)
    {
        ComplexSpan correlation = _correlation[chunk], estimate = _estimateColumn[chunk], generator = Generator(chunk);
        for (int m = firstDiagonal, index = 0; m < endDiagonal; index += Terms(m++))
        {
            Sandwich.ComplementDiagonal(correlation[m] - estimate[m], generator, m, m == 0 ? 1.0 : 2.0, terms.Slice(index, Terms(m)));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void PairTerms(ComplexSpan v, int firstDiagonal, int endDiagonal, ComplexSpan terms)
    {
        for (int m = firstDiagonal, index = 0; m < endDiagonal; index += Terms(m++))
        {
            Sandwich.FoldedProducts(v, m, terms.Slice(index, Terms(m)));
        }
    }

    public override void FactorChannels()
    {
        _channels ??= new(Shape.Arena, Shape.Chunks, Antennas, _work.Predictor);
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            Correlate(chunk, 1, _channels.Column(chunk, Antennas));
            _channels.Factor(chunk, Antennas, 0, _correlation[chunk], _work.Rows[0]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void ColourChannel(int chunk, ComplexSpan x) => _channels!.Factored(chunk, Antennas).Colour(x);

    [MethodImpl(Lanes.Inline)]
    private ComplexSpan Generator(int chunk) => _generator[chunk].Slice(0, Antennas - 1);

    [MethodImpl(Lanes.Inline)]
    private void Correlate(int chunk, Lanes gain, ComplexSpan column)
    {
        if (_planar is null)
        {
            Shape.Scattering.FirstColumn(gain, Drop.Cosine[Site][chunk], Drop.Sine[Site][chunk], column);
        }
        else
        {
            _planar.FindLags(Drop.DirectionOf(Site, chunk), column);
            column.ScaleInto(gain, column);
        }
    }

    /// <summary>Adds scale · m_jᴴ Q_k m_j. For a linear array, m mᴴ is Toeplitz too, with the first column m m_0.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddLosTraces(int chunk, Lanes scale, LaneSpan sums)
    {
        ComplexSpan m = Los![chunk], diagonals = _work.Rows[0].Slice(0, Antennas);
        for (int lag = 0; lag < Antennas; lag++)
        {
            diagonals[lag] = m[lag] * (m[0].Re * scale * (double)((Antennas - lag) * (lag == 0 ? 1 : 2)));
        }

        CrossProducts.Add(_correlation, diagonals, sums);
    }

    [MethodImpl(Lanes.Kernel)]
    private void FindEstimateCovariance(int chunk, Lanes predictionError)
    {
        ComplexSpan diagonals = _work.Rows[0], product = _work.Rows[1].Slice(0, Antennas);
        ComplexSpan work = _work.Rows.All.From(2 * _work.Rows.Length);
        ToeplitzProduct.Unfold(_correlation[chunk], Shape.PilotEnergy, diagonals);
        ToeplitzProduct.Multiply(diagonals, _solved[chunk], _estimateColumn[chunk], work);
        ToeplitzProduct.Multiply(diagonals, _work.Predictor[0].Slice(0, Antennas), product, work);
        product.From(1).ScaleInto(1.0 / Lanes.Sqrt(predictionError * Shape.PilotEnergy), Generator(chunk));
    }

    /// <summary>Work space that the sites of one drop share.</summary>
    internal sealed class Workspace
    {
        public Workspace(Drop drop)
        {
            int largest = drop.Shape.LargestArray;
            Rows = new(drop.Shape.Arena, 4, 2 * largest);
            Predictor = new(drop.Shape.Arena, 1, largest);
            Sums = new(drop);
            RootEnergy = Math.Sqrt(drop.Shape.PilotEnergy);
            Temporary = new(drop.Shape.Arena, 1, largest, Predictor);
        }

        public ComplexTable Rows { get; }

        public ComplexTable Predictor { get; }

        public PilotSums Sums { get; }

        /// <summary>The factors of a Γ that is not stored.</summary>
        public ToeplitzFactors Temporary { get; }

        /// <summary>√c.</summary>
        public double RootEnergy { get; }
    }
}
