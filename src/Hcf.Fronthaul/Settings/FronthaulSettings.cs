using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>How samples are coded for a link.</summary>
public enum Codec
{
    /// <summary>The scalar quantiser with the minimum mean square error for Gaussian samples. It takes 1 to 16 bits.</summary>
    LloydMax,

    /// <summary>Block floating point with 2 to 16 bits. 12 samples share an exponent byte, as in O-RAN, but the encoding differs.</summary>
    Bfp,

    /// <summary>O-RAN's block floating point with 2 to 16 bits, exact to the byte. It rounds down, which costs one bit.</summary>
    OranBfp,
}

/// <summary>How samples are put into packets.</summary>
public enum Framing
{
    /// <summary>An even flow of samples, block by block. It suits every kind of processing.</summary>
    Even,

    /// <summary>O-RAN's split 7.2x on the NR grid, with packets for each symbol and antenna. It needs central processing.</summary>
    Oran,
}

/// <summary>How a link chooses between the fronthaul and the background traffic.</summary>
public enum Queueing
{
    /// <summary>First in, first out. Both share the buffer.</summary>
    Fifo,

    /// <summary>The fronthaul goes first, but does not interrupt a frame that is being sent.</summary>
    Priority,
}

/// <summary>How the eAPs are wired to the cBS.</summary>
public enum Topology
{
    /// <summary>Each eAP has its own fibre to the cBS.</summary>
    Star,

    /// <summary>The minimum spanning tree. An eAP forwards the packets of its children.</summary>
    Tree,

    /// <summary>Daisy chains, one for each stripe. An eAP forwards the packets of the eAPs that are farther along its chain.</summary>
    Chain,

    /// <summary>Each of the scenario's given sites names its parent. Dropped sites make a star.</summary>
    Given,
}

/// <summary>The links between the cBS and its eAPs. The defaults are ideal links that carry exact samples.</summary>
public sealed record FronthaulSettings
{
    /// <summary>The bytes of the eCPRI and U-plane headers in each packet. The MTU must hold them and at least one sample.</summary>
    internal const int HeaderBytes = 16;

    /// <summary>Bits for each of I and Q, or null for exact samples that are counted as 16 bits.</summary>
    public int? Bits { get; init; }

    /// <summary>The codec that <see cref="Bits"/> applies to.</summary>
    public Codec Codec { get; init; } = Codec.LloydMax;

    /// <summary>The total bits of one link's streams, for each of I and Q. Null gives exact streams, which count as 16 bits each.</summary>
    public int? StreamBits { get; init; }

    /// <summary>The wiring.</summary>
    public Topology Topology
    {
        get => Topologies.All.ToEnum<Topology>(TopologyModel);
        init => TopologyModel = Topologies.All.Of(value);
    }

    /// <summary>The number of chains of <see cref="Topology.Chain"/>.</summary>
    public int Stripes
    {
        get => (int)Parameters[Chains.Stripes];
        init => Parameters = Parameters.With(Chains.Stripes, value);
    }

    /// <summary>The rate of each direction of a link, or null for no limit.</summary>
    public double? LinkGbps { get; init; }

    /// <summary>The maximum size of a packet in bytes, including its headers.</summary>
    public int Mtu { get; init; } = 1500;

    /// <summary>The buffer size for each direction of a link, in units of 1000 bytes.</summary>
    public double BufferKb { get; init; } = 1000;

    /// <summary>The probability that a link loses a packet.</summary>
    public double Loss { get; init; }

    /// <summary>A packet is late when it arrives more than this after its last sample was ready.</summary>
    public double DeadlineUs { get; init; } = 250;

    /// <summary>The fixed part of the age of a central precoder. Each epoch adds the round trip of its packets to it.</summary>
    public double PrecoderDelayUs { get; init; }

    /// <summary>How samples are put into packets.</summary>
    public Framing Framing { get; init; } = Framing.Even;

    /// <summary>The subcarrier spacing of <see cref="Framing.Oran"/>. Null means 15, or 30 for a band of more than 50 MHz.</summary>
    public int? SubcarrierKhz { get; init; }

    /// <summary>The probability that a link is down for a whole epoch. All sites behind it are then left out.</summary>
    public double Unavailability { get; init; }

    /// <summary>The index of an eAP whose link is down in every epoch, or null.</summary>
    public int? Cut { get; init; }

    /// <summary>The share of each direction of a link that other traffic takes. It applies to the links that have a rate.</summary>
    public double Background { get; init; }

    /// <summary>Whether the fronthaul goes before the <see cref="Background"/> traffic.</summary>
    public Queueing Queue { get; init; } = Queueing.Fifo;

    /// <summary>The number of consecutive sites that <see cref="Cut"/> begins. A site with sectors has a link for each.</summary>
    internal int CutCount { get; init; } = 1;

    internal TopologyModel TopologyModel { get; init; } = Topologies.All.Of(Topology.Star);

    /// <summary>The values of the topologies' parameters.</summary>
    internal ParameterValues Parameters { get; init; }

    /// <summary>Whether short Ethernet frames are padded. It is false for a run folder from a release that did not pad them.</summary>
    internal bool PadsFrames { get; init; } = true;

    /// <summary>The share of a link's rate that the background traffic takes from the fronthaul in the long term.</summary>
    internal double QueuedBackground => Queue == Queueing.Fifo ? Background : 0;

    /// <summary>The rate of a site's own link, or null for no limit.</summary>
    internal double? RateOf(in DeployedSite site) => site.LinkGbps ?? LinkGbps;

    internal double UnavailabilityOf(in DeployedSite site) => site.Unavailability ?? Unavailability;
}
