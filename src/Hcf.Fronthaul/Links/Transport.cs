using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The fronthaul of one kind of processing. It computes an epoch's load and outages from the sizes of its messages.</summary>
internal sealed class Transport : FronthaulLinks
{
    private readonly Simulation _simulation;
    private readonly NetworkShape _shape;
    private readonly FrameClock _clock;
    private readonly PacketFormat _format;
    private readonly StreamFormat _streams;
    private readonly StreamPackets? _streamPackets;
    private readonly FibreDelays _delays;

    /// <summary>[site]: the load of an eAP's own messages, and the load of its link including forwarded traffic.</summary>
    private readonly (OfferedLoad Up, OfferedLoad Down)[] _own, _offered;

    public Transport(Simulation simulation, NetworkShape shape, Processing processing)
        : base(shape, processing == Processing.Streams ? 0 : Quantiser.For(simulation.Fronthaul).Distortion)
    {
        FronthaulSettings settings = simulation.Fronthaul;
        _simulation = simulation;
        _shape = shape;
        _clock = new(simulation.Deployment.AirInterface);
        _format = new(settings);
        _streams = new(settings, simulation.Deployment);
        _own = new (OfferedLoad, OfferedLoad)[shape.Sites.Length];
        _offered = new (OfferedLoad, OfferedLoad)[shape.Sites.Length];
        Processing = processing;
        Wiring = new(shape, settings.TopologyModel, settings.Parameters);
        Deliveries = new(Impairment, settings.LinksAreIdeal ? double.PositiveInfinity : settings.DeadlineUs);
        Network = new(settings, _clock, Wiring, Deliveries);
        _delays = new(Wiring);
        _streamPackets = processing == Processing.Streams ? new(_streams, _clock, Wiring, Deliveries, Network) : null;
    }

    public Processing Processing { get; }

    public Wiring Wiring { get; }

    public Deliveries Deliveries { get; }

    public PacketNetwork Network { get; }

    private double? BytesPerFrame => _simulation.Fronthaul.LinkGbps * _clock.FrameUs * 1e3 / 8;

    /// <summary>Ideal links deliver every packet after the fibre's delay, so their packets are simulated only for a trace.</summary>
    private bool SendsPackets => !_simulation.Fronthaul.LinksAreIdeal || Network.Observer is not null;

    public override SiteTree Tree() => Wiring.ToTree();

    public override Traffic TrafficOfStreams(int streams) => _streams.TrafficOf(streams);

    /// <remarks>The traffic of streams follows from the wiring, so it is set here.</remarks>
    public override void Send(Drop drop)
    {
        Wiring.Connect(drop.SitePlaces);
        if (_streamPackets is not null)
        {
            SetStreamTraffic();
        }

        if (SendsPackets)
        {
            FramePlan frames = PlanFrames();
            Impairment.Record(checked(frames.Measured * _clock.Blocks), _simulation.Blocks, drop.Stream(Purpose.BlockSlot, 0).Uniform());
            if (_streamPackets is null)
            {
                Network.Carry(drop, Traffic, frames);
            }
            else
            {
                _streamPackets.Carry(drop, Traffic, frames);
            }
        }

        if (Deliveries.LateShare + Deliveries.LostShare == 0)
        {
            Impairment.DeliverEverything();
        }

        if (_streamPackets is not null)
        {
            foreach (int site in Wiring.Outwards.Where(site => Wiring.Parents[site] != Wiring.Hub))
            {
                Impairment.InheritOutages(site, Wiring.Parents[site]);
            }
        }
    }

