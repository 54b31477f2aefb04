using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The exact correlation of antennas that are i rows and l columns apart: t(i,l) = E exp(jπ (l sin φ′ cos α′ + i sin α′)). The angles φ′
/// and α′ are Gaussian around the user's direction.
/// </summary>
internal abstract class PlanarScattering(Arena arena, Aperture array)
{
    /// <summary>The table of the series is built only if that takes less time than this many uses of the quadrature.</summary>
    private const double BreakEvenUses = 16;

    private const double MaxTerms = 1 << 26;

    private readonly ComplexTable _lags = new(arena, 1, array.Lags);

    protected Aperture Array { get; } = array;

    public static PlanarScattering Of(Arena arena, Aperture array) =>
        CostOf(array).TableTerms > 0 ? new ScatteringSeries(arena, array) : new ScatteringQuadrature(arena, array);

    /// <summary>The vector operations for one chunk of users, and the size of the series' table (0 if quadrature is cheaper).</summary>
    public static (double Operations, double TableTerms) CostOf(Aperture array)
    {
        ((double terms, double buildCost), double quadrature) = (ScatteringSeries.TableOf(array), ScatteringQuadrature.Operations(array));
        return terms < Math.Min(quadrature, MaxTerms) && buildCost < BreakEvenUses * quadrature ? (terms, terms) : (quadrature, 0);
    }

    /// <summary>Writes each t(i,l) at <see cref="Aperture.IndexOf"/>. For an array with one row, this is the first column of T.</summary>
    public abstract void FindLags(in Direction direction, ComplexSpan lags);

    /// <summary>Writes the N × N matrix T, column by column. The antennas are numbered row by row.</summary>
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
                    matrix[entry++] = l >= 0 ? lags[Array.IndexOf(i, l)] : lags[Array.IndexOf(-i, -l)].Conjugate();
                }
            }
        }
    }
}
