using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Given links within a <see cref="CaseText"/>: their little-endian bytes, compressed by zlib, in Base64.</summary>
internal static class LinksText
{
    // Many cases share one table.
    private static readonly ConditionalWeakTable<GivenLinks, string> Texts = [], Digests = [];

    public static string Write(GivenLinks links) => Texts.GetValue(links, _ =>
    {
        using MemoryStream packed = new();
        using (ZLibStream packer = new(packed, CompressionLevel.Optimal))
        {
            packer.Write(MemoryMarshal.AsBytes(links.All));
        }

        return Convert.ToBase64String(packed.ToArray());
    });

    /// <summary>A short hash of the links. It does not depend on the version of zlib.</summary>
    public static string Digest(GivenLinks links) => Digests.GetValue(links, _ =>
        $"{Wording.Count(links.All.Length, "link")}, {Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(links.All)))[..32]}");

    public static GivenLinks Read(TomlEntry entry)
    {
        try
        {
            byte[] stored = Convert.FromBase64String(entry.Value.Data as string ?? "");
            using ZLibStream packed = new(new MemoryStream(stored), CompressionMode.Decompress);
            using MemoryStream bytes = new();
            packed.CopyTo(bytes);
            GivenLink[] links = MemoryMarshal.Cast<byte, GivenLink>(bytes.ToArray()).ToArray();
            return links.Length > 0 ? new(links) : throw new InvalidDataException();
        }
        catch (Exception error) when (error is FormatException or InvalidDataException)
        {
            throw entry.Value.Origin.Fault($"{entry.Key} is damaged.", error);
        }
    }
}
