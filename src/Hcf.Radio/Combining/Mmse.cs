using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>v_k = (Σ_j η_j ĥ_j ĥ_jᴴ + Z)⁻¹ ĥ_k, where Z = Σ_j η_j Θ_j + I/p.</summary>
/// <remarks>
/// Z is block diagonal and the same in every block. With Z = L Lᴴ, what remains is a ridge inverse of L⁻¹Ĥ, of rank K at most.
/// </remarks>
internal sealed class Mmse(NetworkShape shape, bool partial) : Combiner
{
    private readonly RidgeInverse _inverse = new(Math.Min(shape.Users, shape.Antennas));
    private readonly ResidualNoise _noise = new(shape);

    public override bool IsPartial => partial;

    public override void Prepare(ChannelStatistics statistics, LaneTable eta, double quantisationNoise) =>
        _noise.Reset(statistics, eta, quantisationNoise);

    public override void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors)
    {
        int offset = 0;
        foreach (int site in cluster.Sites)
        {
            _noise.At(site, cluster.Heard).SolveLower(estimates, cluster.Heard.Length, offset);
            offset += shape.Sites[site].Antennas;
        }

        _inverse.Apply(estimates, cluster.Heard.Length, cluster.Antennas, 1, cluster.Wanted, vectors);
        offset = 0;
        foreach (int site in cluster.Sites)
        {
            _noise.At(site, cluster.Heard).SolveUpper(vectors, cluster.Wanted.Length, offset);
            offset += shape.Sites[site].Antennas;
        }
    }
}
