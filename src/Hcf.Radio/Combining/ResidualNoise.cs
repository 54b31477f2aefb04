using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A site's N × N covariance Z = Σ_j η_j Θ_j + (noise / p) I: the included users' estimation errors, plus noise.</summary>
internal sealed class ResidualNoise(NetworkShape shape)
{
    private readonly Dictionary<(int Site, int[] Included), HermitianFactor> _factors = [];
    private readonly Dictionary<int, Stack<HermitianFactor>> _spareBySize = [];

    private readonly LaneTable _weights = new(shape.Arena, 1, shape.Users);

    public HermitianFactor At(int site, int[] included) => _factors[(site, included)];

    /// <summary>Factors each Z of these clusters once. The order is by site, so that a site's statistics stay in the cache.</summary>
    public void Factor(ChannelStatistics statistics, Cluster[] clusters, LaneSpan eta, LaneSpan kept, double quantisationNoise)
    {
        foreach (HermitianFactor factor in _factors.Values)
        {
            _spareBySize[factor.Size].Push(factor);
        }

        _factors.Clear();
        foreach ((int site, int[] included) in
            clusters.SelectMany(cluster => cluster.Sites.Select(site => (site, cluster.Included))).OrderBy(pair => pair.site))
        {
            if (!_factors.ContainsKey((site, included)))
            {
                int size = shape.Sites[site].Antennas;
                Stack<HermitianFactor> spare = _spareBySize.GetValueOrDefault(size) ?? (_spareBySize[size] = []);
                HermitianFactor matrix = spare.Count > 0 ? spare.Pop() : new(shape.Arena, size);
                _factors[(site, included)] = matrix;
                Build(statistics[site], included, eta, kept, quantisationNoise, matrix);
            }
        }
    }

    public void Build(SiteStatistics site, int[] included, LaneSpan eta, LaneSpan kept, double quantisationNoise, HermitianFactor matrix)
    {
        _weights.Clear();
        foreach (int user in included)
        {
            _weights[0, user] = eta.At(0, user);
        }

        double received = site.Drop.ReceivedPower(site.Site, eta);
        double kappa = shape.Sites[site.Site].IsEdge ? quantisationNoise : 0;
        double noise = Math.Max(1 + kappa * received, SiteStatistics.RoundingNoise * site.Antennas * received);
        for (int attempt = 0; attempt < SiteStatistics.MaxAttempts; attempt++, noise *= 8)
        {
            site.SetErrorSum(_weights[0], kept, noise / shape.UserPowerW, matrix);
            if (matrix.Factor(0.5 * noise / shape.UserPowerW))
            {
                return;
            }
        }

        throw SiteStatistics.Indefinite();
    }
}
