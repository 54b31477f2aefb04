using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One central method's schemes that need blocks: its uplink, and its downlink unless that has a closed form.</summary>
internal sealed class CentralMethod
{
    private readonly NetworkShape _shape;
    private readonly BlockEstimates _estimates;
    private readonly Impairment _impairment;
    private readonly VectorBank _vectors;
    private readonly UplinkBlock _block;
    private readonly (Outcome Outcome, UplinkPower Power)[] _uplinks;
    private readonly PrecodedDownlink? _downlink;
    private int _blocks;

    public CentralMethod(NetworkShape shape, IGrouping<Method, Outcome> outcomes, BlockEstimates estimates, Impairment impairment)
    {
        (_shape, _estimates, _impairment) = (shape, estimates, impairment);
        (_vectors, _block) = (new(shape, outcomes.Key, estimates), new(shape, outcomes.Key, estimates, impairment));
        ILookup<Link, Outcome> links = outcomes.ToLookup(outcome => outcome.Scheme.Link);
        _uplinks = [.. links[Link.Uplink].Select(outcome => (outcome, new UplinkPower(outcome.Scheme, shape.Users)))];
        _downlink = links.Contains(Link.Downlink) ? new(shape, [.. links[Link.Downlink]]) : null;
    }

    public void Begin(ChannelStatistics statistics)
    {
        _blocks = 0;
        _vectors.Prepare(statistics, .._shape.Sites.Length, _impairment.NoiseRatio);
        _block.Begin(statistics);
        _downlink?.Begin();
        foreach ((Outcome outcome, UplinkPower power) in _uplinks)
        {
            outcome.Gap = 0;
            Array.Clear(outcome.Se);
            Array.Clear(outcome.UserEta);
            power.Begin(statistics.Drop);
            (power.Rule as EpochRule)?.Begin();
        }
    }

    /// <summary>Takes in the blocks that the estimates now hold.</summary>
    public void Add(ChannelStatistics statistics, double gap)
    {
        _blocks += _estimates.Count;
        if (_uplinks.Length > 0)
        {
            _vectors.Compute(_impairment, Arrival.Uplink);
            for (int index = 0; index < _estimates.Count; index++)
            {
                _block.Measure(index, _vectors[index]);
                AddUplink(gap);
            }
        }

        // A precoder is made before anyone knows whether its samples will arrive, so it goes by the pilots alone.
        if (_downlink is not null && (_uplinks.Length == 0 || _impairment.HasOutages))
        {
            _vectors.Compute(_impairment, Arrival.Pilots);
        }

        for (int index = 0; _downlink is not null && index < _estimates.Count; index++)
        {
            _downlink.Add(statistics, _impairment, _estimates.FirstBlock + index, _vectors[index], _estimates[index]);
        }
    }

    public void Finish(Drop drop, double gap)
    {
        _downlink?.Finish(drop, gap);
        foreach ((Outcome outcome, UplinkPower power) in _uplinks)
        {
            int summed = _blocks;
            if (power.Rule is EpochRule rule)
            {
                (outcome.Gap, summed) = (rule.Finish(outcome.UserEta, outcome.Se, gap), 1);
            }

            for (int k = 0; k < _shape.Users; k++)
            {
                outcome.Se[k] *= _shape.UplinkPrelog / summed;
                outcome.UserEta[k] /= summed;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddUplink(double gap)
    {
        foreach ((Outcome outcome, UplinkPower power) in _uplinks)
        {
            if (power.Rule is EpochRule rule)
            {
                rule.Add(_block.Link);
                continue;
            }

            outcome.Gap = Math.Max(outcome.Gap, power.Allocate(_block, gap));
            for (int k = 0; k < _shape.Users; k++)
            {
                outcome.Se[k] += Shannon.Capacity(power.Sinr[k]);
                outcome.UserEta[k] += power.Eta[k];
            }
        }
    }
}
