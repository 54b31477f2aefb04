using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Carries streams, whose packets cross one link each: a site sends a block on once it has all that it needs for it.</summary>
/// <remarks>
/// An eAP that is d links from the hub, with a longest way of h links behind it, waits for its children until h/(h + d) of the deadline has
/// passed. So every link of the longest way through it has an equal share, and a site that waited in vain is not late for that.
/// </remarks>
internal sealed class StreamPackets(StreamFormat format, FrameClock clock, Wiring wiring, Deliveries deliveries, PacketNetwork network)
{
    private readonly int[] _depths = new int[wiring.Parents.Length], _heights = new int[wiring.Parents.Length];

    /// <summary>For each site, when it can send each block on; infinite if never.</summary>
    private readonly double[][] _times = Array.ConvertAll(wiring.Parents, _ => Array.Empty<double>());

    public void Carry(Drop drop, Traffic[] traffic, FramePlan frames)
    {
        deliveries.Clear();
        Survey();
        double[] ready = ReadyTimes(Arrival.UplinkData, frames), arrivals = new double[ready.Length];
        foreach (int site in wiring.Outwards)
        {
            _times[site] = _times[site].Length == ready.Length ? _times[site] : new double[ready.Length];
            ready.CopyTo(_times[site], 0);
        }

        foreach (int site in Enumerable.Reverse(wiring.Outwards))
        {
            int parent = wiring.Parents[site];
            double share = parent == Wiring.Hub ? 1 : _heights[parent] / (double)(_heights[parent] + _depths[parent]);
            double limit = share * deliveries.DeadlineUs;
            Cross(drop, site, Link.Uplink, traffic[site], frames, (ready, _times[site], limit), arrivals);
            for (int block = 0; parent != Wiring.Hub && block < ready.Length; block++)
            {
                _times[parent][block] = Math.Max(_times[parent][block], Math.Min(arrivals[block], ready[block] + limit));
            }
        }

        ready = ReadyTimes(Arrival.DownlinkData, frames);
        foreach (int site in wiring.Outwards)
        {
            double[] sent = wiring.Parents[site] == Wiring.Hub ? ready : _times[wiring.Parents[site]];
            Cross(drop, site, Link.Downlink, traffic[site], frames, (ready, sent, deliveries.DeadlineUs), _times[site]);
        }
    }

    private void Survey()
    {
        foreach (int site in wiring.Outwards)
        {
            _depths[site] = wiring.Parents[site] == Wiring.Hub ? 1 : _depths[wiring.Parents[site]] + 1;
            _heights[site] = 0;
        }

        foreach (int site in Enumerable.Reverse(wiring.Outwards).Where(site => wiring.Parents[site] != Wiring.Hub))
        {
            _heights[wiring.Parents[site]] = Math.Max(_heights[wiring.Parents[site]], _heights[site] + 1);
        }
    }

    /// <summary>When each block of the frames has its last sample.</summary>
    private double[] ReadyTimes(Arrival kind, FramePlan frames)
    {
        ((double start, double length), int blocks) = (clock.Phase(kind), clock.Blocks);
        double[] times = new double[checked((frames.WarmUp + frames.Measured) * blocks)];
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = (i / blocks - frames.WarmUp) * clock.FrameUs + start + length * (i % blocks + 1) / blocks;
        }

        return times;
    }

    /// <summary>Sends every block over one link, in their order, and notes when each has arrived whole and in time.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Cross(
        Drop drop, int link, Link direction, Traffic traffic, FramePlan frames, (double[] Ready, double[] Sent, double LimitUs) times,
        double[] arrivals)
    {
        ((int packets, int full, int last), int warming) = (format.Cut(traffic, direction), frames.WarmUp * clock.Blocks);
        PacketQueue queue = new(checked(packets * arrivals.Length));
        double latest = double.NegativeInfinity;
        for (int block = 0; block < arrivals.Length; block++)
        {
            latest = double.IsFinite(times.Sent[block]) ? Math.Max(latest, times.Sent[block]) : latest;
            for (int part = 0; part < packets && double.IsFinite(times.Sent[block]); part++)
            {
                Packet packet = new()
                {
                    Time = latest,
                    Ready = times.Ready[block],
                    FirstSlot = block - warming,
                    LastSlot = block - warming,
                    WireBytes = part + 1 < packets ? full : last,
                    Site = (short)link,
                    Kind = direction == Link.Uplink ? Arrival.Uplink : Arrival.DownlinkData,
                };
                deliveries.Send(packet);
                queue.Add(packet);
            }
        }

        network.Transmit(drop, link, direction, ref queue, times.LimitUs);
        Array.Fill(arrivals, double.PositiveInfinity);
        int slot = int.MinValue;
        int arrived = 0;
        foreach (ref Packet packet in queue.Packets)
        {
            (slot, arrived) = (packet.FirstSlot, packet.FirstSlot == slot ? arrived + 1 : 1);
            if (deliveries.Deliver(packet, times.LimitUs) && arrived == packets)
            {
                arrivals[slot + warming] = packet.Time;
            }
        }

        queue.Release();
    }
}
