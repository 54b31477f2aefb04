using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>v_k = (Σ_{j∈S_k} η_j ĥ_j ĥ_jᴴ + I/p)⁻¹ ĥ_k.</summary>
internal sealed class RegularisedZeroForcing(NetworkShape shape) : Combiner
{
    private readonly RidgeInverse _inverse = new(shape.Arena);

    public override void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors) =>
        _inverse.Apply(estimates, cluster.Included.Length, cluster.Antennas, 1 / shape.UserPowerW, cluster.Wanted, vectors);
}
