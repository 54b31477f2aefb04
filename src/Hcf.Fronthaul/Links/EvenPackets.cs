using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The packets of <see cref="Framing.Even"/>, under central or local processing.</summary>
internal sealed class EvenPackets(PacketFormat format, FrameClock clock, PacketNetwork network) : PacketSource(clock, network)
{
    public override OfferedLoad OfferOf(Traffic traffic, Link direction) =>
        direction == Link.Uplink ? OfferOf(traffic.Pilots) + OfferOf(traffic.Uplink) : OfferOf(traffic.Downlink);

    /// <remarks>One product has less rounding error than the sum over the eAPs.</remarks>
    public override double PayloadBits(long scalars, OfferedLoad all) => scalars * format.BitsPerSample;

    public override void Carry(Drop drop, Traffic[] traffic, FramePlan frames, int blocks)
    {
        RecordBlocks(drop, frames, blocks);
        Network.Carry(drop, (site, direction) =>
            Split(site, traffic[site], direction == Link.Uplink ? [Arrival.Pilots, Arrival.UplinkData] : [Arrival.DownlinkData], frames));
    }

    private OfferedLoad OfferOf(int scalarsPerBlock)
    {
        (long packets, long bytes) = format.Cut((long)scalarsPerBlock * Clock.Blocks);
        return new(scalarsPerBlock * format.BitsPerSample, packets, bytes);
    }

    /// <summary>Splits a site's samples into packets. They become ready at a constant rate over their phase, block by block.</summary>
    [MethodImpl(Lanes.Kernel)]
    private PacketQueue Split(int site, Traffic traffic, ReadOnlySpan<Arrival> kinds, FramePlan frames)
    {
        long packets = 0;
        foreach (Arrival kind in kinds)
        {
            packets += format.Cut((long)traffic[kind] * Clock.Blocks).Packets;
        }

        PacketQueue own = new(checked((int)packets * (frames.WarmUp + frames.Measured)));
        for (int frame = -frames.WarmUp; frame < frames.Measured; frame++)
        {
            // All warm-up frames use the same slot numbers. Otherwise the numbers could overflow an int.
            int frameSlot = Math.Max(frame, -1) * Clock.Blocks;
            foreach (Arrival kind in kinds)
            {
                (double start, double length) = Clock.Phase(kind);
                long perBlock = traffic[kind], total = perBlock * Clock.Blocks;
                start += frame * Clock.FrameUs;
                for (long first = 0; first < total; first += format.SamplesPerPacket)
                {
                    long end = Math.Min(first + format.SamplesPerPacket, total);
                    double ready = start + length * end / total;
                    Packet packet = new()
                    {
                        Time = ready,
                        Ready = ready,
                        FirstSlot = frameSlot + (int)(first / perBlock),
                        LastSlot = frameSlot + (int)((end - 1) / perBlock),
                        WireBytes = format.WireBytes((int)(end - first)),
                        Site = (short)site,
                        Kind = kind,
                    };
                    Deliveries.Send(packet);
                    own.Add(packet);
                }
            }
        }

        return own;
    }
}
