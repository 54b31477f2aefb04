using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Levinson factors of Toeplitz covariances of signal plus white noise. Each row holds one matrix in each lane.</summary>
/// <param name="predictor">Work space. After <see cref="Factor"/> it holds the predictor of the highest order.</param>
internal sealed class ToeplitzFactors(Arena arena, int rows, int capacity, ComplexTable predictor)
{
    private readonly ComplexTable _columns = new(arena, rows, capacity), _reflection = new(arena, rows, capacity);
    private readonly LaneTable _inverseError = new(arena, rows, capacity * Lanes.Count);

    public int Rows => rows;

    /// <summary>The buffer for the first column of the signal's covariance. Fill it before <see cref="Factor"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexSpan Column(int row, int size) => _columns[row].Slice(0, size);

    [MethodImpl(Lanes.Inline)]
    public Levinson Factored(int row, int size) => new(Column(row, size), _reflection[row], _inverseError[row], predictor[0]);

    /// <param name="work">Work space for a copy of one user's factors.</param>
    [MethodImpl(Lanes.Inline)]
    public Levinson Factored(UserLanes users, ToeplitzFactors work) => new(
        users.In(_columns[users.Chunk], work._columns[0]),
        users.In(_reflection[users.Chunk], work._reflection[0]),
        users.In(_inverseError[users.Chunk], work._inverseError[0]),
        predictor[0]);

    /// <summary>Adds the noise, factors the sum, solves it for b, and returns the last prediction error.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Lanes Factor(int row, int size, double noise, ComplexSpan b, ComplexSpan x)
    {
        ComplexSpan column = Column(row, size);
        Lanes signal = column[0].Re, floor = Lanes.Max(noise, signal * (SiteStatistics.RoundingNoise * size));
        for (int attempt = 0; attempt < SiteStatistics.MaxAttempts; attempt++)
        {
            column[0] = new(signal + floor, default);
            Lanes error = Factored(row, size).Factor(b, x);
            // The exact prediction error is at least the noise. A much smaller error shows that rounding has spoilt the factors.
            if (error.AtLeast(0.5 * floor))
            {
                return error;
            }

            floor = Lanes.IfPositive(error - 0.5 * floor, floor, 8.0 * floor);
        }

        throw SiteStatistics.Indefinite();
    }
}
