namespace Hcf.Radio;

/// <summary>
/// The downlink of a local method: each site precodes with its own vectors, at unit mean power, and shares its power evenly.
/// </summary>
/// <remarks>
/// The cBS quantises a symbol once for all eAPs, so its error reaches the users along the same beam and adds in amplitude.
/// </remarks>
internal static class LocalDownlink
{
    public static void Evaluate(NetworkShape shape, Impairment impairment, SiteMoments[] moments, Outcome outcome)
    {
        int users = shape.Users;
        double[] disturbance = new double[users], gains = new double[users];
        double[,] fromCentre = new double[users, users], fromEdge = new double[users, users];
        outcome.Weights.Clear();
        outcome.SiteEta.Clear();
        for (int s = 0; s < moments.Length; s++)
        {
            SiteMoments site = moments[s];
            double share = impairment.Share(s, Arrival.DownlinkData);
            double[,] means = shape.Sites[s].IsEdge ? fromEdge : fromCentre;
            for (int row = 0; row < site.Served.Length; row++)
            {
                int j = site.Served[row];
                double eta = outcome.SiteEta[s, j] = 1.0 / site.Served.Length;
                double amplitude = outcome.Weights[s, j] =
                    site.Power(row) != 0 ? Math.Sqrt(eta * shape.Sites[s].PowerW / site.Power(row)) : 0;
                for (int k = 0; k < users; k++)
                {
                    means[j, k] += amplitude * site.Mean(row, k, share);
                    disturbance[k] += amplitude * amplitude * site.Variance(row, k, share);
                }
            }
        }

        for (int k = 0; k < users; k++)
        {
            for (int j = 0; j < users; j++)
            {
                double mean = fromCentre[j, k] + Math.Sqrt(1 - impairment.Distortion) * fromEdge[j, k];
                disturbance[k] += (j == k ? 0 : mean * mean) + impairment.Distortion * fromEdge[j, k] * fromEdge[j, k];
                gains[k] = j == k ? mean : gains[k];
            }

            outcome.SetSinr(k, gains[k] * gains[k] / (disturbance[k] + 1), gains[k]);
        }
    }
}
