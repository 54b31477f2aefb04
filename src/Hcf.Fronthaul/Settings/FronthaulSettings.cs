using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>How samples are coded for a link.</summary>
public enum Codec
{
    /// <summary>The scalar quantiser with the least mean square error for Gaussian samples; 1 to 16 bits.</summary>
    LloydMax,

    /// <summary>Block floating point with O-RAN's sizes, but not its encoding: 12 samples share an exponent byte; 2 to 16 bits.</summary>
    Bfp,
}

/// <summary>How the eAPs are wired to the cBS.</summary>
public enum Topology
{
    /// <summary>Each eAP has its own fibre to the cBS.</summary>
    Star,

    /// <summary>The minimum spanning tree; an eAP forwards its neighbours' packets.</summary>
    Tree,

    /// <summary>Daisy chains, one for each stripe; an eAP forwards the packets of those behind it.</summary>
    Chain,

    /// <summary>Each of the scenario's given sites names its parent. Dropped sites make a star.</summary>
    Given,
}

/// <summary>The links between the cBS and its eAPs. The defaults are ideal links that carry exact samples.</summary>
public sealed record FronthaulSettings
{
    /// <summary>The bytes of eCPRI and U-plane header inside each packet; the MTU must leave room for a sample beside them.</summary>
    internal const int HeaderBytes = 16;

    /// <summary>Bits for each of I and Q, or null for exact samples that are counted as 16 bits.</summary>
    public int? Bits { get; init; }

    /// <summary>The codec that <see cref="Bits"/> applies to.</summary>
    public Codec Codec { get; init; } = Codec.LloydMax;

    /// <summary>The bits that one link's streams share, for each of I and Q; null for exact streams, which count 16 each.</summary>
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

    /// <summary>The most bytes in a packet, headers included.</summary>
    public int Mtu { get; init; } = 1500;

    /// <summary>What may wait for each direction of a link, in units of 1000 bytes.</summary>
    public double BufferKb { get; init; } = 1000;

    /// <summary>The probability that a link loses a packet.</summary>
    public double Loss { get; init; }

    /// <summary>A packet is late when it arrives more than this after its last sample was ready.</summary>
    public double DeadlineUs { get; init; } = 250;

    internal TopologyModel TopologyModel { get; init; } = Topologies.All.Of(Topology.Star);

    /// <summary>The values of the topologies' parameters.</summary>
    internal ParameterValues Parameters { get; init; }

    /// <summary>Whether short frames are padded. They are not in a run folder that was begun before hcf did that.</summary>
    internal bool PadsFrames { get; init; } = true;

    /// <summary>Whether every packet arrives in time, so that none needs to be simulated.</summary>
    internal bool LinksAreIdeal => LinkGbps is null && Loss == 0;
}
