using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The links under one kind of processing: from the sizes of an epoch's messages to its load, and to what arrives.</summary>
internal sealed class Transport : FronthaulLinks
{
    private readonly Simulation _simulation;
    private readonly NetworkShape _shape;
    private readonly FrameClock _clock;
    private readonly PacketFormat _format;
    private readonly StreamFormat _streams;
    private readonly StreamPackets? _merged;
    private readonly FibreDelays _delays;

    /// <summary>[site]: the load of an eAP's own messages, and the load of its link with all that it forwards.</summary>
    private readonly (LinkOffer Up, LinkOffer Down)[] _own, _offered;

    public Transport(Simulation simulation, NetworkShape shape, Processing processing)
        : base(shape, processing == Processing.Streams ? 0 : Quantiser.For(simulation.Fronthaul).Distortion)
    {
        FronthaulSettings settings = simulation.Fronthaul;
        _simulation = simulation;
        _shape = shape;
        _clock = new(simulation.Deployment.Air);
        _format = new(settings);
        _streams = new(settings, simulation.Deployment);
        _own = new (LinkOffer, LinkOffer)[shape.Sites.Length];
        _offered = new (LinkOffer, LinkOffer)[shape.Sites.Length];
        Processing = processing;
        Wiring = new(shape, settings.TopologyModel, settings.Parameters);
        Deliveries = new(Impairment, settings.LinksAreIdeal ? double.PositiveInfinity : settings.DeadlineUs);
        Network = new(settings, _clock, Wiring, Deliveries);
        _delays = new(Wiring);
        _merged = processing == Processing.Streams ? new(_streams, _clock, Wiring, Deliveries, Network) : null;
    }

    public Processing Processing { get; }

    public Wiring Wiring { get; }

    public Deliveries Deliveries { get; }

    public PacketNetwork Network { get; }

    /// <summary>What one direction of a link can send in a frame.</summary>
    private double? BytesPerFrame => _simulation.Fronthaul.LinkGbps * _clock.FrameUs * 1e3 / 8;

    /// <summary>Ideal links deliver everything after the fibre's delay, so only a trace needs their packets.</summary>
    private bool SendsPackets => !_simulation.Fronthaul.LinksAreIdeal || Network.Observer is not null;

    public override SiteTree Tree() => Wiring.ToTree();

    public override Traffic TrafficOfStreams(int streams) => _streams.TrafficOf(streams);

    /// <remarks>The traffic of streams follows from the wiring, so it is set here.</remarks>
    public override void Send(Drop drop)
    {
        Wiring.Connect(drop.SitePlaces);
        if (_merged is not null)
        {
            ExpectStreams();
        }

        if (SendsPackets)
        {
            FramePlan frames = PlanFrames();
            Impairment.Record(checked(frames.Measured * _clock.Blocks), _simulation.Blocks, drop.Stream(Purpose.BlockSlot, 0).Uniform());
            if (_merged is null)
            {
                Network.Carry(drop, Traffic, frames);
            }
            else
            {
                _merged.Carry(drop, Traffic, frames);
            }
        }

        if (Deliveries.LateShare + Deliveries.LostShare == 0)
        {
            Impairment.DeliverEverything();
        }

        if (_merged is not null)
        {
            foreach (int site in Wiring.Outwards.Where(site => Wiring.Parents[site] != Wiring.Hub))
            {
                Impairment.Follow(site, Wiring.Parents[site]);
            }
        }
    }

