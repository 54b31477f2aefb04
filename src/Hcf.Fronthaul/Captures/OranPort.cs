using System.Buffers.Binary;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Makes the Ethernet frames between one eAP and its hub, without their CRC. All fields are big-endian.</summary>
/// <param name="firstEaxc">The eAxC of the eAP's first antenna.</param>
internal sealed class OranPort(OranFormat format, int? bits, Drop drop, int site, int firstEaxc)
{
    private const int EthernetBytes = 18, EcpriBytes = 8, CommonBytes = 4, SectionBytes = 4, LeastBytes = 60;
    private const int BodyStart = EthernetBytes + EcpriBytes + CommonBytes;
    private const byte UserPlane = 0, ControlPlane = 2;

    private readonly NrGrid _grid = format.Grid;
    private readonly DeployedSite _site = drop.Shape.Sites[site];
    private readonly Dictionary<(byte Plane, bool IsDownlink, int Antenna), int> _sent = [];

    /// <summary>One message of section type 1 for each antenna, if a section begins with this symbol.</summary>
    public IEnumerable<byte[]> ControlFrames(int symbol)
    {
        int symbols = _grid.SectionFrom(symbol);
        for (int antenna = 0; symbols > 0 && antenna < _site.Antennas; antenna++)
        {
            // The body has one section of type 1 for the whole band. It uses all resource elements, and the beam 0.
            byte[] frame = NewFrame(ControlPlane, symbol, antenna, SectionBytes + OranFormat.ControlBytes);
            BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(BodyStart), 0x01010000);
            BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(BodyStart + 4), Section(0, _grid.Prbs));
            BinaryPrimitives.WriteUInt16BigEndian(frame.AsSpan(BodyStart + 8), (ushort)(0xFFF0 | symbols));
            yield return frame;
        }
    }

    /// <summary>The U-plane packets of a symbol. Their Gaussian samples depend only on the epoch, the site and the symbol.</summary>
    public IEnumerable<byte[]> UserFrames(int symbol)
    {
        RandomStream random = drop.Stream(Purpose.Capture, _site.RandomKey, symbol);
        double[] values = new double[_grid.Prbs * GroupQuantiser.GroupValues];
        for (int antenna = 0; antenna < _site.Antennas; antenna++)
        {
            random.Normal(values);
            short[] samples = Array.ConvertAll(values, OranBfp.ToInteger);
            foreach ((int first, int prbs, _) in format.Fragments)
            {
                byte[] frame = NewFrame(UserPlane, symbol, antenna, SectionBytes + prbs * format.PrbBytes);
                BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(BodyStart), Section(first, prbs));
                for (int prb = 0; prb < prbs; prb++)
                {
                    WritePrb(
                        samples.AsSpan((first + prb) * GroupQuantiser.GroupValues, GroupQuantiser.GroupValues),
                        frame.AsSpan(BodyStart + SectionBytes + prb * format.PrbBytes));
                }

                yield return frame;
            }
        }
    }

    private static int Section(int firstPrb, int prbs) => firstPrb << 8 | (prbs > OranFormat.MostPrbs ? 0 : prbs);

    private void WritePrb(ReadOnlySpan<short> values, Span<byte> bytes)
    {
        if (bits is { } width)
        {
            OranBfp.EncodePrb(values, width, bytes);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            BinaryPrimitives.WriteInt16BigEndian(bytes[(2 * i)..], values[i]);
        }
    }

    /// <summary>A frame with its Ethernet header, eCPRI header and common header.</summary>
    private byte[] NewFrame(byte plane, int symbol, int antenna, int bodyBytes)
    {
        bool isDownlink = symbol >= _grid.UplinkSymbols;
        int count = _sent.GetValueOrDefault((plane, isDownlink, antenna));
        _sent[(plane, isDownlink, antenna)] = count + 1;

        // The addresses are locally administered. The hub's ends with its cell, and the eAP's with its site.
        byte[] hub = [2, 0, 0, 0, .. Field(_site.Cell)], eap = [2, 0, 0, 1, .. Field(site)];
        (byte[] to, byte[] from) = isDownlink || plane == ControlPlane ? (eap, hub) : (hub, eap);
        (int ms, int slot) = Math.DivRem(symbol / NrGrid.SlotSymbols, _grid.Khz / 15);
        ReadOnlySpan<byte> headers =
        [
            // The VLAN tag has the priority 7 and the VLAN 1, and the EtherType of eCPRI follows it.
            .. to, .. from, 0x81, 0x00, 0xE0, 0x01, 0xAE, 0xFE,
            0x10, plane, .. Field(4 + CommonBytes + bodyBytes), .. Field(firstEaxc + antenna), (byte)count, 0x80,
            (byte)(isDownlink ? 0x90 : 0x10), (byte)(ms / 10), .. Field(ms % 10 << 12 | slot << 6 | symbol % NrGrid.SlotSymbols),
        ];
        byte[] frame = new byte[Math.Max(BodyStart + bodyBytes, LeastBytes)];
        headers.CopyTo(frame);
        return frame;

        static byte[] Field(int value) => [(byte)(value >> 8), (byte)value];
    }
}
