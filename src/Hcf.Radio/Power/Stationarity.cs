using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>When a search for the greatest sum SE ends. It proves a stationary point, and not the global optimum.</summary>
internal static class Stationarity
{
    /// <summary>Stands for a user who is switched off, and keeps its ratios defined so that it can come back.</summary>
    public const double Off = 1e-30;

    private const double Tolerance = 1e-6;

    /// <exception cref="SolverException">It is not reached, and no further step will be taken.</exception>
    public static bool IsReached(double residual, bool isLastStep) => residual <= Tolerance || (isLastStep || double.IsNaN(residual)
        ? throw new SolverException(FormattableString.Invariant($"Sum-SE power left a residual of {residual:g3}, above {Tolerance:g3}."))
        : false);
}
