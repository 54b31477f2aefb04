using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Cholesky factors of covariances of signal plus white noise. Each row holds one matrix in each lane.</summary>
/// <param name="hasReal">Whether the matrices are also factored in the <see cref="RealBasis"/>, where solves are cheaper.</param>
internal sealed class DenseFactors(Arena arena, int rows, int size, RealBasis basis, bool hasReal)
{
    private readonly ComplexTable _complex = new(arena, rows, LaneCholesky.Entries(size));
    private readonly LaneTable _real = new(arena, hasReal ? rows : 0, LaneCholesky.Entries(size) * Lanes.Count);

    public int Rows => rows;

    /// <summary>The factor in the antennas' own basis. Random draws are coloured with it.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneCholesky Complex(int row) => new(_complex[row], size);

    /// <summary>The entries of a <see cref="SymmetricCholesky"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Real(int row) => _real[row];

    /// <summary>Adds the noise to the covariance with these lags, and factors the sum.</summary>
    /// <param name="work">Work space for the lags with both signs.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Factor(int row, ComplexSpan lags, double noise, ComplexSpan work)
    {
        Lanes floor = Lanes.Max(noise, lags[0].Re * (SiteStatistics.RoundingNoise * size));
        for (int attempt = 0; attempt < SiteStatistics.MaxAttempts; attempt++)
        {
            LaneCholesky complex = Complex(row);
            for (int a = 0; a < size; a++)
            {
                basis.FindRow(lags, a, complex.Row(a));
            }

            Lanes minPivot = complex.Factor(floor);
            if (hasReal)
            {
                SymmetricCholesky real = new(Real(row), size);
                ToeplitzProduct.Unfold(lags, 1, work);
                for (int a = 0; a < size; a++)
                {
                    basis.FindRealRow(work, a, real.Row(a));
                }

                minPivot = Lanes.Min(minPivot, real.Factor(floor));
            }

            if (minPivot.AtLeast(0.5 * floor))
            {
                return;
            }

            floor = Lanes.IfPositive(minPivot - 0.5 * floor, floor, 8.0 * floor);
        }

        throw SiteStatistics.Indefinite();
    }
}
