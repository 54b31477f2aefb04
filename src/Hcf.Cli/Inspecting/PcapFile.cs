namespace Hcf.Cli.Inspecting;

/// <summary>Ethernet frames in the classic pcap format, with times in nanoseconds.</summary>
internal static class PcapFile
{
    private const uint NanosecondMagic = 0xA1B23C4D;
    private const ushort MajorVersion = 2, MinorVersion = 4;
    private const int LongestFrame = 262_144, Ethernet = 1;

    public static void Write(Stream file, IEnumerable<(double TimeUs, byte[] Bytes)> frames, CancellationToken cancel)
    {
        using BinaryWriter pcap = new(new BufferedStream(file, 1 << 16));
        pcap.Write(NanosecondMagic);
        pcap.Write(MajorVersion);
        pcap.Write(MinorVersion);
        pcap.Write(0L); // Two reserved fields.
        pcap.Write(LongestFrame);
        pcap.Write(Ethernet);
        foreach ((double timeUs, byte[] bytes) in frames)
        {
            cancel.ThrowIfCancellationRequested();
            (long seconds, long nanoseconds) = Math.DivRem((long)Math.Round(1e3 * timeUs), 1_000_000_000);
            pcap.Write((int)seconds);
            pcap.Write((int)nanoseconds);
            pcap.Write(bytes.Length); // The stored length, and then the length on the link.
            pcap.Write(bytes.Length);
            pcap.Write(bytes);
        }
    }
}
