using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The N × N covariances of MMSE estimation at one site in one drop, relative to the noise: Q of each user's scattered component, Γ = c Σ Q
/// + noise · I of its pilot, Ψ = c Q Γ⁻¹ Q of its estimate, and Θ = Q − Ψ of the error.
/// </summary>
/// <remarks>
/// With the LOS component m, the channel has R = m mᴴ + Q and the estimate has Φ = m mᴴ + Ψ. Only the subclasses know how the matrices are
/// stored. A method that takes a chunk works on that chunk's users, with user j in each lane.
/// </remarks>
internal abstract class SiteStatistics(Drop drop, int site)
{
    /// <summary>
    /// Rounding hides any noise below about this share of N times the diagonal. The noise is raised to that level, so that the matrix stays
    /// positive definite. At 100 antennas, this happens only for a pilot 130 dB above the noise.
    /// </summary>
    public const double RoundingNoise = 1e-15;

    /// <summary>If a factorisation still fails, the noise is multiplied by 8. This is the limit on the attempts.</summary>
    public const int MaxAttempts = 12;

    public Drop Drop { get; } = drop;

    public int Site { get; } = site;

    public int Antennas { get; } = drop.Shape.Sites[site].Antennas;

    /// <summary>The LOS components, or null under Rayleigh fading.</summary>
    public LineOfSight? Los { get; } = drop.KFactor is null ? null : new(drop, site);

    protected NetworkShape Shape { get; } = drop.Shape;

    public static SolverException Indefinite() => new("A covariance is not positive definite: a gain or a power is out of range.");

    /// <summary>Recomputes the statistics after the drop has changed. Update <see cref="Los"/> first.</summary>
    /// <param name="noise">The noise power in the despread pilot signal.</param>
    /// <param name="leadingChunks">The number of chunks, counted from chunk 0, that will colour or solve pilot signals.</param>
    public abstract void Update(double noise, int leadingChunks);

    /// <summary>Multiplies x by the Cholesky factor of Γ. This turns white noise into a pilot signal.</summary>
    public abstract void ColourPilot(UserLanes users, ComplexSpan x);

    /// <summary>y = Γ⁻¹ ψ.</summary>
    public abstract void SolvePilot(UserLanes users, ComplexSpan signal, ComplexSpan y);

    /// <summary>√c Q y: the estimate of the scattered component.</summary>
    public abstract void Estimate(UserLanes users, ComplexSpan y, ComplexSpan estimate);

    /// <summary>Adds weight · tr(R_k Φ_j) / tr Φ_j to a vector for each k, and returns tr Φ_j.</summary>
    /// <remarks>For k = j, the trace excludes ‖m‖⁴, which is signal and not variance.</remarks>
    public abstract Lanes AddPowerTraces(int chunk, Lanes weight, LaneSpan sums);

    /// <summary>Adds c tr(Q_k Γ⁻¹ Q_j) to a vector for each k. The value is valid only if k shares j's pilot.</summary>
    /// <remarks>Only the real part is computed. The trace is real for any array that is symmetric about its centre.</remarks>
    public abstract void AddPilotTraces(int chunk, LaneSpan sums);

    /// <summary>The number of entries that determine Θ's lower diagonal m. If it is below N − m, the diagonal is its own reverse.</summary>
    public abstract int Terms(int diagonal);

    /// <summary>Writes these entries for a range of diagonals, end to end. Entries off the main diagonal are doubled.</summary>
    public abstract void ErrorTerms(int chunk, int firstDiagonal, int endDiagonal, ComplexSpan terms);

    /// <summary>Writes products of v's entries, whose real inner product with <see cref="ErrorTerms"/> is a part of vᴴΘv.</summary>
    public abstract void PairTerms(ComplexSpan v, int firstDiagonal, int endDiagonal, ComplexSpan terms);

    /// <summary>Prepares <see cref="ColourChannel"/> for this drop.</summary>
    /// <remarks>The correlation T may be singular, so the noise of <see cref="RoundingNoise"/> is added before it is factored.</remarks>
    public abstract void FactorChannels();

    /// <summary>Multiplies x by the Cholesky factor of T. This turns white noise into a scattered channel with the gain 1.</summary>
    public abstract void ColourChannel(int chunk, ComplexSpan x);
}
