using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// Z = Σ_j η_j Θ_j + (noise / p) I at a site, over the heard users j: what disturbs it once the estimated channels are accounted for.
/// </summary>
internal sealed class ResidualNoise(NetworkShape shape)
{
    private readonly Dictionary<(int Site, int[] Heard), HermitianFactor> _factors = [];
    private readonly Dictionary<int, Stack<HermitianFactor>> _spareBySize = [];
    private readonly ErrorForms _errors = new(shape);
    private readonly LaneTable _included = new(shape.Arena, 1, shape.Users);

    public HermitianFactor At(int site, int[] heard) => _factors[(site, heard)];

    /// <summary>Factors each Z of these clusters once, site after site so that a site's statistics are read from the cache.</summary>
    public void Factor(ChannelStatistics statistics, Cluster[] clusters, LaneSpan eta, double quantisationNoise)
    {
        foreach (HermitianFactor factor in _factors.Values)
        {
            _spareBySize[factor.Size].Push(factor);
        }

        _factors.Clear();
        foreach ((int site, int[] heard) in
            clusters.SelectMany(cluster => cluster.Sites.Select(site => (site, cluster.Heard))).OrderBy(pair => pair.site))
        {
            if (!_factors.ContainsKey((site, heard)))
            {
                int size = shape.Sites[site].Antennas;
                Stack<HermitianFactor> spare = _spareBySize.GetValueOrDefault(size) ?? (_spareBySize[size] = []);
                Build(statistics[site], heard, eta, quantisationNoise, _factors[(site, heard)] = spare.Count > 0 ? spare.Pop() : new(shape.Arena, size));
            }
        }
    }

    /// <summary>Factors one Z.</summary>
    public void Build(SiteStatistics site, int[] heard, LaneSpan eta, double quantisationNoise, HermitianFactor matrix)
    {
        _included.Clear();
        foreach (int user in heard)
        {
            _included[0, user] = eta.At(0, user);
        }

        double received = site.Drop.ReceivedPower(site.Site, eta);
        double kappa = shape.Sites[site.Site].IsEdge ? quantisationNoise : 0;
        double noise = Math.Max(1 + kappa * received, SiteStatistics.RoundingNoise * site.Antennas * received);
        for (int attempt = 0; attempt < SiteStatistics.MostTries; attempt++, noise *= 8)
        {
            _errors.SetSum(site, _included[0], noise / shape.UserPowerW, matrix);
            if (matrix.Factor(0.5 * noise / shape.UserPowerW))
            {
                return;
            }
        }

        throw SiteStatistics.Indefinite();
    }
}
