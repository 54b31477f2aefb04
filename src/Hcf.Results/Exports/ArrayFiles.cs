using System.IO.Compression;
using System.Text;
using Hcf.Radio;

namespace Hcf.Results;

/// <summary>Writes arrays into one file that NumPy or MATLAB reads.</summary>
internal static class ArrayFiles
{
    /// <summary>An uncompressed ZIP archive with a file of NumPy's format 1.0 for each array.</summary>
    public static void WriteNpz(Stream file, IEnumerable<SpooledArray> arrays, CancellationToken cancel)
    {
        using ZipArchive archive = new(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (SpooledArray array in arrays)
        {
            ZipArchiveEntry entry = archive.CreateEntry($"{array.Name}.npy", CompressionLevel.NoCompression);

            // With a fixed time, equal results give equal bytes.
            entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using Stream content = entry.Open();
            string type = array.Kind switch { ArrayKind.Real => "<f8", ArrayKind.Whole => "<i4", _ => "|b1" };
            string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({string.Join(", ", array.Shape)},), }}";

            // The data start at byte 128.
            content.Write([0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header.PadRight(117) + "\n")]);
            array.CopyByRows(content, cancel);
        }
    }

    public static void WriteMat(Stream file, IEnumerable<SpooledArray> arrays, CancellationToken cancel)
    {
        BinaryWriter writer = new(new BufferedStream(file, 1 << 16));
        MatFile mat = new(writer);
        foreach (SpooledArray array in arrays)
        {
            int[] shape = array.Shape is [int length] ? [length, 1] : array.Shape;
            mat.Array(array.Name, array.Kind, shape, each => array.CopyByColumns(each.BaseStream, cancel));
        }

        writer.Flush();
    }
}
