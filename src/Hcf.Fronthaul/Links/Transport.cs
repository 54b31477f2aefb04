using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The links under one kind of processing: from the sizes of an epoch's messages to its load, and to what arrives.</summary>
internal sealed class Transport
{
    private readonly Experiment _experiment;
    private readonly Processing _processing;
    private readonly FrameClock _clock;
    private readonly PacketFormat _format;
    private readonly long[] _upBytes, _downBytes, _packets;
    private readonly double[] _pathUs;

    public Transport(Experiment experiment, NetworkShape shape, Processing processing)
    {
        FronthaulSettings settings = experiment.Fronthaul;
        int sites = shape.Sites.Length;
        (_experiment, _processing, _clock, _format) = (experiment, processing, new(experiment.Scenario), new(settings));
        (Traffic, _upBytes, _downBytes, _packets, _pathUs) =
            (new Traffic[sites], new long[sites], new long[sites], new long[sites], new double[sites]);
        (Wiring, Impairment) = (new(shape, settings), new(sites, Quantiser.For(settings).Distortion));
        Deliveries = new(Impairment, settings.LinksAreIdeal ? double.PositiveInfinity : settings.DeadlineUs);
        Network = new(settings, _clock, Wiring, Deliveries);
    }

    /// <summary>To be filled from each eAP's messages before <see cref="Carry"/>.</summary>
    public Traffic[] Traffic { get; }

    public Wiring Wiring { get; }

    public Impairment Impairment { get; }

    public Deliveries Deliveries { get; }

    public PacketNetwork Network { get; }

    /// <summary>What one direction of a link can send in a frame.</summary>
    private double? BytesPerFrame => _experiment.Fronthaul.LinkGbps * _clock.FrameUs * 1e3 / 8;

    [MethodImpl(Lanes.Kernel)]
    public FronthaulLoad Carry(Drop drop)
    {
        FronthaulSettings settings = _experiment.Fronthaul;
        Wiring.Connect(drop.SitePlaces);
        (long scalars, long packets, long wireBytes) = Count();
        double bytesPerFrame = BytesPerFrame ?? double.PositiveInfinity, busiest = 0, framesToFill = 0;
        foreach (int link in Wiring.Outwards)
        {
            foreach (long offered in (ReadOnlySpan<long>)[_upBytes[link], _downBytes[link]])
            {
                busiest = Math.Max(busiest, offered);
                framesToFill =
                    offered > bytesPerFrame ? Math.Max(framesToFill, 1e3 * settings.BufferKb / (offered - bytesPerFrame)) : framesToFill;
            }
        }

        // Ideal links deliver everything after the fibre's delay, so only a trace needs their packets.
        bool simulated = !settings.LinksAreIdeal || Network.Observer is not null;
        if (simulated)
        {
            FramePlan frames = FramePlan.For(packets, framesToFill, settings.Loss > 0);
            Impairment.Record(checked(frames.Measured * _clock.Blocks), _experiment.Blocks, drop.Stream(Purpose.BlockSlot, 0).Uniform());
            Network.Carry(drop, Traffic, frames);
        }

        if (Deliveries.LateShare + Deliveries.LostShare == 0)
        {
            Impairment.DeliverEverything();
        }

        Prices prices = _experiment.Prices;
        return new()
        {
            Processing = _processing,
            Links = Wiring.Outwards.Length,
            ScalarsPerBlock = scalars,
            PayloadGbps = _clock.Gbps(scalars * _format.BitsPerSample),
            WireGbps = _clock.Gbps(8.0 * wireBytes / _clock.Blocks),
            FibreKm = Wiring.FibreKm,
            PeakUtilisation = busiest / bytesPerFrame,
            LatencyP99Us = simulated ? Deliveries.LatencyP99Us : FibreDelayP99Us(packets),
            LateShare = Deliveries.LateShare,
            LostShare = Deliveries.LostShare,
            Cost = prices.Site * drop.Shape.Sites.Length + prices.Antenna * drop.Shape.Antennas + prices.FibreKm * Wiring.FibreKm,
        };
    }

