using System.Runtime.InteropServices;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A packet in transit. Times are virtual microseconds from the start of the first measured frame.</summary>
[StructLayout(LayoutKind.Auto)]
internal struct Packet
{
    /// <summary>The time at which the packet reaches the next link or its destination.</summary>
    public double Time;

    /// <summary>The time at which the packet's last sample was ready.</summary>
    public double Ready;

    /// <summary>The first and last slot with samples in the packet, counted over the measured frames. Negative in the warm-up.</summary>
    public int FirstSlot, LastSlot;

    public int WireBytes;

    /// <summary>The eAP that is the packet's source or destination.</summary>
    public short Site;

    public Arrival Kind;
}

internal enum HopResult
{
    Crossed,

    /// <summary>The link's buffer was full.</summary>
    Overflowed,

    Lost,
}

/// <summary>One packet on one link, for a trace. The packet's time is its arrival at the start of the link.</summary>
/// <param name="Link">The site at the link's far end.</param>
/// <param name="IsLate">Whether the packet is already past its deadline at the end of this link.</param>
internal readonly record struct Hop(Packet Packet, int Link, double StartUs, double EndUs, double ArrivalUs, HopResult Result, bool IsLate);
