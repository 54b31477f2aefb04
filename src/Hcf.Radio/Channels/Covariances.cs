using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A factored Toeplitz covariance, signal plus white noise, for every site and user.</summary>
/// <remarks>Only those of the first chunks of users are kept. The others last until the next is factored.</remarks>
internal sealed class Covariances(NetworkShape shape)
{
    /// <summary>
    /// Rounding the entries hides any noise below about this share of N times the diagonal. The noise is raised to that level, so that the
    /// matrix stays positive definite. It takes a pilot 130 dB above the noise at a 100-antenna array to get there.
    /// </summary>
    public const double RoundingNoise = 1e-15;

    /// <summary>Where that level proves too low, it is raised eightfold, up to this often.</summary>
    public const int MostTries = 12;

    private readonly ComplexTable _predictor = new(1, shape.LargestArray);
    private readonly Factors _passing = new(1, shape.LargestArray);
    private Factors _kept = new(0, shape.Antennas);

    /// <summary>Makes room for at least that many chunks. What was kept may be lost.</summary>
    public void Keep(int chunks) => _kept = _kept.Chunks < chunks ? new(chunks, shape.Antennas) : _kept;

    /// <summary>Where the signal's first column goes before <see cref="Factor"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Column(SiteShape site, int chunk) =>
        chunk < _kept.Chunks ? _kept.Columns[chunk].Slice(site.Offset, site.Antennas) : _passing.Columns[0].Slice(0, site.Antennas);

    /// <summary>The highest-order predictor of the last <see cref="Factor"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Predictor(SiteShape site) => _predictor[0].Slice(0, site.Antennas);

    [MethodImpl(Lanes.Inline)]
    public Levinson Factored(SiteShape site, int chunk)
    {
        (Factors factors, int row, int offset) = chunk < _kept.Chunks ? (_kept, chunk, site.Offset) : (_passing, 0, 0);
        return new(
            factors.Columns[row].Slice(offset, site.Antennas),
            factors.Reflection[row].Slice(offset, site.Antennas),
            factors.InverseError[row].Slice(offset, site.Antennas),
            Predictor(site));
    }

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

    private sealed class Factors(int chunks, int antennas)
    {
        public int Chunks => chunks;

        public ComplexTable Columns { get; } = new(chunks, antennas);

        public ComplexTable Reflection { get; } = new(chunks, antennas);

        public LaneTable InverseError { get; } = new(chunks, antennas * Lanes.Count);
    }
}
