using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One central method's schemes that need blocks: its uplink, and its downlink unless that has a closed form.</summary>
internal sealed class CentralMethod
{
    private readonly NetworkShape _shape;
    private readonly BlockEstimates _estimates;
    private readonly VectorBank _vectors;
    private readonly UplinkBlock _block;
    private readonly Outcome[] _uplinks;
    private readonly PrecodedDownlink? _downlink;
    private int _blocks;

    public CentralMethod(NetworkShape shape, IGrouping<Method, Outcome> outcomes, BlockEstimates estimates)
    {
        (_shape, _estimates, _vectors, _block) = (shape, estimates, new(shape, outcomes.Key, estimates), new(shape));
        _uplinks = [.. outcomes.Where(outcome => outcome.Scheme.Link == Link.Uplink)];
        Outcome[] downlinks = [.. outcomes.Except(_uplinks)];
        _downlink = downlinks.Length > 0 ? new(shape, downlinks) : null;
    }

    public void Begin(ChannelStatistics statistics, Impairment impairment)
    {
        _blocks = 0;
        _vectors.Prepare(statistics, .._shape.Sites.Length, impairment.NoiseRatio);
        _downlink?.Begin();
        foreach (Outcome outcome in _uplinks)
        {
            outcome.Gap = 0;
            Array.Clear(outcome.Se);
            Array.Clear(outcome.UserEta);
        }
    }

    /// <summary>Takes in the blocks that the estimates now hold.</summary>
    public void Add(ChannelStatistics statistics, Impairment impairment, double gap)
    {
        _blocks += _estimates.Count;
        if (_uplinks.Length > 0)
        {
            _vectors.Compute(impairment, Arrival.Uplink);
            for (int index = 0; index < _estimates.Count; index++)
            {
                _block.Measure(statistics, impairment, _vectors[index], _estimates[index]);
                AddUplink(gap);
            }
        }

        // A precoder is made before anyone knows whether its samples will arrive, so it goes by the pilots alone.
        if (_downlink is not null && (_uplinks.Length == 0 || impairment.HasOutages))
        {
            _vectors.Compute(impairment, Arrival.Pilots);
        }

        for (int index = 0; _downlink is not null && index < _estimates.Count; index++)
        {
            _downlink.Add(statistics, impairment, _estimates.FirstBlock + index, _vectors[index], _estimates[index]);
        }
    }

    public void Finish(Drop drop, double gap)
    {
        _downlink?.Finish(drop, gap);
        foreach (Outcome outcome in _uplinks)
        {
            for (int k = 0; k < _shape.Users; k++)
            {
                outcome.Se[k] *= _shape.UplinkPrelog / _blocks;
                outcome.UserEta[k] /= _blocks;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddUplink(double gap)
    {
        UplinkPower power = _block.Power;
        foreach (Outcome outcome in _uplinks)
        {
            outcome.Gap = Math.Max(outcome.Gap, power.Allocate(outcome.Scheme, gap));
            for (int k = 0; k < _shape.Users; k++)
            {
                outcome.Se[k] += Outcome.Capacity(power.Sinr[k]);
                outcome.UserEta[k] += power.Eta[k];
            }
        }
    }
}
