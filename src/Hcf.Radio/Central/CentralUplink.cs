using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One central uplink scheme over an epoch: SE_k = pre-log · mean of log₂(1 + γ_k) over the blocks.</summary>
internal sealed class CentralUplink(NetworkShape shape, Outcome outcome)
{
    private readonly UplinkPower _power = outcome.Scheme.NewUplinkPower(shape);
    private int _blocks;

    public bool HasBestSinr => outcome.Scheme.HasBestSinr(shape.UsersMove);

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
            rule.Add(block.SinrModel);
            return;
        }

        outcome.Gap = Math.Max(outcome.Gap, _power.Allocate(block, gap));
        Accumulate(_power.Eta);
    }

    /// <summary>Adds one block's lane of <see cref="CentralVectors.Sinr"/>, unless the SINR of some user is unknown (0).</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool TryAdd(LaneSpan sinr, int index)
    {
        Span<double> own = _power.Sinr;
        for (int k = 0; k < own.Length; k++)
        {
            own[k] = sinr.At(k, index);
        }

        bool isComplete = !own.Contains(0);
        if (isComplete)
        {
            Accumulate(_power.Start);
        }

        return isComplete;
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
    private void Accumulate(ReadOnlySpan<double> eta)
    {
        _blocks++;
        for (int k = 0; k < eta.Length; k++)
        {
            outcome.Se[k] += Shannon.Capacity(_power.Sinr[k]);
            outcome.UserEta[k] += eta[k];
        }
    }
}
