using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The stopping rule of the sum-SE solvers. It proves a stationary point, but not the global optimum.</summary>
internal static class Stationarity
{
    /// <summary>The value for a user who is switched off. It is not 0, so ratios stay defined and the power can rise again.</summary>
    public const double Off = 1e-30;

    private const double Tolerance = 1e-6;

    /// <exception cref="SolverException">The residual is too large after the last step, or is NaN.</exception>
    public static bool IsReached(double residual, bool isLastStep) => residual <= Tolerance || (isLastStep || double.IsNaN(residual)
        ? throw new SolverException(FormattableString.Invariant($"Sum-SE power left a residual of {residual:g3}, above {Tolerance:g3}."))
        : false);
}
