using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The downlink of a local method. Each site scales its vectors to unit mean power, and splits its power by the rule.</summary>
/// <remarks>The cBS quantises a symbol once for all eAPs. The error therefore follows the same beam, and adds in amplitude.</remarks>
internal sealed class LocalDownlink(NetworkShape shape, Outcome outcome)
{
    private readonly SiteRule _rule = outcome.Scheme.Rule.PerSite!();

    /// <summary>Null until the terms are needed, because they are the largest table of all.</summary>
    private Beams? _beams;
    private readonly LaneTable _amplitudes = shape.NewSiteMatrix();

    public void Evaluate(Drop drop, Impairment impairment, SiteMoments[] moments, double gap)
    {
        Beams Filled()
        {
            _beams ??= shape.Drifts
                ? new DriftingBeams(BeamTerms.Of(shape), new(shape, shape.DownlinkPrelog))
                : new Beams(BeamTerms.Of(shape), coherent: true);
            LocalTerms.Fill(_beams.Terms, drop, impairment, moments);
            return _beams;
        }

        if (outcome.Scheme.IsSolved || shape.Drifts)
        {
            outcome.Gap = _rule.Allocate(drop, Filled(), _amplitudes, gap);
        }
        else
        {
            _rule.Start(drop, new(() => Filled().Terms), _amplitudes);
        }

        SetWeights(moments);
        if (shape.Drifts)
        {
            outcome.SetSinrs(_beams!);
        }
        else
        {
            SetSinrs(impairment, moments);
        }
    }

    private void SetWeights(SiteMoments[] moments)
    {
        outcome.Weights.Clear();
        outcome.SiteEta.Clear();
        for (int s = 0; s < moments.Length; s++)
        {
            for (int row = 0; row < moments[s].Served.Length; row++)
            {
                int j = moments[s].Served[row];
                double eta = outcome.SiteEta[s, j] = _amplitudes[s, j] * _amplitudes[s, j], power = moments[s].Power(row);
                outcome.Weights[s, j] = power != 0 ? Math.Sqrt(eta * shape.Sites[s].PowerW / power) : 0;
            }
        }
    }

    private void SetSinrs(Impairment impairment, SiteMoments[] moments)
    {
        int users = shape.Users;
        double[] disturbance = new double[users], gains = new double[users];
        double[,] fromCentre = new double[users, users], fromEdge = new double[users, users];
        for (int s = 0; s < moments.Length; s++)
        {
            SiteMoments site = moments[s];
            double share = impairment.Share(s, Arrival.DownlinkData);
            double[,] means = shape.Sites[s].IsEdge ? fromEdge : fromCentre;
            for (int row = 0; row < site.Served.Length; row++)
            {
                int j = site.Served[row];
                double amplitude = outcome.Weights[s, j];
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
