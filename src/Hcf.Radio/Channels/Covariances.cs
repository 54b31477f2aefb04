using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A factored Toeplitz covariance, signal plus white noise, for every site and user.</summary>
internal sealed class Covariances(NetworkShape shape)
{
    /// <summary>
    /// Rounding the entries hides any noise below about this share of N times the diagonal. The noise is raised to that level, so that the
    /// matrix stays positive definite. It takes a pilot 130 dB above the noise at a 100-antenna array to get there.
    /// </summary>
    public const double RoundingNoise = 1e-15;

    /// <summary>Where that level proves too low, it is raised eightfold, up to this often.</summary>
    public const int MostTries = 12;

    private readonly ComplexTable _columns = shape.NewUserVectors(), _reflection = shape.NewUserVectors();
    private readonly LaneTable _inverseError = new(shape.Chunks, shape.Antennas * Lanes.Count);
    private readonly ComplexTable _predictor = new(1, shape.LargestArray);

    /// <summary>Where the signal's first column goes before <see cref="Factor"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Column(SiteShape site, int chunk) => _columns[chunk].Slice(site.Offset, site.Antennas);

    /// <summary>The highest-order predictor of the last <see cref="Factor"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Predictor(SiteShape site) => _predictor[0].Slice(0, site.Antennas);

    [MethodImpl(Lanes.Inline)]
    public Levinson Factored(SiteShape site, int chunk) => new(
        Column(site, chunk),
        _reflection[chunk].Slice(site.Offset, site.Antennas),
        _inverseError[chunk].Slice(site.Offset, site.Antennas),
        Predictor(site));

    /// <summary>Adds the noise, factors the sum, solves it for b, and returns the last prediction error.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Lanes Factor(SiteShape site, int chunk, double noise, ComplexSpan b, ComplexSpan x)
    {
        ComplexSpan column = Column(site, chunk);
        Lanes signal = column[0].Re, floor = Lanes.Max(noise, signal * (RoundingNoise * site.Antennas));
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            column[0] = new(signal + floor, default);
            Lanes error = Factored(site, chunk).Factor(b, x);
            // No prediction can beat the noise, so an error well below it means that rounding won after all.
            if (error.AtLeast(0.5 * floor))
            {
                return error;
            }

            floor = Lanes.IfPositive(error - 0.5 * floor, floor, 8.0 * floor);
        }

        throw Indefinite();
    }

    public static SolverException Indefinite() => new("A covariance is not positive definite: a gain or a power is out of range.");
}
