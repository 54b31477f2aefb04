using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Sets the users' power coefficients η, each from 0 to 1. Each worker has its own instance, with buffers.</summary>
internal abstract class UplinkRule
{
    /// <summary>Sets the initial powers from the drop alone. LSFD weights use them, and so do vectors under FormsVectors.</summary>
    public virtual void Start(Drop drop, Span<double> eta) => eta.Fill(1);

    /// <summary>Improves the powers for one block, or for a local method's epoch. Returns the remaining gap or residual.</summary>
    /// <exception cref="SolverException">The solver did not converge.</exception>
    public virtual double Improve(IUplink uplink, LaneSpan eta, double gap) => 0;
}

/// <summary>The uplink that an <see cref="UplinkRule"/> optimises.</summary>
internal interface IUplink
{
    /// <summary>The SINRs as a function of the powers, for the current vectors.</summary>
    LinearSinr SinrModel { get; }

    /// <summary>Recomputes the vectors for these powers. Only central methods support this.</summary>
    void RecomputeVectors(LaneSpan eta);
}

/// <summary>η = 1.</summary>
internal sealed class FullUplink : UplinkRule;
