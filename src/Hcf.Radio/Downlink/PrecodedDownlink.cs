using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The downlink of a central method, from means over blocks: ξ_k = |E h_kᴴw_k|² / (Σ_j E|h_kᴴw_j|² − |E h_kᴴw_k|² + 1), where w_j is the
/// method's vector at unit mean power, times the root of user j's power.
/// </summary>
/// <remarks>The estimation error is averaged exactly, as wᴴΘw, so only the estimates are sampled.</remarks>
internal sealed class PrecodedDownlink(NetworkShape shape, Outcome[] outcomes)
{
    private readonly Projections _projections = new(shape);
    private readonly ComplexTable _sent = shape.NewUserVectors();
    private readonly LaneTable _interference = shape.NewUserMatrix(), _sitePower = shape.NewSiteMatrix(), _powers = new(1, shape.Users);
    private readonly LaneTable _sinr = new(1, shape.Users);
    private readonly double[] _meanGain = new double[shape.Users], _norms = new double[shape.Users];
    private readonly double[] _gainSpread = new double[shape.Users];
    private readonly int[] _precodedBlocks = new int[shape.Sites.Length];
    private readonly LinearSinr _link = new(shape.Users);
    private readonly UserRule[] _rules = Array.ConvertAll(outcomes, outcome => outcome.Scheme.Rule.PerUser!(shape.Users));
    private int _blocks;

    public void Begin()
    {
        _blocks = 0;
        _interference.Clear();
        _sitePower.Clear();
        Array.Clear(_meanGain);
        Array.Clear(_gainSpread);
        Array.Clear(_precodedBlocks);
    }

    [MethodImpl(Lanes.Kernel)]
    public void Add(ChannelStatistics statistics, Impairment impairment, int block, ComplexTable vectors, ComplexTable estimates)
    {
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            SiteShape site = shape.Sites[s];
            double kept = !impairment.Arrived(s, block, Arrival.Downlink) ? 0 : site.IsEdge ? Math.Sqrt(1 - impairment.Distortion) : 1;
            _precodedBlocks[s] += impairment.Arrived(s, block, Arrival.Pilots) ? 1 : 0;
            LaneSpan power = _sitePower[s];
            for (int chunk = 0; chunk < shape.Chunks; chunk++)
            {
                ComplexSpan vector = vectors[chunk].Slice(site.Offset, site.Antennas);
                power[chunk] += vector.Energy();
                vector.ScaleInto(kept, _sent[chunk].Slice(site.Offset, site.Antennas));
            }
        }

        _blocks++;
        _projections.Measure(statistics, ..shape.Sites.Length, _sent, estimates, impairment.NoiseRatio);
        for (int j = 0; j < shape.Users; j++)
        {
            // Welford's update, as zero forcing makes the variance a vanishing share of the mean. The mean is real for these arrays.
            double gain = _projections.Real[j, j], step = gain - _meanGain[j], across = _projections.Imaginary[j, j];
            _meanGain[j] += step / _blocks;
            _gainSpread[j] += step * (gain - _meanGain[j]) + across * across;
            _projections.AddInterference(j, _interference[j]);
        }
    }

    public void Finish(Drop drop, double gap)
    {
        NormaliseVectors();
        for (int k = 0; k < shape.Users; k++)
        {
            for (int j = 0; j < shape.Users; j++)
            {
                double disturbance = _interference[j, k] / _blocks + (j == k ? _gainSpread[k] / (_blocks - 1) : 0);
                _link.Disturbance[j, k] = _norms[j] != 0 ? disturbance / _norms[j] : 0;
            }

            (_link.Signal.At(0, k), _link.Noise.At(0, k)) = (_norms[k] != 0 ? _meanGain[k] * _meanGain[k] / _norms[k] : 0, 1);
        }

        _link.Normalise();
        foreach ((Outcome outcome, UserRule rule) in outcomes.Zip(_rules))
        {
            outcome.Gap = rule.Allocate(drop, _link, _sitePower, _powers[0], gap);
            Report(outcome);
        }
    }

    /// <summary>Turns the summed powers into the share of each site's limit that one watt for a user takes while the site sends.</summary>
    private void NormaliseVectors()
    {
        for (int k = 0; k < shape.Users; k++)
        {
            _norms[k] = 0;
            for (int s = 0; s < shape.Sites.Length; s++)
            {
                _norms[k] += _sitePower[s, k] /= Math.Max(_precodedBlocks[s], 1);
            }

            for (int s = 0; _norms[k] != 0 && s < shape.Sites.Length; s++)
            {
                _sitePower[s, k] /= _norms[k] * shape.Sites[s].PowerW;
            }
        }
    }

    private void Report(Outcome outcome)
    {
        _link.Sinr(_powers[0], _sinr[0]);
        for (int k = 0; k < shape.Users; k++)
        {
            double amplitude = _norms[k] != 0 ? Math.Sqrt(_powers[0, k] / _norms[k]) : 0;
            outcome.SetSinr(k, _sinr[0, k], amplitude * _meanGain[k]);
            for (int s = 0; s < shape.Sites.Length; s++)
            {
                outcome.SiteEta[s, k] = _powers[0, k] * _sitePower[s, k];
                outcome.Weights[s, k] = amplitude;
            }
        }
    }
}
