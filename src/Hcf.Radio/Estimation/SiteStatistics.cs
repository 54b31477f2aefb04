using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The N × N covariances of MMSE estimation at one site in one drop, relative to the noise: Q of each user's scattered component, Γ = c Σ Q
/// + noise · I of its pilot, Ψ = c Q Γ⁻¹ Q of its estimate, and Θ = Q − Ψ of the error.
/// </summary>
/// <remarks>
/// With the LOS component m, the channel has R = m mᴴ + Q and the estimate has Φ = m mᴴ + Ψ. This class holds the lags of Q and R (see
/// <see cref="ArrayGrid"/>). Only the subclasses know how the other matrices are stored. A method that takes a chunk works on that chunk's
/// users, with user j in each lane.
/// </remarks>
internal abstract partial class SiteStatistics
{
    /// <summary>
    /// Rounding hides any noise below about this share of N times the diagonal. The noise is raised to that level, so that the matrix stays
    /// positive definite. At 100 antennas, this happens only for a pilot 130 dB above the noise.
    /// </summary>
    public const double RoundingNoise = 1e-15;

    /// <summary>If a factorisation still fails, the noise is multiplied by 8. This is the limit on the attempts.</summary>
    public const int MaxAttempts = 12;

    private readonly PlanarScattering? _planar;

    /// <summary>The lags of R, with a row for each chunk.</summary>
    private readonly ComplexTable _total;

    protected SiteStatistics(Drop drop, int site, SiteWorkspace work)
    {
        Drop = drop;
        Site = site;
        Work = work;
        Shape = drop.Shape;
        Antennas = Shape.Sites[site].Antennas;
        Grid = Shape.Channel.GridOf(Antennas, Shape.Sites[site].Rows);
        Los = drop.KFactor is null ? null : new(drop, site);
        Lags = new(Shape.Arena, Shape.Chunks, Grid.Lags);
        _total = Los is null ? Lags : new(Shape.Arena, Shape.Chunks, Grid.Lags);
        _planar = Shape.PlanarOf(site);
    }

    public Drop Drop { get; }

    public int Site { get; }

    public int Antennas { get; }

    /// <summary>The LOS components, or null under Rayleigh fading.</summary>
    public LineOfSight? Los { get; }

    protected NetworkShape Shape { get; }

    protected ArrayGrid Grid { get; }

    protected SiteWorkspace Work { get; }

    /// <summary>The lags of Q, with a row for each chunk.</summary>
    protected ComplexTable Lags { get; }

    public static SolverException Indefinite() => new("A covariance is not positive definite: a gain or a power is out of range.");

    /// <summary>Recomputes the statistics after the drop and its <see cref="PilotSharing"/> have changed.</summary>
    /// <param name="noise">The noise power in the despread pilot signal.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Update(double noise)
    {
        Los?.Update();
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            Correlate(chunk, Drop.Scattered(Site, chunk), Lags[chunk]);
        }

