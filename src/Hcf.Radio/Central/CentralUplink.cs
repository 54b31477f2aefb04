using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One central uplink scheme over an epoch: SE_k = pre-log · mean of log₂(1 + γ_k) over the blocks.</summary>
internal sealed class CentralUplink(NetworkShape shape, Outcome outcome)
{
    private readonly UplinkPower _power = outcome.Scheme.NewUplinkPower(shape);
    private int _blocks;

    public bool TakesBestSinr => outcome.Scheme.HasBestSinr;

    public void Begin(Drop drop)
    {
        _blocks = 0;
        outcome.Gap = 0;
        Array.Clear(outcome.Se);
        Array.Clear(outcome.UserEta);
        _power.Begin(drop);
        (_power.Rule as EpochRule)?.Begin();
    }

    public void Add(IUplink block, double gap)
    {
        if (_power.Rule is EpochRule rule)
        {
            rule.Add(block.Link);
            return;
        }

        outcome.Gap = Math.Max(outcome.Gap, _power.Allocate(block, gap));
        Count(_power.Eta);
    }

    /// <summary>Takes one block's lane of <see cref="CentralVectors.Sinr"/>, if that tells every user's.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool TryAdd(LaneSpan sinr, int index)
    {
        Span<double> own = _power.Sinr;
        for (int k = 0; k < own.Length; k++)
        {
            own[k] = sinr.At(k, index);
        }

        bool tells = !own.Contains(0);
        if (tells)
        {
            Count(_power.Start);
        }

        return tells;
    }

    public void Finish(double gap)
    {
        if (_power.Rule is EpochRule rule)
        {
            outcome.Gap = rule.Finish(outcome.UserEta, outcome.Se, gap);
            _blocks = 1;
        }

        for (int k = 0; k < shape.Users; k++)
        {
            outcome.Se[k] *= shape.UplinkPrelog / _blocks;
            outcome.UserEta[k] /= _blocks;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Count(ReadOnlySpan<double> eta)
    {
        _blocks++;
        for (int k = 0; k < eta.Length; k++)
        {
            outcome.Se[k] += Shannon.Capacity(_power.Sinr[k]);
            outcome.UserEta[k] += eta[k];
        }
    }
}
