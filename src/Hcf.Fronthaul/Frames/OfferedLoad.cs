namespace Hcf.Fronthaul;

/// <summary>The offered load in one direction of a link: payload bits per block, and packets and wire bytes per frame.</summary>
internal readonly record struct OfferedLoad(double Bits, long Packets, long WireBytes)
{
    public static OfferedLoad operator +(OfferedLoad a, OfferedLoad b) =>
        new(a.Bits + b.Bits, a.Packets + b.Packets, a.WireBytes + b.WireBytes);
}