        Work.Sums.Sum(Lags);
        FindEstimates(noise);
    }

    /// <summary>Adds weight · tr(R_k Φ_j) / tr Φ_j to a vector for each k, and returns tr Φ_j.</summary>
    /// <remarks>For k = j, the trace excludes ‖m‖⁴, which is not variance. Call <see cref="PreparePowerTraces"/> first.</remarks>
    [MethodImpl(Lanes.Kernel)]
    public Lanes AddPowerTraces(int chunk, Lanes weight, LaneSpan sums)
    {
        ComplexSpan diagonals = Work.Rows[0].Slice(0, Grid.Lags);
        SumByLag(chunk, diagonals);
        Lanes scattered = diagonals[0].Re, trace = Los is null ? scattered : scattered + Los.Power(chunk);
        Lanes scale = Lanes.IfPositive(trace * weight, weight / trace);
        diagonals[0] = new(scattered * scale, default);
        for (nint lag = 1; lag < diagonals.Length; lag++)
        {
            diagonals[lag] *= scale + scale;
        }

        CrossProducts.Add(_total, diagonals, sums);
        if (Los is not null)
        {
            Los.FindLags(chunk, scale, diagonals, isSummed: true);
            CrossProducts.Add(Lags, diagonals, sums);
            Los.AddOverlaps(chunk, scale, sums);
        }

        return trace;
    }

    [MethodImpl(Lanes.Kernel)]
    public void PreparePowerTraces()
    {
        for (int chunk = 0; Los is not null && chunk < Shape.Chunks; chunk++)
        {
            Los.FindLags(chunk, 1, _total[chunk], isSummed: false);
            _total[chunk].Parts.AddScaled(1, Lags[chunk].Parts);
        }
    }

    /// <summary>Multiplies x by the Cholesky factor of Γ of a leading chunk. This turns white noise into a pilot signal.</summary>
    public abstract void ColourPilot(int chunk, ComplexSpan x);

    /// <summary>The same for all pilots that are used, as [pilot][antenna] with a block in each lane.</summary>
    public abstract void ColourPilots(ComplexSpan batch);

    /// <summary>Writes Γ⁻¹ ψ for one of the leading chunks, in a form that only <c>Estimate</c> reads.</summary>
    public abstract void SolvePilot(int chunk, ComplexSpan signal, ComplexSpan y);

    /// <summary>The same for all pilots that are used, as [pilot][antenna] with a block in each lane.</summary>
    public abstract void SolvePilots(ComplexSpan batch, ComplexSpan solved);

    /// <summary>√c Q Γ⁻¹ ψ: the estimates of the scattered components of a chunk's users.</summary>
    public abstract void Estimate(int chunk, ComplexSpan y, ComplexSpan estimate);

    /// <summary>The same for a list of users, with a block in each lane.</summary>
    /// <param name="solved">The result of <see cref="SolvePilots"/>.</param>
    /// <param name="estimates">Receives the estimate of the i-th user from the index i · <paramref name="stride"/> on.</param>
    public abstract void Estimate(ReadOnlySpan<int> users, ComplexSpan solved, ComplexSpan estimates, int stride);

    /// <summary>Writes c tr(Q_k Γ⁻¹ Q_j) into a vector for each k. The value is valid only if k shares j's pilot.</summary>
    /// <remarks>The trace is real, because the arrays are symmetric about their centres.</remarks>
    public abstract void FindPilotTraces(int chunk, LaneSpan sums);

    /// <summary>Θ is described by N <i>lines</i> of real terms. This is the number of terms in one line, which is at most N + 1.</summary>
    public abstract int Terms(int line);

    /// <summary>Writes Θ's terms for a range of lines, end to end.</summary>
    public abstract void ErrorTerms(int chunk, int firstLine, int endLine, LaneSpan terms);

    /// <summary>Copies a vector into the basis that <see cref="PairTerms"/> takes.</summary>
    public abstract void ToErrorBasis(ComplexSpan v, ComplexSpan target);

    /// <summary>Writes products of v's entries, whose inner product with <see cref="ErrorTerms"/> is a part of vᴴΘv.</summary>
    public abstract void PairTerms(ComplexSpan v, int firstLine, int endLine, LaneSpan terms);

    /// <summary>Sets a matrix to Σ_j weight_j Θ_j + ridge · I.</summary>
    public abstract void SetErrorSum(LaneSpan weights, double ridge, HermitianFactor matrix);

    /// <summary>Prepares <see cref="ColourChannel"/> for this drop.</summary>
    /// <remarks>The correlation T may be singular, so the noise of <see cref="RoundingNoise"/> is added before it is factored.</remarks>
    public abstract void FactorChannels();

    /// <summary>Multiplies x by the Cholesky factor of T. This turns white noise into a scattered channel with the gain 1.</summary>
    public abstract void ColourChannel(int chunk, ComplexSpan x);

    /// <summary>Factors each Γ and finds each Ψ, from <see cref="Lags"/> and their sums over each pilot.</summary>
    protected abstract void FindEstimates(double noise);

    /// <summary>For each lag, the sum of the entries of Ψ that have it.</summary>
    protected abstract void SumByLag(int chunk, ComplexSpan sums);

    /// <summary>Writes the lags of gain · T.</summary>
    [MethodImpl(Lanes.Inline)]
    protected void Correlate(int chunk, Lanes gain, ComplexSpan lags)
    {
        if (_planar is null)
        {
            Shape.Scattering.FirstColumn(gain, Drop.Cosine[Site][chunk], Drop.Sine[Site][chunk], lags);
        }
        else
        {
            _planar.FindLags(Drop.DirectionOf(Site, chunk), lags);
            lags.ScaleInto(gain, lags);
        }
    }
}
