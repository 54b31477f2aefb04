using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The load, latency and losses of the fronthaul in one epoch.</summary>
/// <remarks>With several cells, a sum of rates, lengths or costs is that of the mean cell. The two counts cover all cells.</remarks>
public sealed record FronthaulLoad
{
    internal FronthaulLoad()
    {
    }

    /// <summary>The kind of processing that causes this load. Each kind is simulated as if it were the only traffic on the links.</summary>
    public Processing Processing { get; internal init; }

    /// <summary>The number of cells.</summary>
    public int Cells { get; internal init; }

    /// <summary>The number of fronthaul links. There is one for each eAP.</summary>
    public int Links { get; internal init; }

    /// <summary>The complex samples of all eAPs in one block, in both directions.</summary>
    public long ScalarsPerBlock { get; internal init; }

    /// <summary>The bit rate of these samples, without packet headers.</summary>
    public double PayloadGbps { get; internal init; }

    /// <summary>The bit rate with all headers. A packet counts once, even if it crosses several links.</summary>
    public double WireGbps { get; internal init; }

    /// <summary>The highest payload rate in one direction of any link.</summary>
    public double BusiestLinkGbps { get; internal init; }

    /// <summary>The payload rate summed over all links and both directions, including forwarded traffic.</summary>
    public double HopGbps { get; internal init; }

    /// <summary>The total length of all links.</summary>
    public double FibreKm { get; internal init; }

    /// <summary>
    /// The highest offered load in one direction of any link over a frame, as a share of the link rate. It is 0 without a link rate.
    /// </summary>
    public double PeakUtilisation { get; internal init; }

    /// <summary>The 99th percentile of the time from a packet's last sample to its arrival, or 0 if no packet arrives.</summary>
    public double LatencyP99Us { get; internal init; }

    /// <summary>The share of the packets that arrive after their deadline.</summary>
    public double LateShare { get; internal init; }

    /// <summary>The share of the packets that a link loses or a full buffer drops.</summary>
    public double LostShare { get; internal init; }

    /// <summary>The cost of the sites, antennas and fibre at their <see cref="Prices"/>.</summary>
    public double Cost { get; internal init; }

    /// <summary>The payload between the cBSs, in both directions. Its exact samples count as 16 bits for each of I and Q.</summary>
    public double BackhaulGbps { get; internal init; }

    /// <summary>The share of the eAPs that failed links cut off. They cause no load, but count in the links, fibre and cost.</summary>
    public double CutOffShare { get; internal init; }

    /// <summary>
    /// The longest latency of the pilots' packets, plus that of the downlink's packets. It adds to the age of a central precoder. It is 0
    /// under local processing, where no pilot crosses a link.
    /// </summary>
    public double RoundTripUs { get; internal init; }

    /// <summary>The share of the packets that are late or that a full buffer drops. It leaves out random loss.</summary>
    internal double CongestedShare { get; init; }
}
