using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Carries every packet of some frames over full-duplex links, in virtual time.</summary>
/// <remarks>
/// The wiring is a tree and has no feedback, so a link's departures depend only on its own arrivals. Simulating the links one after the
/// other therefore gives exactly the same result as an event queue.
/// </remarks>
internal sealed class PacketNetwork(FronthaulSettings settings, Wiring wiring, Deliveries deliveries)
{
    private readonly PacketQueue[] _queues = new PacketQueue[wiring.Parents.Length];
    private readonly int[] _nextHop = new int[wiring.Parents.Length];

    public Deliveries Deliveries => deliveries;

    /// <summary>The longest time in the last <see cref="Carry"/> from the first arrival at a link to the end of its last packet.</summary>
    public double LongestUseUs { get; private set; }

    /// <summary>The number of times that a packet has entered a link, over the lifetime of this object.</summary>
    public long Hops { get; private set; }

    /// <summary>Called for every hop in the measured frames.</summary>
    public Action<Hop>? Observer { get; set; }

    /// <param name="packetsOf">Gives an eAP's own packets in one direction.</param>
    public void Carry(Drop drop, Func<int, Link, PacketQueue> packetsOf)
    {
        LongestUseUs = 0;
        Array.Clear(_queues);
        int[] outwards = wiring.Outwards;
        for (int i = outwards.Length - 1; i >= 0; i--)
        {
            int site = outwards[i];
            PacketQueue own = packetsOf(site, Link.Uplink);
            _queues[site].MergeWith(ref own);
            Transmit(drop, site, Link.Uplink, ref _queues[site], deliveries.DeadlineUs);
            if (wiring.Parents[site] == Wiring.Hub)
            {
                DeliverAll(site);
            }
            else
            {
                _queues[wiring.Parents[site]].MergeWith(ref _queues[site]);
            }
        }

        // All downlink samples start at the hub, so each link from the hub is offered the packets of its whole subtree.
        for (int i = outwards.Length - 1; i >= 0; i--)
        {
            int site = outwards[i];
            PacketQueue own = packetsOf(site, Link.Downlink);
            _queues[site].MergeWith(ref own);
            if (wiring.Parents[site] != Wiring.Hub)
            {
                _queues[wiring.Parents[site]].MergeWith(ref _queues[site]);
            }
        }

        for (int i = 0; i < outwards.Length; i++)
        {
            int site = outwards[i];
            Transmit(drop, site, Link.Downlink, ref _queues[site], deliveries.DeadlineUs);
            Forward(site, outwards.AsSpan(i + 1));
        }
    }

    /// <summary>Sends a queue over a link. Afterwards, the queue holds the packets that reached the other end.</summary>
    /// <param name="limitUs">The age above which a packet is late at the other end.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Transmit(Drop drop, int link, Link direction, ref PacketQueue queue, double limitUs)
    {
        ref readonly DeployedSite site = ref drop.Shape.Sites[link];
        RandomStream random = drop.Stream(Purpose.PacketLoss, site.RandomKey, (int)direction);
        double usPerByte = 8e-3 / (settings.RateOf(site) ?? double.PositiveInfinity), bufferUs = 1e3 * settings.BufferKb * usPerByte;
        BackgroundTraffic? background = settings.Background * usPerByte > 0
            ? new(settings, usPerByte, drop.Stream(Purpose.Background, site.RandomKey, (int)direction))
            : null;
        double delay = wiring.DelayUs(link), loss = settings.Loss, free = double.NegativeInfinity;
        Span<Packet> packets = queue.Packets;
        double firstArrival = packets.IsEmpty ? 0 : packets[0].Time;
        int kept = 0;
        foreach (ref Packet packet in packets)
        {
            // The buffer holds what the link sends from this time on, including the packet that is being sent.
            double buffered = packet.Time;
            if (background is not null)
            {
                free = background.SendBefore(packet.Time, free);
                buffered = Math.Max(buffered, background.UnbufferedUntil);
            }

            // An empty buffer accepts a packet of any size.
            double start = free > packet.Time ? free : packet.Time, end = start + packet.WireBytes * usPerByte;
            HopResult result = start > buffered && end - buffered > bufferUs ? HopResult.Overflowed
                : loss > 0 && random.Uniform() < loss ? HopResult.Lost : HopResult.Crossed;
            free = result == HopResult.Overflowed ? free : end;
            if (Observer is not null && packet.FirstSlot >= 0)
            {
                Observer(new(packet, link, start, end, end + delay, result, end + delay - packet.Ready > limitUs));
            }

            if (result == HopResult.Crossed)
            {
                packets[kept] = packet;
                packets[kept++].Time = end + delay;
            }
            else
            {
                deliveries.Lose(packet, result == HopResult.Overflowed);
            }
        }

        LongestUseUs = Math.Max(LongestUseUs, free - firstArrival);
        Hops += packets.Length;
        queue.Count = kept;
    }

    [MethodImpl(Lanes.Kernel)]
    private void DeliverAll(int site)
    {
        foreach (ref Packet packet in _queues[site].Packets)
        {
            deliveries.Deliver(packet, deliveries.DeadlineUs);
        }

        _queues[site].Release();
    }

    /// <summary>Delivers an eAP's own packets, and moves each other packet to the link that leads to its destination.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Forward(int site, ReadOnlySpan<int> farther)
    {
        Array.Fill(_nextHop, Wiring.Hub);
        foreach (int other in farther)
        {
            int parent = wiring.Parents[other];
            _nextHop[other] = parent == site ? other : parent == Wiring.Hub ? Wiring.Hub : _nextHop[parent];
            if (parent == site)
            {
                _queues[other] = new(_queues[site].Count);
            }
        }

        foreach (ref Packet packet in _queues[site].Packets)
        {
            if (packet.Site == site)
            {
                deliveries.Deliver(packet, deliveries.DeadlineUs);
            }
            else
            {
                _queues[_nextHop[packet.Site]].Add(packet);
            }
        }

        _queues[site].Release();
    }
}
