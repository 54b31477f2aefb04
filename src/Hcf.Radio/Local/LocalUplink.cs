using Hcf.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.Radio;

/// <summary>The uplink of a local method: the cBS adds the sites' symbol estimates with fixed weights.</summary>
/// <remarks>
/// The optimal weights (LSFD) give γ_k = η_k mᴴ (Σ_j η_j E[g_kj g_kjᴴ] − η_k m mᴴ + diag(E‖v‖²)/p)⁻¹ m, where m = E g_kk and g_kj has an
/// entry for each serving site. The matrix is a diagonal plus a rank-one term for each other user on k's pilot. The weights are computed
/// for the rule's initial powers, and for the mean ageing r̄. Under <see cref="Method.WeighsSitesEqually"/>, all weights are 1.
/// </remarks>
internal sealed class LocalUplink(NetworkShape shape, Outcome outcome) : IUplink
{
    private readonly UplinkPower _power = outcome.Scheme.NewUplinkPower(shape);

    public LinearSinr SinrModel { get; } = AgedSinr.OfUplink(shape);

    public void RecomputeVectors(LaneSpan eta) => throw new NotSupportedException("A local method cannot recompute the sites' vectors.");

    public void Evaluate(Drop drop, Impairment impairment, SiteMoments[] moments, double gap)
    {
        _power.Begin(drop);
        outcome.Weights.Clear();
        SinrModel.Disturbance.Clear();
        (SinrModel as AgedSinr)?.Fresh.Clear();
        double[] shares = [.. moments.Select((_, s) => impairment.Share(s, Arrival.UplinkData))];
        double[] gains = [.. Enumerable.Range(0, shape.Users).Select(k => FindWeights(drop, impairment, moments, shares, k))];
        SinrModel.Normalise();
        outcome.Gap = _power.Allocate(this, gap);
        _power.Eta.CopyTo(outcome.UserEta);
        outcome.SetAges(SinrModel);
        for (int k = 0; k < shape.Users; k++)
        {
            outcome.SetSinr(k, _power.Sinr[k], Math.Sqrt(shape.UserPowerW * _power.Eta[k]) * gains[k]);
        }
    }

    /// <summary>Finds user k's weights, fills its part of <see cref="SinrModel"/>, and returns its mean gain.</summary>
    private double FindWeights(Drop drop, Impairment impairment, SiteMoments[] moments, double[] shares, int k)
    {
        (int Site, int Row)[] sites =
        [
            .. moments.Select((site, s) => (Site: s, Row: Array.IndexOf(site.Served, k)))
                .Where(at => at.Row >= 0 && shares[at.Site] * moments[at.Site].Power(at.Row) != 0),
        ];
        if (sites.Length == 0)
        {
            SinrModel.Signal.At(0, k) = 0;
            return 0;
        }

        Matrix<double> means = Matrix<double>.Build.Dense(sites.Length, shape.Users), variances = means.Clone();
        Vector<double> noise = Vector<double>.Build.Dense(sites.Length);
        var aged = SinrModel as AgedSinr;
        Matrix<double>? fresh = aged is null ? null : means.Clone();
        for (int i = 0; i < sites.Length; i++)
        {
            (int s, int row) = sites[i];
            double quantisation = shape.Sites[s].IsEdge ? impairment.NoiseRatio : 0;
            noise[i] = (1 + quantisation) * shares[s] * moments[s].Power(row) / shape.UserPowerW;
            for (int j = 0; j < shape.Users; j++)
            {
                double mean = means[i, j] = moments[s].Mean(row, j, shares[s]), variance = moments[s].Variance(row, j, shares[s]);
                variances[i, j] = variance + quantisation * (variance + mean * mean);
                fresh?[i, j] = (1 + quantisation) * moments[s].Fresh(row, j, shares[s]);
            }
        }

        Vector<double> eta = Vector<double>.Build.DenseOfArray(_power.Start.ToArray());
        Vector<double> floor = noise;
        if (aged is not null)
        {
            // The fresh part of a channel has no mean, so it acts like noise. Only the share r̄ of each power meets the old part.
            Vector<double> kept = Vector<double>.Build.DenseOfArray(aged.Ages.MeanKept.Scalars[..shape.Users].ToArray());
            floor += fresh! * eta.PointwiseMultiply((1 - kept).PointwiseMaximum(0));
            eta = eta.PointwiseMultiply(kept);
        }

        int[] partners = [.. Enumerable.Range(0, shape.Users).Where(j => j != k && drop.Pilots[j] == drop.Pilots[k])];
        Vector<double> weights = outcome.Scheme.Definition.WeighsSitesEqually
            ? Vector<double>.Build.Dense(sites.Length, 1)
            : BestWeights(variances * eta + floor, means, eta, k, partners);
        Vector<double> squared = weights.PointwiseMultiply(weights), gains = weights * means, interference = squared * variances;
        Vector<double>? freshPowers = fresh is null ? null : squared * fresh;
        for (int j = 0; j < shape.Users; j++)
        {
            SinrModel.Disturbance[j, k] = interference[j] + (j == k ? 0 : gains[j] * gains[j]);
            aged?.Fresh[j, k] = freshPowers![j];
        }

        for (int i = 0; i < sites.Length; i++)
        {
            outcome.Weights[sites[i].Site, k] = weights[i];
        }

        SinrModel.Signal.At(0, k) = gains[k] * gains[k];
        SinrModel.Noise.At(0, k) = squared * noise;
        return gains[k];
    }

    /// <summary>(D + U Uᵀ)⁻¹ m by Woodbury's identity. U has the column √η_j E g_kj for each other user j on the pilot.</summary>
    private static Vector<double> BestWeights(Vector<double> diagonal, Matrix<double> means, Vector<double> eta, int k, int[] partners)
    {
        Vector<double> weights = means.Column(k).PointwiseDivide(diagonal);
        if (partners.Length == 0)
        {
            return weights;
        }

        Matrix<double> others = Matrix<double>.Build.DenseOfColumnVectors(partners.Select(j => Math.Sqrt(eta[j]) * means.Column(j)));
        Matrix<double> scaled = others.MapIndexed((i, _, mean) => mean / diagonal[i]);
        Matrix<double> core = Matrix<double>.Build.Dense(
            partners.Length, partners.Length, (a, b) => others.Column(a) * scaled.Column(b) + (a == b ? 1 : 0));
        return weights - scaled * core.LU().Solve(weights * others);
    }
}