    /// <summary>The load of the epoch that was last sent.</summary>
    [MethodImpl(Lanes.Kernel)]
    public FronthaulLoad MeasureLoad()
    {
        (long scalars, OfferedLoad all) = Total();
        double busiestBytes = 0;
        double busiestBits = 0;
        double hopBits = 0;
        foreach (int link in Wiring.Outwards)
        {
            (OfferedLoad up, OfferedLoad down) = _offered[link];
            busiestBytes = Math.Max(busiestBytes, Math.Max(up.WireBytes, down.WireBytes));
            busiestBits = Math.Max(busiestBits, Math.Max(up.Bits, down.Bits));
            hopBits = hopBits + up.Bits + down.Bits;
        }

        int cells = _shape.Deployment.Cells.Count;
        return new()
        {
            Processing = Processing,
            Cells = cells,
            Links = Wiring.Outwards.Length,
            ScalarsPerBlock = scalars,
            PayloadGbps = _clock.Gbps(_streamPackets is null ? scalars * _format.BitsPerSample : all.Bits) / cells,
            WireGbps = _clock.Gbps(8.0 * all.WireBytes / _clock.Blocks) / cells,
            BusiestLinkGbps = _clock.Gbps(busiestBits),
            HopGbps = _clock.Gbps(hopBits) / cells,
            FibreKm = Wiring.FibreKm / cells,
            PeakUtilisation = busiestBytes / (BytesPerFrame ?? double.PositiveInfinity),
            LatencyP99Us = SendsPackets ? Deliveries.LatencyP99Us
                : _delays.P99Us(_own, all.Packets, waitsForChildren: _streamPackets is not null),
            LateShare = Deliveries.LateShare,
            LostShare = Deliveries.LostShare,
            CongestedShare = Deliveries.CongestedShare,
            Cost = _simulation.Prices.CostOf(_shape.Deployment, Wiring.FibreKm / cells),
            BackhaulGbps = _clock.Gbps(2.0 * PacketFormat.ExactSampleBits * BackhaulScalars) / cells,
        };
    }

    /// <summary>The load of each link in the epoch that was last sent. A link comes after the link of its parent.</summary>
    public LinkLoad[] LoadOfEach()
    {
        int[] subtreeSizes = Wiring.SumBehind(_ => 1);
        return Array.ConvertAll(Wiring.Outwards, site => new LinkLoad(
            site,
            Wiring.Parents[site],
            Wiring.LengthKm(site),
            subtreeSizes[site],
            _clock.Gbps(_offered[site].Up.Bits),
            _clock.Gbps(_offered[site].Down.Bits),
            Math.Max(_offered[site].Up.WireBytes, _offered[site].Down.WireBytes) / BytesPerFrame)
        {
            Cell = _shape.Sites[site].Cell,
        });
    }

    private void SetStreamTraffic()
    {
        int[] antennas = Wiring.SumBehind(site => _shape.Sites[site].Antennas);
        Array.ForEach(Wiring.Outwards, site => Traffic[site] = _streams.TrafficOf(Math.Min(antennas[site], _shape.Users)));
    }

    private FramePlan PlanFrames()
    {
        long packets = Total().All.Packets;
        double capacity = BytesPerFrame ?? double.PositiveInfinity;
        double framesToFill = 0;
        foreach (long offered in Wiring.Outwards.SelectMany(link => (long[])[_offered[link].Up.WireBytes, _offered[link].Down.WireBytes]))
        {
            framesToFill = offered > capacity
                ? Math.Max(framesToFill, 1e3 * _simulation.Fronthaul.BufferKb / (offered - capacity))
                : framesToFill;
        }

        return FramePlan.For(packets, framesToFill, _simulation.Fronthaul.Loss > 0);
    }

    /// <summary>Sums the eAPs' own traffic, and finds the offered load of each link. Streams are merged, not forwarded.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (long Scalars, OfferedLoad All) Total()
    {
        long scalars = 0;
        OfferedLoad all = default;
        int previous = -1;
        foreach (int site in Wiring.Outwards)
        {
            Traffic traffic = Traffic[site];
            _offered[site] = _own[site] = previous >= 0 && traffic == Traffic[previous] ? _own[previous] : OfferOf(traffic);
            scalars += (long)traffic.Pilots + traffic.Uplink + traffic.Downlink;
            previous = site;
            all = all + _own[site].Up + _own[site].Down;
        }

        for (int i = Wiring.Outwards.Length - 1; _streamPackets is null && i >= 0; i--)
        {
            int site = Wiring.Outwards[i], parent = Wiring.Parents[site];
            if (parent != Wiring.Hub)
            {
                _offered[parent] = (_offered[parent].Up + _offered[site].Up, _offered[parent].Down + _offered[site].Down);
            }
        }

        return (scalars, all);
    }

    private (OfferedLoad Up, OfferedLoad Down) OfferOf(Traffic traffic) => _streamPackets is null
        ? (OfferOf(traffic.Pilots) + OfferOf(traffic.Uplink), OfferOf(traffic.Downlink))
        : (_streams.OfferOf(traffic, Link.Uplink, _clock.Blocks), _streams.OfferOf(traffic, Link.Downlink, _clock.Blocks));

    private OfferedLoad OfferOf(int scalarsPerBlock)
    {
        (long packets, long bytes) = _format.Cut((long)scalarsPerBlock * _clock.Blocks);
        return new(scalarsPerBlock * _format.BitsPerSample, packets, bytes);
    }
}
