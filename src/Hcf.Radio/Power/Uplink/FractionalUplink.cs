namespace Hcf.Radio;

/// <summary>η_k = g_k / max g_j over the users who share a site with k, with g = (Σ_s β_ks)^(−1/2) over the user's sites.</summary>
/// <remarks>A user without a path to any of its sites gets η = 0.</remarks>
internal sealed class FractionalUplink : UplinkRule
{
    public override void Start(Drop drop, Span<double> eta)
    {
        int users = eta.Length;
        int sites = drop.Shape.Sites.Length;
        double[] g = new double[users];
        double[] maxG = new double[users];
        for (int k = 0; k < users; k++)
        {
            double gain = 0;
            for (int s = 0; s < sites; s++)
            {
                gain += drop.Serves[s, k] * drop.Gain[s, k];
            }

            g[k] = gain > 0 ? 1 / Math.Sqrt(gain) : 0;
        }

        for (int s = 0; s < sites; s++)
        {
            Span<double> serves = drop.Serves.Row(s);
            double atSite = 0;
            for (int j = 0; j < users; j++)
            {
                atSite = Math.Max(atSite, serves[j] * g[j]);
            }

            for (int k = 0; k < users; k++)
            {
                maxG[k] = Math.Max(maxG[k], serves[k] * atSite);
            }
        }

        for (int k = 0; k < users; k++)
        {
            eta[k] = g[k] > 0 ? g[k] / maxG[k] : 0;
        }
    }
}
