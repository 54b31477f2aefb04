using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Fronthaul;

/// <summary>The latency of ideal links, which is only the propagation delay of the fibres.</summary>
internal sealed class FibreDelays(Wiring wiring)
{
    /// <summary>The uplink delay of each site, followed by the downlink delay of each site.</summary>
    private readonly double[] _delaysUs = new double[2 * wiring.Parents.Length];

    /// <summary>Twice the delay between the hub and its farthest eAP.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double RoundTripUs()
    {
        FindPathDelays(_delaysUs);
        double longest = 0;
        foreach (int site in wiring.Outwards)
        {
            longest = Math.Max(longest, _delaysUs[site]);
        }

        return 2 * longest;
    }

    /// <summary>The 99th percentile of the delay. The longest delays are removed until they cover more than 1% of the packets.</summary>
    /// <param name="waitsForChildren">Whether an uplink packet crosses only one link, after the children's packets have arrived.</param>
    [MethodImpl(Lanes.Kernel)]
    public double P99Us((OfferedLoad Up, OfferedLoad Down)[] own, long packets, bool waitsForChildren)
    {
        Array.Fill(_delaysUs, -1);
        Span<double> up = _delaysUs.AsSpan(0, own.Length), down = _delaysUs.AsSpan(own.Length);
        FindPathDelays(down);
        foreach (int site in wiring.Outwards)
        {
            up[site] = waitsForChildren ? wiring.DelayUs(site) : down[site];
        }

        for (int i = wiring.Outwards.Length - 1; waitsForChildren && i >= 0; i--)
        {
            if (wiring.Parents[wiring.Outwards[i]] is not Wiring.Hub and int parent)
            {
                up[parent] = Math.Max(up[parent], up[wiring.Outwards[i]] + wiring.DelayUs(parent));
            }
        }

        double delay = 0;
        for (long left = packets; packets > 0 && left > Deliveries.P99Rank(packets);)
        {
            int longest = 0;
            for (int i = 1; i < _delaysUs.Length; i++)
            {
                longest = _delaysUs[i] > _delaysUs[longest] ? i : longest;
            }

            left -= (longest < own.Length ? own[longest].Up : own[longest - own.Length].Down).Packets;
            delay = _delaysUs[longest];
            _delaysUs[longest] = -1;
        }

        return delay;
    }

    /// <summary>Writes the delay from the hub to each eAP that is connected.</summary>
    [MethodImpl(Lanes.Inline)]
    private void FindPathDelays(Span<double> delaysUs)
    {
        foreach (int site in wiring.Outwards)
        {
            delaysUs[site] = wiring.DelayUs(site) + (wiring.Parents[site] == Wiring.Hub ? 0 : delaysUs[wiring.Parents[site]]);
        }
    }
}
