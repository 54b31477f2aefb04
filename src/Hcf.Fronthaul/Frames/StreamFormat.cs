using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The size of one block's stream message. Each block has its own packets, so that it does not wait for the next block.</summary>
/// <remarks>A message has space for every stream that can get bits, so its size is constant and independent of packet loss.</remarks>
internal readonly struct StreamFormat(FronthaulSettings settings, Deployment deployment)
{
    /// <summary>A stream's channel has 3 more bits for each of I and Q than its samples. Its gains have 32 bits in total.</summary>
    private const int ExtraChannelBits = 3, GainBits = 32;

    private readonly PacketFormat _format = new(settings);
    private readonly AirInterface _air = deployment.AirInterface;
    private readonly int _users = deployment.Users.Count;

    /// <summary>The scalars per block on a link whose sender has formed this many streams. Their channels count as pilots.</summary>
    public Traffic TrafficOf(int formed)
    {
        int streams = Math.Min(formed, settings.StreamBits ?? formed);
        return new(streams * _users, streams * _air.UplinkSymbols, streams * _air.DownlinkSymbols);
    }

    /// <summary>The bits of one block. An exact value counts as 16 bits.</summary>
    public long Bits(Traffic traffic, Link direction)
    {
        long streams = traffic.Pilots / _users, exact = StreamBits.MaxPerStream * streams;
        long shared = Math.Min(settings.StreamBits ?? exact, exact);
        long extra = settings.StreamBits is null ? 0 : streams * (2L * ExtraChannelBits * _users + GainBits);
        return direction == Link.Downlink ? 2 * shared * _air.DownlinkSymbols
            : 2 * shared * (_air.UplinkSymbols + _users) + extra;
    }

    /// <summary>The number of packets of one block, and the bytes on the wire of a full packet and of the last packet.</summary>
    public (int Packets, int FullBytes, int LastBytes) Cut(Traffic traffic, Link direction)
    {
        long bytes = (Bits(traffic, direction) + 7) / 8;
        int most = settings.Mtu - FronthaulSettings.HeaderBytes;
        return (checked((int)((bytes + most - 1) / most)), _format.FrameBytes(most), _format.FrameBytes((int)((bytes - 1) % most) + 1));
    }

    public OfferedLoad OfferOf(Traffic traffic, Link direction, int blocks)
    {
        (int packets, int full, int last) = Cut(traffic, direction);
        return packets == 0 ? default : new(Bits(traffic, direction), (long)packets * blocks, ((packets - 1L) * full + last) * blocks);
    }
}
