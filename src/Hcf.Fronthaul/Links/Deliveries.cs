using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>
/// Counts the packets of the measured frames. The slots of a lost or late packet are marked as missing in the impairment.
/// </summary>
internal sealed class Deliveries(Impairment impairment, double deadlineUs)
{
    private readonly List<double> _latencies = [];
    private long _late, _lost, _overflowed;
    private double _pilotsUs, _downlinkUs;

    public double DeadlineUs => deadlineUs;

    public long BytesSent { get; private set; }

    /// <summary>The bytes that arrived, in time or late.</summary>
    public long BytesDelivered { get; private set; }

    public long BytesLost { get; private set; }

    public bool HasMissed => _late + _lost > 0;

    /// <summary>The latencies in the order of arrival. Finding a percentile reorders them.</summary>
    public Span<double> Latencies => CollectionsMarshal.AsSpan(_latencies);

    public double LateShare => _late / Math.Max(_lost + _latencies.Count, 1.0);

    public double LostShare => _lost / Math.Max(_lost + _latencies.Count, 1.0);

    public double CongestedShare => (_late + _overflowed) / Math.Max(_lost + _latencies.Count, 1.0);

    /// <summary>The 99th percentile of the latency of the packets that arrived, or 0 if none arrived.</summary>
    public double LatencyP99Us => _latencies.Count == 0 ? 0 : OrderStatistic.Select(Latencies, (int)P99Rank(_latencies.Count));

    /// <summary>The longest latency of a packet with pilots, plus that of a downlink packet. A late packet counts with its limit.</summary>
    public double RoundTripUs => _pilotsUs + _downlinkUs;

    /// <summary>The index, from 0, of the 99th percentile among this many sorted values.</summary>
    public static long P99Rank(long count) => (99 * count + 99) / 100 - 1;

    /// <summary>Starts a new count, and a record of this many slots for each site.</summary>
    public void Begin(int slots, SlotMap map)
    {
        impairment.Record(slots, map);
        _latencies.Clear();
        _late = 0;
        _lost = 0;
        _overflowed = 0;
        _pilotsUs = 0;
        _downlinkUs = 0;
        BytesSent = 0;
        BytesDelivered = 0;
        BytesLost = 0;
    }

    [MethodImpl(Lanes.Inline)]
    public void Send(in Packet packet) => BytesSent += packet.FirstSlot < 0 ? 0 : packet.WireBytes;

    /// <summary>Records an arrival. Returns whether the packet's latency is within the limit.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool Deliver(in Packet packet, double limitUs)
    {
        double latency = packet.Time - packet.Ready;
        bool isLate = latency > limitUs;
        if (packet.FirstSlot >= 0)
        {
            BytesDelivered += packet.WireBytes;
            _latencies.Add(latency);
            ref double longest = ref packet.Kind == Arrival.DownlinkData ? ref _downlinkUs : ref _pilotsUs;
            if (packet.Kind != Arrival.UplinkData && latency > longest)
            {
                longest = Math.Max(longest, Math.Min(latency, limitUs));
            }


            if (isLate)
            {
                _late++;
                MarkMissing(packet);
            }
        }

        return !isLate;
    }

    public void Lose(in Packet packet, bool hasOverflowed)
    {
        if (packet.FirstSlot >= 0)
        {
            BytesLost += packet.WireBytes;
            _lost++;
            _overflowed += hasOverflowed ? 1 : 0;
            MarkMissing(packet);
        }
    }

    private void MarkMissing(in Packet packet)
    {
        foreach (ref Arrival slot in impairment.SlotsOf(packet.Site)[packet.FirstSlot..(packet.LastSlot + 1)])
        {
            slot &= ~packet.Kind;
        }
    }
}
