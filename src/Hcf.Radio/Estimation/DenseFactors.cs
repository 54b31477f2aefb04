using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Cholesky factors of covariances of signal plus white noise. Each row holds one matrix in each lane.</summary>
/// <param name="hasReal">Whether the matrices are also factored in the <see cref="RealBasis"/>, where solves are cheaper.</param>
internal sealed class DenseFactors(Arena arena, int rows, int size, RealBasis basis, bool hasReal)
{
    public int Rows => rows;

    /// <summary>The factors in the antennas' own basis, as in <see cref="LaneCholesky"/>. Random draws are coloured with them.</summary>
    public ComplexTable Complex { get; } = new(arena, rows, LaneCholesky.Entries(size));

    /// <summary>The factors in the real basis, as in <see cref="SymmetricCholesky"/>.</summary>
    public LaneTable Real { get; } = new(arena, hasReal ? rows : 0, LaneCholesky.Entries(size) * Lanes.Count);

    /// <summary>Adds the noise to the covariance with these lags, and factors the sum.</summary>
    /// <param name="work">Work space for the lags with both signs.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Factor(int row, ComplexSpan lags, double noise, ComplexSpan work)
    {
        Lanes floor = Lanes.Max(noise, lags[0].Re * (SiteStatistics.RoundingNoise * size));
        for (int attempt = 0; attempt < SiteStatistics.MaxAttempts; attempt++)
        {
            LaneCholesky complex = new(Complex[row], size);
            for (int a = 0; a < size; a++)
            {
                basis.FindRow(lags, a, complex.Row(a));
            }

            Lanes minPivot = complex.Factor(floor);
            if (hasReal)
            {
                SymmetricCholesky real = new(Real[row], size);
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
