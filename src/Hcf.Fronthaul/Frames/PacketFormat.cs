namespace Hcf.Fronthaul;

/// <summary>
/// Splits a sequence of samples into eCPRI packets. A packet holds whole samples, or whole groups of 12: those of block
/// floating point, or the PRBs of O-RAN.
/// </summary>
internal readonly struct PacketFormat
{
    public const int LargestMtu = 65_535;
    public const int ExactSampleBits = 16;

    /// <summary>Ethernet header, VLAN tag, CRC, preamble and the gap between frames.</summary>
    private const int EthernetBytes = 42;

    /// <summary>A frame has at least 64 B, of which the header, the tag and the CRC are 22. A shorter packet is padded.</summary>
    private const int LeastPacketBytes = 42;

    private readonly int _sampleBits;
    private readonly int _leastBytes;
    private readonly bool _hasExponents, _fillsGroups;

    public PacketFormat(FronthaulSettings settings)
    {
        _sampleBits = 2 * (settings.Bits ?? ExactSampleBits);
        _hasExponents = settings.Bits is not null && settings.Codec != Codec.LloydMax;
        _fillsGroups = _hasExponents && settings.Codec == Codec.OranBfp;
        _leastBytes = settings.PadsFrames || settings.Framing == Framing.Oran ? LeastPacketBytes : 0;
        Unit = _hasExponents || settings.Framing == Framing.Oran ? GroupQuantiser.GroupSamples : 1;
        SamplesPerPacket = 8 * (settings.Mtu - FronthaulSettings.HeaderBytes) / (Unit * _sampleBits + (_hasExponents ? 8 : 0)) * Unit;
    }

    public int SamplesPerPacket { get; }

    /// <summary>The number of consecutive samples that must stay in one packet.</summary>
    public int Unit { get; }

    public int LeastMtu => FronthaulSettings.HeaderBytes + PayloadBytes(Unit);

    /// <summary>The bits for each of I and Q.</summary>
    public int Bits => _sampleBits / 2;

    /// <summary>The bits of one complex sample, including its share of a group's exponent.</summary>
    public double BitsPerSample => _sampleBits + (_hasExponents ? 8.0 / Unit : 0);

    public int WireBytes(int samples) => samples == 0 ? 0 : FrameBytes(PayloadBytes(samples));

    /// <summary>The bytes on the wire of one packet with this many bytes of payload.</summary>
    public int FrameBytes(int bytes) => EthernetBytes + Math.Max(_leastBytes, FronthaulSettings.HeaderBytes + bytes);

    /// <summary>Whether the last packet of a sequence of samples is so short that Ethernet pads it.</summary>
    public bool HasShortLastPacket(long samples) =>
        samples > 0 && FronthaulSettings.HeaderBytes + PayloadBytes((int)((samples - 1) % SamplesPerPacket) + 1) < LeastPacketBytes;

    public int PayloadBytes(int samples)
    {
        int groups = _hasExponents ? (samples + GroupQuantiser.GroupSamples - 1) / GroupQuantiser.GroupSamples : 0;
        return _fillsGroups ? groups * OranBfp.PrbBytes(Bits) : (samples * _sampleBits + 7) / 8 + groups;
    }

    /// <summary>The number of packets for a sequence of samples, and their bytes on the wire.</summary>
    public (long Packets, long WireBytes) Cut(long samples)
    {
        (long full, long rest) = Math.DivRem(samples, SamplesPerPacket);
        return (full + (rest > 0 ? 1 : 0), full * WireBytes(SamplesPerPacket) + WireBytes((int)rest));
    }
}
