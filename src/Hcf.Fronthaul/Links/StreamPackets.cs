using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Simulates the packets of streams. Each crosses only one link, because a site merges its inputs before it sends.</summary>
/// <remarks>
/// Let an eAP be d links from the hub, and h links from its farthest descendant. It waits for its children until h/(h + d) of the deadline
/// has passed. Every link on the longest path thus has an equal share, and a missing child does not make the eAP late.
/// </remarks>
internal sealed class StreamPackets(StreamFormat format, FrameClock clock, Wiring wiring, PacketNetwork network)
    : PacketSource(clock, network)
{
    private readonly int[] _depths = new int[wiring.Parents.Length], _heights = new int[wiring.Parents.Length];

    /// <summary>[site][block]: the time in µs at which the site can send the block on. It is infinite if the site never can.</summary>
    private readonly double[][] _times = Array.ConvertAll(wiring.Parents, _ => Array.Empty<double>());

    public override bool Merges => true;

    public override OfferedLoad OfferOf(Traffic traffic, Link direction) => format.OfferOf(traffic, direction, Clock.Blocks);

    public override void Carry(Drop drop, Traffic[] traffic, FramePlan frames, int blocks)
    {
        RecordBlocks(drop, frames, blocks);
        MeasureTree();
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
            double limit = share * Deliveries.DeadlineUs;
            SendBlocks(drop, site, Link.Uplink, traffic[site], frames, (ready, _times[site], limit), arrivals);
            for (int block = 0; parent != Wiring.Hub && block < ready.Length; block++)
            {
                _times[parent][block] = Math.Max(_times[parent][block], Math.Min(arrivals[block], ready[block] + limit));
            }
        }

        ready = ReadyTimes(Arrival.DownlinkData, frames);
        foreach (int site in wiring.Outwards)
        {
            double[] sent = wiring.Parents[site] == Wiring.Hub ? ready : _times[wiring.Parents[site]];
            SendBlocks(drop, site, Link.Downlink, traffic[site], frames, (ready, sent, Deliveries.DeadlineUs), _times[site]);
        }
    }

    private void MeasureTree()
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

    /// <summary>[block]: the time in µs at which the block's last sample is ready, over all simulated frames.</summary>
    private double[] ReadyTimes(Arrival kind, FramePlan frames)
    {
        (double start, double length) = Clock.Phase(kind);
        int blocks = Clock.Blocks;
        double[] times = new double[checked((frames.WarmUp + frames.Measured) * blocks)];
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = (i / blocks - frames.WarmUp) * Clock.FrameUs + start + length * (i % blocks + 1) / blocks;
        }

        return times;
    }

    /// <summary>Sends all blocks in order over one link. Records the arrival time of each block whose packets all arrive in time.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SendBlocks(
        Drop drop, int link, Link direction, Traffic traffic, FramePlan frames, (double[] Ready, double[] Sent, double LimitUs) times,
        double[] arrivals)
    {
        (int packets, int full, int last) = format.Cut(traffic, direction);
        int warmUpBlocks = frames.WarmUp * Clock.Blocks;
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
                    FirstSlot = block - warmUpBlocks,
                    LastSlot = block - warmUpBlocks,
                    WireBytes = part + 1 < packets ? full : last,
                    Site = (short)link,
                    Kind = direction == Link.Uplink ? Arrival.Uplink : Arrival.DownlinkData,
                };
                Deliveries.Send(packet);
                queue.Add(packet);
            }
        }

        Network.Transmit(drop, link, direction, ref queue, times.LimitUs);
        Array.Fill(arrivals, double.PositiveInfinity);
        int slot = int.MinValue;
        int arrived = 0;
        foreach (ref Packet packet in queue.Packets)
        {
            (slot, arrived) = (packet.FirstSlot, packet.FirstSlot == slot ? arrived + 1 : 1);
            if (Deliveries.Deliver(packet, times.LimitUs) && arrived == packets)
            {
                arrivals[slot + warmUpBlocks] = packet.Time;
            }
        }

        queue.Release();
    }
}
