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
    private readonly StreamFormat _streams;
    private readonly FibreDelays _delays;
    private readonly bool _isIdeal;

    /// <summary>[site]: the load of an eAP's own messages, and the load of its link including forwarded traffic.</summary>
    private readonly (OfferedLoad Up, OfferedLoad Down)[] _own, _offered;
    private double _roundTripUs;

    public Transport(Simulation simulation, NetworkShape shape, Processing processing)
        : base(shape, processing == Processing.Streams ? 0 : Quantiser.For(simulation.Fronthaul).Distortion)
    {
        FronthaulSettings settings = simulation.Fronthaul;
        _simulation = simulation;
        _shape = shape;
        _clock = new(simulation.Deployment.AirInterface, settings);
        _isIdeal = simulation.LinksAreIdeal;
        _streams = new(settings, simulation.Deployment);
        _own = new (OfferedLoad, OfferedLoad)[shape.Sites.Length];
        _offered = new (OfferedLoad, OfferedLoad)[shape.Sites.Length];
        Processing = processing;
        Wiring = new(shape, settings.TopologyModel, settings.Parameters);
        Deliveries = new(Impairment, _isIdeal ? double.PositiveInfinity : settings.DeadlineUs);
        Network = new(settings, Wiring, Deliveries);
        _delays = new(Wiring);
        Source = processing == Processing.Streams ? new StreamPackets(_streams, _clock, Wiring, Network)
            : _clock.Grid is { } grid ? new OranPackets(new(grid, settings), shape.Deployment.AirInterface.CoherenceBlock, _clock, Network)
            : new EvenPackets(new(settings), _clock, Network);
    }

    public Processing Processing { get; }

    public Wiring Wiring { get; }

    public Deliveries Deliveries { get; }

    public PacketNetwork Network { get; }

    public PacketSource Source { get; }

    /// <summary>Ideal links deliver every packet after the fibre's delay, so their packets are simulated only for a trace.</summary>
    private bool SendsPackets => !_isIdeal || Network.Observer is not null;

    public override SiteTree Tree() => Wiring.ToTree();

    public override Traffic TrafficOfStreams(int streams) => _streams.TrafficOf(streams);

    /// <remarks>The traffic of streams follows from the wiring, so it is set here.</remarks>
    public override void Send(Drop drop)
    {
        Wiring.Connect(drop);
        if (Source.Merges)
        {
            SetStreamTraffic();
        }

        if (SendsPackets)
        {
            Source.Carry(drop, Traffic, PlanFrames(), _simulation.Blocks);
        }

        _roundTripUs = Processing == Processing.Local ? 0 : _isIdeal ? _delays.RoundTripUs() : Deliveries.RoundTripUs;
        Impairment.DelayUs = _simulation.PrecoderDelayUs + _roundTripUs;
        if (!Deliveries.HasMissed)
        {
            Impairment.DeliverEverything();
        }

        if (Source.Merges)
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
        double utilisation = 0;
        double busiestBits = 0;
        double hopBits = 0;
        foreach (int link in Wiring.Outwards)
        {
            (OfferedLoad up, OfferedLoad down) = _offered[link];
            utilisation = Math.Max(utilisation, UtilisationOf(link) ?? 0);
            busiestBits = Math.Max(busiestBits, Math.Max(up.Bits, down.Bits));
            hopBits = hopBits + up.Bits + down.Bits;
        }

        int cells = _shape.Deployment.Cells.Count;
        return new()
        {
            Processing = Processing,
            Cells = cells,
            Links = Wiring.Built.Length,
            ScalarsPerBlock = scalars,
            PayloadGbps = _clock.Gbps(Source.PayloadBits(scalars, all)) / cells,
            WireGbps = _clock.Gbps(8.0 * all.WireBytes / _clock.Blocks) / cells,
            BusiestLinkGbps = _clock.Gbps(busiestBits),
            HopGbps = _clock.Gbps(hopBits) / cells,
            FibreKm = Wiring.FibreKm / cells,
            PeakUtilisation = utilisation,
            LatencyP99Us = SendsPackets ? Source.LatencyP99Us : _delays.P99Us(_own, all.Packets, waitsForChildren: Source.Merges),
            LateShare = Deliveries.LateShare,
            LostShare = Deliveries.LostShare,
            CongestedShare = Deliveries.CongestedShare,
            Cost = _simulation.Prices.CostOf(_shape.Deployment, Wiring.FibreKm / cells),
            BackhaulGbps = _clock.Gbps(2.0 * PacketFormat.ExactSampleBits * BackhaulScalars) / cells,
            CutOffShare = (Wiring.Built.Length - Wiring.Outwards.Length) / Math.Max(Wiring.Built.Length, 1.0),
            RoundTripUs = _roundTripUs,
        };
    }

    /// <summary>The load of each link in the epoch that was last sent. A link comes after the link of its parent.</summary>
    public LinkLoad[] LoadOfEach()
    {
        int[] subtreeSizes = Wiring.SumBehind(_ => 1);
        return Array.ConvertAll(Wiring.Built, site => new LinkLoad(
            site,
            Wiring.Parents[site],
            Wiring.LengthKm(site),
            subtreeSizes[site],
            _clock.Gbps(_offered[site].Up.Bits),
            _clock.Gbps(_offered[site].Down.Bits),
            UtilisationOf(site))
        {
            Cell = _shape.Sites[site].Cell,
        });
    }

    /// <summary>Null if the link has no rate.</summary>
    private double? BytesPerFrame(int link) => _simulation.Fronthaul.RateOf(_shape.Sites[link]) * _clock.FrameUs * 1e3 / 8;

    private double? UtilisationOf(int link) => Math.Max(_offered[link].Up.WireBytes, _offered[link].Down.WireBytes) / BytesPerFrame(link);

    private void SetStreamTraffic()
    {
        int[] antennas = Wiring.SumBehind(site => _shape.Sites[site].Antennas);
        Array.ForEach(Wiring.Outwards, site => Traffic[site] = _streams.TrafficOf(Math.Min(antennas[site], _shape.Users)));
    }

    private FramePlan PlanFrames()
    {
        FronthaulSettings settings = _simulation.Fronthaul;
        long packets = Total().All.Packets;
        double framesToFill = 0;
        foreach (int link in Wiring.Outwards)
        {
            double capacity = (1 - settings.QueuedBackground) * BytesPerFrame(link) ?? double.PositiveInfinity;
            foreach (long offered in (ReadOnlySpan<long>)[_offered[link].Up.WireBytes, _offered[link].Down.WireBytes])
            {
                framesToFill = offered > capacity ? Math.Max(framesToFill, 1e3 * settings.BufferKb / (offered - capacity)) : framesToFill;
            }
        }

        return FramePlan.For(packets, framesToFill, _simulation.FramesDiffer);
    }

    /// <summary>Sums the eAPs' own traffic, and finds the offered load of each link. Streams are merged, not forwarded.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (long Scalars, OfferedLoad All) Total()
    {
        long scalars = 0;
        OfferedLoad all = default;
        int previous = -1;
        Array.Clear(_offered);
        foreach (int site in Wiring.Outwards)
        {
            Traffic traffic = Traffic[site];
            _offered[site] = _own[site] = previous >= 0 && traffic == Traffic[previous] ? _own[previous] : OfferOf(traffic);
            scalars += traffic.Scalars;
            previous = site;
            all = all + _own[site].Up + _own[site].Down;
        }

        for (int i = Wiring.Outwards.Length - 1; !Source.Merges && i >= 0; i--)
        {
            int site = Wiring.Outwards[i], parent = Wiring.Parents[site];
            if (parent != Wiring.Hub)
            {
                _offered[parent] = (_offered[parent].Up + _offered[site].Up, _offered[parent].Down + _offered[site].Down);
            }
        }

        return (scalars, all);
    }

    private (OfferedLoad Up, OfferedLoad Down) OfferOf(Traffic traffic) =>
        (Source.OfferOf(traffic, Link.Uplink), Source.OfferOf(traffic, Link.Downlink));
}
