using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Carries every packet of some frames over full-duplex, first-in first-out links, in virtual time.</summary>
/// <remarks>
/// The wiring is a tree and nothing flows back, so a link's departures depend only on its own arrivals. Taking the links in order therefore
/// gives exactly what an event queue would, without one.
/// </remarks>
internal sealed class PacketNetwork(FronthaulSettings settings, FrameClock clock, Wiring wiring, Deliveries deliveries)
{
    private readonly PacketFormat _format = new(settings);
    private readonly PacketQueue[] _queues = new PacketQueue[wiring.Parents.Length];
    private readonly int[] _nextHop = new int[wiring.Parents.Length];

    /// <summary>Packets times the links that they entered, since this was made.</summary>
    public long Hops { get; private set; }

    /// <summary>Is told of every hop of the measured frames.</summary>
    public Action<Hop>? Observer { get; set; }

    public void Carry(Drop drop, Traffic[] traffic, FramePlan frames)
    {
        deliveries.Clear();
        Array.Clear(_queues);
        int[] outwards = wiring.Outwards;
        for (int i = outwards.Length - 1; i >= 0; i--)
        {
            int site = outwards[i];
            Offer(site, traffic[site], [Arrival.Pilots, Arrival.UplinkData], frames);
            Transmit(drop, site, Link.Uplink, ref _queues[site], deliveries.DeadlineUs);
            if (wiring.Parents[site] == Wiring.Hub)
            {
                DeliverAll(site);
            }
            else
            {
                _queues[wiring.Parents[site]].Absorb(ref _queues[site]);
            }
        }

        // The cBS has all samples from the start, so each of its links is offered the packets of everything behind it.
        for (int i = outwards.Length - 1; i >= 0; i--)
        {
            int site = outwards[i];
            Offer(site, traffic[site], [Arrival.DownlinkData], frames);
            if (wiring.Parents[site] != Wiring.Hub)
            {
                _queues[wiring.Parents[site]].Absorb(ref _queues[site]);
            }
        }

        for (int i = 0; i < outwards.Length; i++)
        {
            int site = outwards[i];
            Transmit(drop, site, Link.Downlink, ref _queues[site], deliveries.DeadlineUs);
            Forward(site, outwards.AsSpan(i + 1));
        }
    }

    /// <summary>Cuts a site's samples into packets. They appear evenly over their phase, one block after the other.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Offer(int site, Traffic traffic, ReadOnlySpan<Arrival> kinds, FramePlan frames)
    {
        long packets = 0;
        foreach (Arrival kind in kinds)
        {
            packets += _format.Cut((long)traffic[kind] * clock.Blocks).Packets;
        }

        PacketQueue own = new(checked((int)packets * (frames.WarmUp + frames.Measured)));
        for (int frame = -frames.WarmUp; frame < frames.Measured; frame++)
        {
            // The frames of the warm-up share their slots, of which there could otherwise be more than an int counts.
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

        _queues[site].Absorb(ref own);
    }

    /// <summary>Sends a queue over a link, and leaves in it the packets that reach the other end.</summary>
    /// <param name="limitUs">The age at which a packet counts as late there.</param>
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
            // The buffer holds the packet that is being sent too, but an idle link takes any packet.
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
                deliveries.Lose(packet);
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

    /// <summary>An eAP keeps its own packets, and hands each other one to the link that leads to its site.</summary>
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
