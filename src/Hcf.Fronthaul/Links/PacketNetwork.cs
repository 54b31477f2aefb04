using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Carries every packet of some frames over full-duplex, first-in first-out links, in virtual time.</summary>
/// <remarks>
/// The wiring is a tree and has no feedback, so a link's departures depend only on its own arrivals. Simulating the links one after the
/// other therefore gives exactly the same result as an event queue.
/// </remarks>
internal sealed class PacketNetwork(FronthaulSettings settings, FrameClock clock, Wiring wiring, Deliveries deliveries)
{
    private readonly PacketFormat _format = new(settings);
    private readonly PacketQueue[] _queues = new PacketQueue[wiring.Parents.Length];
    private readonly int[] _nextHop = new int[wiring.Parents.Length];

    /// <summary>The number of times that a packet has entered a link, over the lifetime of this object.</summary>
    public long Hops { get; private set; }

    /// <summary>Called for every hop in the measured frames.</summary>
    public Action<Hop>? Observer { get; set; }

    public void Carry(Drop drop, Traffic[] traffic, FramePlan frames)
    {
        deliveries.Clear();
        Array.Clear(_queues);
        int[] outwards = wiring.Outwards;
        for (int i = outwards.Length - 1; i >= 0; i--)
        {
            int site = outwards[i];
            Enqueue(site, traffic[site], [Arrival.Pilots, Arrival.UplinkData], frames);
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
            Enqueue(site, traffic[site], [Arrival.DownlinkData], frames);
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

    /// <summary>Splits a site's samples into packets. They become ready at a constant rate over their phase, block by block.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Enqueue(int site, Traffic traffic, ReadOnlySpan<Arrival> kinds, FramePlan frames)
    {
        long packets = 0;
        foreach (Arrival kind in kinds)
        {
            packets += _format.Cut((long)traffic[kind] * clock.Blocks).Packets;
        }

        PacketQueue own = new(checked((int)packets * (frames.WarmUp + frames.Measured)));
        for (int frame = -frames.WarmUp; frame < frames.Measured; frame++)
        {
            // All warm-up frames use the same slot numbers. Otherwise the numbers could overflow an int.
            int frameSlot = Math.Max(frame, -1) * clock.Blocks;
            foreach (Arrival kind in kinds)
            {
                (double start, double length) = clock.Phase(kind);
                long perBlock = traffic[kind], total = perBlock * clock.Blocks;
                start += frame * clock.FrameUs;
                for (long first = 0; first < total; first += _format.SamplesPerPacket)
                {
                    long end = Math.Min(first + _format.SamplesPerPacket, total);
                    double ready = start + length * end / total;
                    Packet packet = new()
                    {
                        Time = ready,
                        Ready = ready,
                        FirstSlot = frameSlot + (int)(first / perBlock),
                        LastSlot = frameSlot + (int)((end - 1) / perBlock),
                        WireBytes = _format.WireBytes((int)(end - first)),
                        Site = (short)site,
                        Kind = kind,
                    };
                    deliveries.Send(packet);
                    own.Add(packet);
                }
            }
        }

        _queues[site].MergeWith(ref own);
    }

    /// <summary>Sends a queue over a link. Afterwards, the queue holds the packets that reached the other end.</summary>
    /// <param name="limitUs">The age above which a packet is late at the other end.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Transmit(Drop drop, int link, Link direction, ref PacketQueue queue, double limitUs)
    {
        RandomStream random = drop.Stream(Purpose.PacketLoss, drop.Shape.Sites[link].RandomKey, (int)direction);
        double usPerByte = 8e-3 / (settings.LinkGbps ?? double.PositiveInfinity), bufferUs = 1e3 * settings.BufferKb * usPerByte;
        double delay = wiring.DelayUs(link), loss = settings.Loss, free = double.NegativeInfinity;
        Span<Packet> packets = queue.Packets;
        int kept = 0;
        foreach (ref Packet packet in packets)
        {
            double start = free > packet.Time ? free : packet.Time, end = start + packet.WireBytes * usPerByte;
            // The packet that is being sent also occupies the buffer. An idle link accepts a packet of any size.
            HopResult result = start > packet.Time && end - packet.Time > bufferUs ? HopResult.Overflowed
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
