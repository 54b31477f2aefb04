using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Computes the schemes of one central method that need blocks: the uplink, and a downlink without a closed form.</summary>
internal sealed class CentralMethod
{
    private readonly BlockEstimates _estimates;
    private readonly CentralVectors _vectors;
    private readonly UplinkBlock _block;
    private readonly CentralUplink[] _uplinks;
    private readonly PrecodedDownlink? _downlink;
    private readonly (bool BestSinr, bool Vectors) _needs;

    /// <param name="projections">Work space that all methods share.</param>
    public CentralMethod(
        NetworkShape shape, IGrouping<Method, Outcome> outcomes, BlockEstimates estimates, Impairment impairment, Projections projections,
        Ageing? downlinkAges)
    {
        _estimates = estimates;
        _vectors = new(shape, outcomes.Key, estimates, impairment);
        _block = new(shape, _vectors, estimates, impairment, projections);
        Outcome[] In(Link direction) => [.. outcomes.Where(outcome => outcome.Scheme.Link == direction)];
        _uplinks = [.. In(Link.Uplink).Select(outcome => new CentralUplink(shape, outcome))];
        _downlink = In(Link.Downlink) is [_, ..] downlinks
            ? new(shape, downlinks, new(shape, impairment, projections), downlinkAges)
            : null;
        _needs = (_uplinks.Any(uplink => uplink.HasBestSinr), _downlink is not null || _uplinks.Any(uplink => !uplink.HasBestSinr));
    }

    public void Begin(ChannelStatistics statistics)
    {
        _vectors.Begin(statistics);
        _block.Begin();
        _downlink?.Sums.Begin();
        foreach (CentralUplink uplink in _uplinks)
        {
            uplink.Begin(statistics.Drop);
        }
    }

    /// <summary>Adds the batch of blocks that the estimates now hold.</summary>
    public void Add(double gap)
    {
        LaneSpan best = _needs.BestSinr ? _vectors.Sinr(withVectors: _needs.Vectors) : default;
        for (int index = 0; index < _estimates.Count; index++)
        {
            bool isMeasured = false;
            foreach (CentralUplink uplink in _uplinks)
            {
                if (uplink.HasBestSinr && uplink.TryAdd(best, index))
                {
                    continue;
                }

                if (!isMeasured)
                {
                    _block.Measure(index);
                    isMeasured = true;
                }

                uplink.Add(_block, gap);
            }
        }

        // A precoder is computed before it is known whether its samples will arrive, so it depends only on the pilots.
        if (_downlink is not null)
        {
            VectorBank precoders = _vectors.From(Arrival.Pilots);
            _downlink.Sums.Add(site => precoders[site], _estimates);
        }
    }

    public void Finish(Drop drop, double gap)
    {
        _downlink?.Evaluate(drop, gap);
        foreach (CentralUplink uplink in _uplinks)
        {
            uplink.Finish(gap);
        }
    }
}
