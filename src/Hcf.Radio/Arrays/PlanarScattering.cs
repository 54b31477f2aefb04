using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The correlation of antennas that are i rows and l columns apart, exactly: t(i,l) = E exp(jπ (l sin φ′ cos α′ + i sin α′)), where φ′ and
/// α′ are Gaussian around the user's direction.
/// </summary>
internal abstract class PlanarScattering(Arena arena, Aperture array)
{
    /// <summary>A series' table is made only if this many uses of the quadrature would take longer.</summary>
    private const double UsesToPay = 16;

    private const double MostTerms = 1 << 26;

    private readonly ComplexTable _lags = new(arena, 1, array.Lags);

    protected Aperture Array { get; } = array;

    public static PlanarScattering Of(Arena arena, Aperture array) =>
        CostOf(array).TableTerms > 0 ? new ScatteringSeries(arena, array) : new ScatteringQuadrature(arena, array);

    /// <summary>The vector operations for a chunk of users, and the numbers of the table if the series is the better way.</summary>
    public static (double Operations, double TableTerms) CostOf(Aperture array)
    {
        ((double terms, double making), double quadrature) = (ScatteringSeries.TableOf(array), ScatteringQuadrature.Operations(array));
        return terms < Math.Min(quadrature, MostTerms) && making < UsesToPay * quadrature ? (terms, terms) : (quadrature, 0);
    }

    /// <summary>Writes t at <see cref="Aperture.PlaceOf"/>. With one row that is the first column of T.</summary>
    public abstract void FindLags(in Direction direction, ComplexSpan lags);

    /// <summary>Writes T column after column. The antennas are numbered row by row.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void FindMatrix(in Direction direction, ComplexSpan matrix)
    {
        ComplexSpan lags = _lags[0];
        FindLags(direction, lags);
        int rows = Array.Rows;
        int columns = Array.Columns;
        for (int b = 0, entry = 0; b < rows * columns; b++)
        {
            (int rowOfB, int columnOfB) = Math.DivRem(b, columns);
            for (int i = -rowOfB; i < rows - rowOfB; i++)
            {
                for (int l = -columnOfB; l < columns - columnOfB; l++)
                {
                    matrix[entry++] = l >= 0 ? lags[Array.PlaceOf(i, l)] : lags[Array.PlaceOf(-i, -l)].Conjugate();
                }
            }
        }
    }
}
