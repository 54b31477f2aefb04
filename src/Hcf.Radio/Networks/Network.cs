namespace Hcf.Radio;

/// <summary>One drop of users and sites: everything that its spectral efficiency depends on.</summary>
public sealed record Network
{
    /// <summary>The most that a user may send.</summary>
    public required double UserPowerMw { get; init; }

    /// <summary>The noise power at each antenna and user.</summary>
    public required double NoiseDbm { get; init; }

    /// <summary>The symbols of one block, τ_c.</summary>
    public required int CoherenceBlock { get; init; }

    /// <summary>The pilot symbols of one block, τ_p.</summary>
    public required int PilotLength { get; init; }

    /// <summary>Each user's pilot, from 0.</summary>
    public required IReadOnlyList<int> Pilots { get; init; }

    /// <summary>The standard deviation of the angle of arrival, or null for independent antennas.</summary>
    public required double? AngularSpreadDeg { get; init; }

    /// <summary>The arrays.</summary>
    public required IReadOnlyList<Site> Sites { get; init; }

    /// <summary>With <see cref="Epoch"/>, the key of the random streams that its blocks are drawn from.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The epoch that this network was drawn in.</summary>
    public long Epoch { get; init; }

    /// <summary>Computes every user's SE under each scheme, with an ideal fronthaul and the pre-log 1 − τ_p/τ_c.</summary>
    /// <param name="schemes">What to compute. No scheme's result depends on the others.</param>
    /// <param name="blocks">How many fading blocks to draw. A network with an observation is evaluated in that one block.</param>
    /// <param name="maxMinGap">Max-min power is proven to be within this share of the optimal SINR.</param>
    /// <exception cref="ArgumentException">The network's values disagree, or a scheme needs more blocks.</exception>
    /// <exception cref="Numerics.SolverException">A solve did not converge.</exception>
    public IReadOnlyList<SchemeResult> Evaluate(IReadOnlyList<Scheme> schemes, int blocks = 20, double maxMinGap = 1e-4) =>
        DirectEvaluation.Evaluate(this, schemes, blocks, maxMinGap);

    /// <summary>This network with the pilot signal of its first block written out at every site.</summary>
    public Network WithObservation() => DirectEvaluation.Observe(this);
}
