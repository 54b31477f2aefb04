using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>v_k = (Σ_j η_j ĥ_j ĥ_jᴴ + Z)⁻¹ ĥ_k, where Z = Σ_j η_j Θ_j + I/p.</summary>
/// <remarks>
/// Z is block diagonal and the same in every block. With Z = L Lᴴ, what remains is a ridge inverse of L⁻¹Ĥ, of rank K at most. With
/// more users than antennas, it is cheaper to add Z to Ĥ Ĥᴴ.
/// </remarks>
internal sealed class Mmse(NetworkShape shape) : Combiner
{
    private readonly RidgeInverse _inverse = new(shape.Arena);
    private readonly ResidualNoise _noise = new(shape);

    public override bool JoinsOverlaps => true;

    /// <summary>γ_k = η_k ĥ_kᴴ (Σ_{j≠k} η_j ĥ_j ĥ_jᴴ + Z)⁻¹ ĥ_k.</summary>
    public override LaneSpan Sinr => _inverse.Ratios;

    public override void Prepare(ChannelStatistics statistics, Cluster[] clusters, LaneSpan eta, LaneSpan kept, double quantisationNoise) =>
        _noise.Factor(statistics, clusters, eta, kept, quantisationNoise);

    public override void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors)
    {
        Solve(cluster, estimates, vectors);
        for (int i = 0; i < cluster.Sites.Length && !IsWide(cluster); i++)
        {
            HermitianFactor noise = _noise.At(cluster.Sites[i], cluster.Included);
            foreach ((int row, _) in cluster.RowsAt[i])
            {
                noise.SolveUpper(vectors[row].From(cluster.Offsets[i]));
            }
        }
    }

    public override void FindSinr(Cluster cluster, ComplexTable estimates) => Solve(cluster, estimates, null);

    public override bool OnlyReads(Cluster cluster) => IsWide(cluster);

    private static bool IsWide(Cluster cluster) => cluster.Included.Length > cluster.Antennas;

    private void Solve(Cluster cluster, ComplexTable estimates, ComplexTable? vectors)
    {
        if (IsWide(cluster))
        {
            double ridge = 1 / shape.UserPowerW;
            LaneCholesky gram = _inverse.OuterGram(estimates, cluster.Included.Length, cluster.Antennas);
            for (int i = 0; i < cluster.Sites.Length; i++)
            {
                _noise.At(cluster.Sites[i], cluster.Included).AddTo(gram, cluster.Offsets[i], ridge);
            }

            _inverse.SolveOuter(gram, estimates, cluster.Antennas, ridge, cluster.Wanted, vectors);
            return;
        }

        for (int i = 0; i < cluster.Sites.Length; i++)
        {
            _noise.At(cluster.Sites[i], cluster.Included).SolveLower(estimates, cluster.Included.Length, cluster.Offsets[i]);
        }

        if (cluster.Parts is not null)
        {
            _inverse.Apply(estimates, cluster.Included.Length, cluster.Parts, 1, vectors);
        }
        else
        {
            _inverse.Apply(estimates, cluster.Included.Length, cluster.Antennas, 1, cluster.Wanted, vectors);
        }
    }
}
