using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The links under one kind of processing: from the sizes of an epoch's messages to its load, and to what arrives.</summary>
internal sealed class Transport
{
    private readonly Experiment _experiment;
    private readonly NetworkShape _shape;
    private readonly Processing _processing;
    private readonly FrameClock _clock;
    private readonly PacketFormat _format;
    private readonly StreamPackets? _merged;
    private readonly FibreDelays _delays;

    /// <summary>Of each eAP's own messages, and of its link with all that it forwards.</summary>
    private readonly (LinkOffer Up, LinkOffer Down)[] _own, _offered;

    public Transport(Experiment experiment, NetworkShape shape, Processing processing)
    {
        (FronthaulSettings settings, int sites) = (experiment.Fronthaul, shape.Sites.Length);
        (_experiment, _shape, _processing, _clock, _format) = (experiment, shape, processing, new(experiment.Scenario), new(settings));
        (Traffic, _own, _offered) = (new Traffic[sites], new (LinkOffer, LinkOffer)[sites], new (LinkOffer, LinkOffer)[sites]);
        (Wiring, Streams) = (new(shape, settings, experiment.Scenario.GivenSites), new(settings, experiment.Scenario));
        Impairment = new(sites, processing == Processing.Streams ? 0 : Quantiser.For(settings).Distortion);
        Deliveries = new(Impairment, settings.LinksAreIdeal ? double.PositiveInfinity : settings.DeadlineUs);
        (Network, _delays) = (new(settings, _clock, Wiring, Deliveries), new(Wiring));
        _merged = processing == Processing.Streams ? new(Streams, _clock, Wiring, Deliveries, Network) : null;
    }

    /// <summary>To be filled from each eAP's messages before <see cref="Carry"/>. That of streams follows from the wiring.</summary>
    public Traffic[] Traffic { get; }

    public Wiring Wiring { get; }

    public StreamFormat Streams { get; }

    public Impairment Impairment { get; }

    public Deliveries Deliveries { get; }

    public PacketNetwork Network { get; }

    /// <summary>What one direction of a link can send in a frame.</summary>
    private double? BytesPerFrame => _experiment.Fronthaul.LinkGbps * _clock.FrameUs * 1e3 / 8;

    /// <summary>Ideal links deliver everything after the fibre's delay, so only a trace needs their packets.</summary>
    private bool SendsPackets => !_experiment.Fronthaul.LinksAreIdeal || Network.Observer is not null;

    public FronthaulLoad Carry(Drop drop)
    {
        Send(drop);
        return Count(drop);
    }

    /// <summary>Wires the sites, and finds what arrives.</summary>
    public void Send(Drop drop)
    {
        Wiring.Connect(drop.SitePlaces);
        if (_merged is not null)
        {
            ExpectStreams();
        }

        if (SendsPackets)
        {
            FramePlan frames = PlanFrames();
            Impairment.Record(checked(frames.Measured * _clock.Blocks), _experiment.Blocks, drop.Stream(Purpose.BlockSlot, 0).Uniform());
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
    public FronthaulLoad Count(Drop drop)
    {
        (long scalars, LinkOffer all) = Total();
        (double busiestBytes, double busiestBits, double hopBits) = (0, 0, 0);
        foreach (int link in Wiring.Outwards)
        {
            (LinkOffer up, LinkOffer down) = _offered[link];
            busiestBytes = Math.Max(busiestBytes, Math.Max(up.WireBytes, down.WireBytes));
            (busiestBits, hopBits) = (Math.Max(busiestBits, Math.Max(up.Bits, down.Bits)), hopBits + up.Bits + down.Bits);
        }

        return new()
        {
            Processing = _processing,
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
            Cost = _experiment.Prices.CostOf(drop.Shape.Sites.Length, drop.Shape.Antennas, Wiring.FibreKm),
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
        Array.ForEach(Wiring.Outwards, site => Traffic[site] = Streams.TrafficOf(Math.Min(antennas[site], _shape.Users)));
    }

    private FramePlan PlanFrames()
    {
        (long packets, double room, double framesToFill) = (Total().All.Packets, BytesPerFrame ?? double.PositiveInfinity, 0);
        foreach (long offered in Wiring.Outwards.SelectMany(link => (long[])[_offered[link].Up.WireBytes, _offered[link].Down.WireBytes]))
        {
            framesToFill = offered > room ? Math.Max(framesToFill, 1e3 * _experiment.Fronthaul.BufferKb / (offered - room)) : framesToFill;
        }

        return FramePlan.For(packets, framesToFill, _experiment.Fronthaul.Loss > 0);
    }

    /// <summary>Totals the eAPs' own traffic, and finds what each link is offered. Streams are merged, and so not forwarded.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (long Scalars, LinkOffer All) Total()
    {
        (long scalars, LinkOffer all, int alike) = (0, default, -1);
        foreach (int site in Wiring.Outwards)
        {
            Traffic traffic = Traffic[site];
            _offered[site] = _own[site] = alike >= 0 && traffic == Traffic[alike] ? _own[alike] : OfferOf(traffic);
            scalars += (long)traffic.Pilots + traffic.Uplink + traffic.Downlink;
            (alike, all) = (site, all + _own[site].Up + _own[site].Down);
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
        : (Streams.OfferOf(traffic, Link.Uplink, _clock.Blocks), Streams.OfferOf(traffic, Link.Downlink, _clock.Blocks));

    private LinkOffer OfferOf(int scalarsPerBlock)
    {
        (long packets, long bytes) = _format.Cut((long)scalarsPerBlock * _clock.Blocks);
        return new(scalarsPerBlock * _format.BitsPerSample, packets, bytes);
    }
}
