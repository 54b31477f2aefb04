using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The size of a block's message of streams. Each block has packets of its own, so that none waits for the next.</summary>
/// <remarks>
/// A message has room for every stream that can get bits, so its size is the same in every block and is known before the packets' fate.
/// </remarks>
internal readonly struct StreamFormat(FronthaulSettings settings, Deployment deployment)
{
    /// <summary>A stream's channel has this many bits more than its samples, and its gains have so many in all.</summary>
    private const int FinerChannel = 3, GainBits = 32;

    private readonly PacketFormat _format = new(settings);
    private readonly AirInterface _air = deployment.Air;
    private readonly int _users = deployment.Users.Count;

    /// <summary>The scalars of a link whose sender has made that many streams. Their channels take the place of pilots.</summary>
    public Traffic TrafficOf(int made)
    {
        int streams = Math.Min(made, settings.StreamBits ?? made);
        return new(streams * _users, streams * _air.UplinkSymbols, streams * _air.DownlinkSymbols);
    }

    /// <summary>Of one block. Exact values count as 16 bits.</summary>
    public long Bits(Traffic traffic, Link link)
    {
        long streams = traffic.Pilots / _users, exact = StreamBits.MostOfOne * streams;
        long shared = Math.Min(settings.StreamBits ?? exact, exact);
        long extra = settings.StreamBits is null ? 0 : streams * (2L * FinerChannel * _users + GainBits);
        return link == Link.Downlink ? 2 * shared * _air.DownlinkSymbols
            : 2 * shared * (_air.UplinkSymbols + _users) + extra;
    }

    /// <summary>The packets of one block, and what a full one and the last one take on the wire.</summary>
    public (int Packets, int FullBytes, int LastBytes) Cut(Traffic traffic, Link link)
    {
        long bytes = (Bits(traffic, link) + 7) / 8;
        int room = settings.Mtu - FronthaulSettings.HeaderBytes;
        return (checked((int)((bytes + room - 1) / room)), _format.Framed(room), _format.Framed((int)((bytes - 1) % room) + 1));
    }

    public LinkOffer OfferOf(Traffic traffic, Link link, int blocks)
    {
        (int packets, int full, int last) = Cut(traffic, link);
        return packets == 0 ? default : new(Bits(traffic, link), (long)packets * blocks, ((packets - 1L) * full + last) * blocks);
    }
}
