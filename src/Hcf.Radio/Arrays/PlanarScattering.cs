using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The exact correlation of antennas that are i rows and l columns apart: t(i,l) = E exp(jπ (l sin φ′ cos α′ + i sin α′)). The angles φ′
/// and α′ are Gaussian around the user's direction.
/// </summary>
internal abstract class PlanarScattering(Aperture array)
{
    /// <summary>The table of the series is built only if that takes less time than this many uses of the quadrature.</summary>
    private const double BreakEvenUses = 16;

    private const double MaxTerms = 1 << 26;

    protected Aperture Array { get; } = array;

    public static PlanarScattering Of(Arena arena, Aperture array) =>
        CostOf(array).TableTerms > 0 ? new ScatteringSeries(arena, array) : new ScatteringQuadrature(arena, array);

    /// <summary>The vector operations for one chunk of users, and the size of the series' table (0 if quadrature is cheaper).</summary>
    public static (double Operations, double TableTerms) CostOf(Aperture array)
    {
        ((double terms, double buildCost), double quadrature) = (ScatteringSeries.TableOf(array), ScatteringQuadrature.Operations(array));
        return terms < Math.Min(quadrature, MaxTerms) && buildCost < BreakEvenUses * quadrature ? (terms, terms) : (quadrature, 0);
    }

    /// <summary>Writes each t(i,l) at <see cref="ArrayGrid.IndexOf"/>. For an array with one row, this is the first column of T.</summary>
    public abstract void FindLags(in Direction direction, ComplexSpan lags);

}
