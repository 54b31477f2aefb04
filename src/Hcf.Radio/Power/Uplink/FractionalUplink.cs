namespace Hcf.Radio;

/// <summary>η_k = g_k / max g_j over the users who share a site with k, with g = (Σ_s β_ks)^(−1/2) over the user's sites.</summary>
/// <remarks>A user without a path to any of its sites gets η = 0.</remarks>
internal sealed class FractionalUplink : UplinkRule, IUserPowerRule
{
    public override void Start(Drop drop, Span<double> eta) => Powers(drop.View).CopyTo(eta);

    public double[] Powers(IDrop drop)
    {
        int users = drop.Users;
        int sites = drop.Sites;
        double[] g = new double[users];
        double[] maxG = new double[users];
        for (int k = 0; k < users; k++)
        {
            double gain = 0;
            for (int s = 0; s < sites; s++)
            {
                gain += drop.Serves(k, s) ? drop.Gain(k, s) : 0;
            }

            g[k] = gain > 0 ? 1 / Math.Sqrt(gain) : 0;
        }

        for (int s = 0; s < sites; s++)
        {
            double atSite = 0;
            for (int j = 0; j < users; j++)
            {
                atSite = drop.Serves(j, s) && g[j] > atSite ? g[j] : atSite;
            }

            for (int k = 0; k < users; k++)
            {
                maxG[k] = atSite > maxG[k] && drop.Serves(k, s) ? atSite : maxG[k];
            }
        }

        return [.. g.Select((own, k) => own > 0 ? own / maxG[k] : 0)];
    }
}
