using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>What one epoch asks of its fronthaul, and how the links cope.</summary>
public sealed record FronthaulLoad
{
    internal FronthaulLoad()
    {
    }

    /// <summary>The kind of schemes whose messages these are. Each kind has the links to itself.</summary>
    public Processing Processing { get; internal init; }

    /// <summary>One for each eAP.</summary>
    public int Links { get; internal init; }

    /// <summary>The complex samples of all eAPs in one block, in both directions.</summary>
    public long ScalarsPerBlock { get; internal init; }

    /// <summary>The rate of their bits.</summary>
    public double PayloadGbps { get; internal init; }

    /// <summary>The same with every header. A packet counts once, however many links it crosses.</summary>
    public double WireGbps { get; internal init; }

    /// <summary>The payload of the busiest link's busier direction.</summary>
    public double BusiestLinkGbps { get; internal init; }

    /// <summary>The payload of all links in both directions, with what they forward.</summary>
    public double HopGbps { get; internal init; }

    /// <summary>The length of all links.</summary>
    public double FibreKm { get; internal init; }

    /// <summary>
    /// What the busiest direction of any link is offered over a frame, as a share of its rate; 0 when links have no rate.
    /// </summary>
    public double PeakUtilisation { get; internal init; }

    /// <summary>From a packet's last sample to its arrival, for 99% of the packets that arrive; 0 when none does.</summary>
    public double LatencyP99Us { get; internal init; }

    /// <summary>The share of the packets that arrive after their deadline.</summary>
    public double LateShare { get; internal init; }

    /// <summary>The share of the packets that a link loses or a full buffer drops.</summary>
    public double LostShare { get; internal init; }

    /// <summary>Sites, antennas and fibre at their <see cref="Prices"/>.</summary>
    public double Cost { get; internal init; }
}