    /// <summary>The load of the epoch that was last sent.</summary>
    [MethodImpl(Lanes.Kernel)]
    public FronthaulLoad Count()
    {
        (long scalars, LinkOffer all) = Total();
        double busiestBytes = 0;
        double busiestBits = 0;
        double hopBits = 0;
        foreach (int link in Wiring.Outwards)
        {
            (LinkOffer up, LinkOffer down) = _offered[link];
            busiestBytes = Math.Max(busiestBytes, Math.Max(up.WireBytes, down.WireBytes));
            busiestBits = Math.Max(busiestBits, Math.Max(up.Bits, down.Bits));
            hopBits = hopBits + up.Bits + down.Bits;
        }

        return new()
        {
            Processing = Processing,
            Links = Wiring.Outwards.Length,
            ScalarsPerBlock = scalars,
            PayloadGbps = _clock.Gbps(_merged is null ? scalars * _format.BitsPerSample : all.Bits),
            WireGbps = _clock.Gbps(8.0 * all.WireBytes / _clock.Blocks),
            BusiestLinkGbps = _clock.Gbps(busiestBits),
            HopGbps = _clock.Gbps(hopBits),
            FibreKm = Wiring.FibreKm,
            PeakUtilisation = busiestBytes / (BytesPerFrame ?? double.PositiveInfinity),
            LatencyP99Us = SendsPackets ? Deliveries.LatencyP99Us : _delays.P99Us(_own, all.Packets, waitsForChildren: _merged is not null),
            LateShare = Deliveries.LateShare,
            LostShare = Deliveries.LostShare,
            Cost = _simulation.Prices.CostOf(_shape.Sites.Length, _shape.Antennas, Wiring.FibreKm),
        };
    }

    /// <summary>Each link of the epoch that was last carried, after its parent.</summary>
    public LinkLoad[] LoadOfEach()
    {
        int[] behind = Wiring.SumBehind(_ => 1);
        return Array.ConvertAll(Wiring.Outwards, site => new LinkLoad(
            site,
            Wiring.Parents[site],
            Wiring.LengthKm(site),
            behind[site],
            _clock.Gbps(_offered[site].Up.Bits),
            _clock.Gbps(_offered[site].Down.Bits),
            Math.Max(_offered[site].Up.WireBytes, _offered[site].Down.WireBytes) / BytesPerFrame));
    }

    private void ExpectStreams()
    {
        int[] antennas = Wiring.SumBehind(site => _shape.Sites[site].Antennas);
        Array.ForEach(Wiring.Outwards, site => Traffic[site] = _streams.TrafficOf(Math.Min(antennas[site], _shape.Users)));
    }

    private FramePlan PlanFrames()
    {
        long packets = Total().All.Packets;
        double room = BytesPerFrame ?? double.PositiveInfinity;
        double framesToFill = 0;
        foreach (long offered in Wiring.Outwards.SelectMany(link => (long[])[_offered[link].Up.WireBytes, _offered[link].Down.WireBytes]))
        {
            framesToFill = offered > room ? Math.Max(framesToFill, 1e3 * _simulation.Fronthaul.BufferKb / (offered - room)) : framesToFill;
        }

        return FramePlan.For(packets, framesToFill, _simulation.Fronthaul.Loss > 0);
    }

    /// <summary>Totals the eAPs' own traffic, and finds what each link is offered. Streams are merged, and so not forwarded.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (long Scalars, LinkOffer All) Total()
    {
        long scalars = 0;
        LinkOffer all = default;
        int alike = -1;
        foreach (int site in Wiring.Outwards)
        {
            Traffic traffic = Traffic[site];
            _offered[site] = _own[site] = alike >= 0 && traffic == Traffic[alike] ? _own[alike] : OfferOf(traffic);
            scalars += (long)traffic.Pilots + traffic.Uplink + traffic.Downlink;
            alike = site;
            all = all + _own[site].Up + _own[site].Down;
        }

        for (int i = Wiring.Outwards.Length - 1; _merged is null && i >= 0; i--)
        {
            int site = Wiring.Outwards[i], parent = Wiring.Parents[site];
            if (parent != Wiring.Hub)
            {
                _offered[parent] = (_offered[parent].Up + _offered[site].Up, _offered[parent].Down + _offered[site].Down);
            }
        }

        return (scalars, all);
    }

    private (LinkOffer Up, LinkOffer Down) OfferOf(Traffic traffic) => _merged is null
        ? (OfferOf(traffic.Pilots) + OfferOf(traffic.Uplink), OfferOf(traffic.Downlink))
        : (_streams.OfferOf(traffic, Link.Uplink, _clock.Blocks), _streams.OfferOf(traffic, Link.Downlink, _clock.Blocks));

    private LinkOffer OfferOf(int scalarsPerBlock)
    {
        (long packets, long bytes) = _format.Cut((long)scalarsPerBlock * _clock.Blocks);
        return new(scalarsPerBlock * _format.BitsPerSample, packets, bytes);
    }
}
