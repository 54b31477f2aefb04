using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The downlink of a central method, from means over blocks: ξ_k = |E h_kᴴw_k|² / (Σ_j E|h_kᴴw_j|² − |E h_kᴴw_k|² + 1). The precoder w_j is
/// the method's vector at unit mean power, times the square root of user j's power in watts.
/// </summary>
/// <remarks>The estimation error is averaged exactly, as wᴴΘw, so only the estimates are sampled.</remarks>
/// <param name="ages">The ageing of the channels. It is needed only if users move.</param>
internal sealed class PrecodedDownlink(NetworkShape shape, Outcome[] outcomes, PrecoderSums sums, Ageing? ages = null)
{
    private readonly LaneTable _usage = shape.NewSiteMatrix(), _powers = new(shape.Arena, 1, shape.Users);
    private readonly LaneTable _sinr = new(shape.Arena, 1, shape.Users);
    private readonly double[] _norms = new double[shape.Users];
    private readonly LinearSinr _model =
        shape.UsersMove ? new AgedSinr(shape, ages!, isUplink: false) : new LinearSinr(shape.Arena, shape.Users);
    private readonly UserRule[] _rules = Array.ConvertAll(outcomes, outcome => outcome.Scheme.Rule.PerUser!(shape));

    public PrecoderSums Sums => sums;

    public void Evaluate(Drop drop, double gap)
    {
        NormaliseVectors();
        sums.TrackPhases();
        LaneTable? fresh = (_model as AgedSinr)?.Fresh;
        for (int k = 0; k < shape.Users; k++)
        {
            for (int j = 0; j < shape.Users; j++)
            {
                double disturbance = sums.Interference[j, k] / sums.Blocks + (j == k ? sums.GainDeviations[k] / (sums.Blocks - 1) : 0);
                _model.Disturbance[j, k] = _norms[j] != 0 ? disturbance / _norms[j] : 0;
                fresh?[j, k] = _norms[j] != 0 ? sums.Fresh[j, k] / sums.Blocks / _norms[j] : 0;
            }

            _model.Signal.At(0, k) = _norms[k] != 0 ? sums.MeanGain[k] * sums.MeanGain[k] / _norms[k] : 0;
            _model.Noise.At(0, k) = 1;
        }

        _model.Normalise();
        foreach ((Outcome outcome, UserRule rule) in outcomes.Zip(_rules))
        {
            outcome.Gap = rule.Allocate(drop, _model, _usage, _powers[0], gap);
            Report(outcome);
        }
    }

    /// <summary>Finds E‖v‖², and the share of each site's power limit that one watt for a user takes while the site transmits.</summary>
    private void NormaliseVectors()
    {
        for (int k = 0; k < shape.Users; k++)
        {
            _norms[k] = 0;
            for (int s = 0; s < shape.Sites.Length; s++)
            {
                _norms[k] += _usage[s, k] = sums.SitePower[s, k] / Math.Max(sums.PrecodedBlocks[s], 1);
            }

            for (int s = 0; _norms[k] != 0 && s < shape.Sites.Length; s++)
            {
                _usage[s, k] /= _norms[k] * shape.Sites[s].PowerW;
            }
        }
    }

    private void Report(Outcome outcome)
    {
        _model.EffectiveSinr(_powers[0], _sinr[0]);
        outcome.SetAges(_model);
        outcome.SetPhases(sums.Phases);
        for (int k = 0; k < shape.Users; k++)
        {
            double amplitude = _norms[k] != 0 ? Math.Sqrt(_powers[0, k] / _norms[k]) : 0;
            outcome.SetSinr(k, _sinr[0, k], amplitude * sums.MeanGain[k]);
            for (int s = 0; s < shape.Sites.Length; s++)
            {
                outcome.SiteEta[s, k] = _powers[0, k] * _usage[s, k];
                outcome.Weights[s, k] = amplitude;
            }
        }
    }
}
