using System.Runtime.InteropServices;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A packet on its way. Times are virtual microseconds from the start of the first measured frame.</summary>
[StructLayout(LayoutKind.Auto)]
internal struct Packet
{
    /// <summary>When it reaches the next link, or its destination.</summary>
    public double Time;

    /// <summary>When its last sample was ready.</summary>
    public double Ready;

    /// <summary>
    /// The first and last block that it has samples of, counted over the measured frames; negative while the links warm up.
    /// </summary>
    public int FirstSlot, LastSlot;

    public int WireBytes;

    /// <summary>The eAP that it comes from or goes to.</summary>
    public short Site;

    public Arrival Kind;
}

/// <summary>What became of a packet on one link.</summary>
internal enum HopResult
{
    Crossed,

    /// <summary>The link's buffer had no room for it.</summary>
    Overflowed,

    Lost,
}

/// <summary>One packet on one link, for a trace. The packet's time is when it reached the link.</summary>
/// <param name="Link">The site at the link's far end.</param>
/// <param name="IsLate">Whether it leaves this link already past its deadline.</param>
internal readonly record struct Hop(Packet Packet, int Link, double StartUs, double EndUs, double ArrivalUs, HopResult Result, bool IsLate);
