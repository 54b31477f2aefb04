using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// What MMSE estimation knows at one site in one drop: the covariance Q of each user's fading, its pilot's Γ = c Σ Q + noise, that of its
/// estimate Ψ = c Q Γ⁻¹ Q, and the error's Θ = Q − Ψ. Nothing else knows how these matrices are stored.
/// </summary>
/// <remarks>
/// The whole channel has R = m mᴴ + Q and the whole estimate Φ = m mᴴ + Ψ, where m is the line of sight.
/// A method that takes a chunk works on that chunk's users, one in each lane.
/// </remarks>
internal abstract class SiteStatistics(Drop drop, int site)
{
    /// <summary>
    /// Rounding the entries hides any noise below about this share of N times the diagonal. The noise is raised to that level, so that the
    /// matrix stays positive definite. It takes a pilot 130 dB above the noise at a 100-antenna array to get there.
    /// </summary>
    public const double RoundingNoise = 1e-15;

    /// <summary>Where that level proves too low, it is raised eightfold, up to this often.</summary>
    public const int MostTries = 12;

    public Drop Drop { get; } = drop;

    public int Site { get; } = site;

    public int Antennas { get; } = drop.Shape.Sites[site].Antennas;

    /// <summary>Null under Rayleigh fading.</summary>
    public LineOfSight? Los { get; } = drop.KFactor is null ? null : new(drop, site);

    protected NetworkShape Shape { get; } = drop.Shape;

    public static SolverException Indefinite() => new("A covariance is not positive definite: a gain or a power is out of range.");

    /// <summary>Follows the drop, after <see cref="Los"/> has.</summary>
    /// <param name="noise">In the despread pilot signal.</param>
    /// <param name="leadingChunks">Only these first chunks will be asked to colour or solve a pilot signal.</param>
    public abstract void Update(double noise, int leadingChunks);

    /// <summary>Multiplies x by Γ's Cholesky factor, which makes a pilot signal of white noise.</summary>
    public abstract void ColourPilot(UserLanes users, ComplexSpan x);

    /// <summary>y = Γ⁻¹ ψ.</summary>
    public abstract void SolvePilot(UserLanes users, ComplexSpan signal, ComplexSpan y);

    /// <summary>√c Q y: the estimate of the part that fades.</summary>
    public abstract void Estimate(UserLanes users, ComplexSpan y, ComplexSpan estimate);

    /// <summary>Adds weight · tr(R_k Φ_j) / tr Φ_j to a vector for each k, and returns tr Φ_j.</summary>
    /// <remarks>For k = j it leaves out ‖m‖⁴, which does not vary.</remarks>
    public abstract Lanes AddPowerTraces(int chunk, Lanes weight, LaneSpan sums);

    /// <summary>Adds c tr(Q_k Γ⁻¹ Q_j) to a vector for each k. It holds for the k on j's pilot.</summary>
    /// <remarks>This is the real part, which is all for any array that is symmetric about its centre.</remarks>
    public abstract void AddPilotTraces(int chunk, LaneSpan sums);

    /// <summary>How many entries say all of Θ's diagonal m, below the main one. Fewer than N − m mean that it is a palindrome.</summary>
    public abstract int Terms(int diagonal);

    /// <summary>Writes those entries of some diagonals, end to end. Beside the main diagonal they count twice.</summary>
    public abstract void ErrorTerms(int chunk, int firstDiagonal, int endDiagonal, ComplexSpan terms);

    /// <summary>Writes the products of v's entries whose real inner product with <see cref="ErrorTerms"/> is their part of vᴴΘv.</summary>
    public abstract void PairTerms(ComplexSpan v, int firstDiagonal, int endDiagonal, ComplexSpan terms);

    /// <summary>Prepares <see cref="ColourChannel"/> for this drop.</summary>
    /// <remarks>The correlation T may be singular, and gets a factor only by the trace of white noise that rounding calls for.</remarks>
    public abstract void FactorChannels();

    /// <summary>Multiplies x by the Cholesky factor of T, which makes a channel of white noise.</summary>
    public abstract void ColourChannel(int chunk, ComplexSpan x);
}
