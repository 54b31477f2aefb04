using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>v_k is the minimum-norm solution of Ĥᴴv = e_k, in the least-squares sense where the estimates are dependent.</summary>
internal sealed class ZeroForcing(NetworkShape shape) : Combiner
{
    private readonly PseudoInverse _inverse = new(shape.Arena, shape.Users);

    public override void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors) =>
        _inverse.Apply(estimates, cluster.Included.Length, cluster.Antennas, cluster.Wanted, vectors);
}