    /// <summary>Each link of the epoch that was last carried, after its parent.</summary>
    public LinkLoad[] LoadOfEach()
    {
        (int Sites, long Up, long Down)[] behind = Array.ConvertAll(Traffic, own => (1, (long)own.Pilots + own.Uplink, (long)own.Downlink));
        foreach (int site in Enumerable.Reverse(Wiring.Outwards).Where(site => Wiring.Parents[site] != Wiring.Hub))
        {
            ref (int Sites, long Up, long Down) parent = ref behind[Wiring.Parents[site]];
            parent = (parent.Sites + behind[site].Sites, parent.Up + behind[site].Up, parent.Down + behind[site].Down);
        }

        return Array.ConvertAll(Wiring.Outwards, site => new LinkLoad(
            site,
            Wiring.Parents[site],
            Wiring.LengthKm(site),
            behind[site].Sites,
            _clock.Gbps(behind[site].Up * _format.BitsPerSample),
            _clock.Gbps(behind[site].Down * _format.BitsPerSample),
            Math.Max(_upBytes[site], _downBytes[site]) / BytesPerFrame));
    }

    /// <summary>Totals the eAPs' own traffic, and finds what each link is offered in a frame with all that it forwards.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (long Scalars, long Packets, long WireBytes) Count()
    {
        long scalars = 0, packets = 0, wireBytes = 0;
        int alike = -1;
        foreach (int site in Wiring.Outwards)
        {
            Traffic traffic = Traffic[site];
            if (alike >= 0 && traffic == Traffic[alike])
            {
                (_packets[site], _upBytes[site], _downBytes[site]) = (_packets[alike], _upBytes[alike], _downBytes[alike]);
            }
            else
            {
                (long Packets, long Bytes) pilots = Cut(traffic.Pilots), up = Cut(traffic.Uplink), down = Cut(traffic.Downlink);
                (_packets[site], _upBytes[site], _downBytes[site]) =
                    (pilots.Packets + up.Packets + down.Packets, pilots.Bytes + up.Bytes, down.Bytes);
            }

            alike = site;
            scalars += (long)traffic.Pilots + traffic.Uplink + traffic.Downlink;
            (packets, wireBytes) = (packets + _packets[site], wireBytes + _upBytes[site] + _downBytes[site]);
        }

        for (int i = Wiring.Outwards.Length - 1; i >= 0; i--)
        {
            int site = Wiring.Outwards[i], parent = Wiring.Parents[site];
            if (parent != Wiring.Hub)
            {
                (_upBytes[parent], _downBytes[parent]) = (_upBytes[parent] + _upBytes[site], _downBytes[parent] + _downBytes[site]);
            }
        }

        return (scalars, packets, wireBytes);
    }

    private (long, long) Cut(int scalarsPerBlock) => _format.Cut((long)scalarsPerBlock * _clock.Blocks);

    /// <summary>Steps down from the farthest site until 1% of the packets are left behind.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double FibreDelayP99Us(long packets)
    {
        foreach (int site in Wiring.Outwards)
        {
            _pathUs[site] = Wiring.DelayUs(site) + (Wiring.Parents[site] == Wiring.Hub ? 0 : _pathUs[Wiring.Parents[site]]);
        }

        double delay = 0;
        for (long left = packets; packets > 0 && left > Deliveries.P99Rank(packets);)
        {
            int farthest = Wiring.Outwards[0];
            foreach (int site in Wiring.Outwards)
            {
                farthest = _pathUs[site] > _pathUs[farthest] ? site : farthest;
            }

            (delay, left, _pathUs[farthest]) = (_pathUs[farthest], left - _packets[farthest], -1);
        }

        return delay;
    }
}
