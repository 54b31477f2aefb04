using System.Text;
using Hcf.Radio;

namespace Hcf.Results;

/// <summary>Streams variables into an uncompressed MAT-file of level 5, which MATLAB, Octave and SciPy read.</summary>
internal sealed class MatFile
{
    /// <summary>MATLAB cannot read a variable of 2 GiB or more from this format.</summary>
    public const long MaxRows = (int.MaxValue - 256) / sizeof(double);

    private const int TagBytes = 8;

    private readonly BinaryWriter _file;

    public MatFile(BinaryWriter file)
    {
        _file = file;
        file.Write(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by hcf".PadRight(116)));
        file.Write(0L);
        file.Write((short)0x0100);
        file.Write("IM"u8);
    }

    private enum Element
    {
        Int8 = 1,
        UInt8 = 2,
        Int32 = 5,
        UInt32 = 6,
        Double = 9,
        Matrix = 14,
        Utf16 = 17,
    }

    private enum ArrayClass
    {
        CellArray = 1,
        Char = 4,
        Double = 6,

        /// <summary>The class of bytes, with the flag for truth values.</summary>
        Logical = 0x209,
    }

    /// <summary>Writes a column of doubles. <paramref name="writeAll"/> must write each value as a <see cref="double"/>.</summary>
    public void Numbers(string name, long rows, Action<BinaryWriter> writeAll) => Array(name, ArrayKind.Real, [(int)rows, 1], writeAll);

    /// <summary>Writes a column that loads as doubles, but is written and stored as <see cref="int"/>s to halve its size.</summary>
    public void WholeNumbers(string name, long rows, Action<BinaryWriter> writeAll) =>
        Array(name, ArrayKind.Whole, [(int)rows, 1], writeAll);

    /// <summary>Writes an array of doubles, 32-bit integers or bytes, with the first index changing fastest.</summary>
    public void Array(string name, ArrayKind kind, int[] shape, Action<BinaryWriter> writeAll)
    {
        (Element type, int size) = kind switch
        {
            ArrayKind.Real => (Element.Double, 8),
            ArrayKind.Whole => (Element.Int32, 4),
            _ => (Element.UInt8, 1),
        };
        long bytes = size * RuleArray.LengthOf(kind, shape);
        Matrix(name, kind == ArrayKind.Truth ? ArrayClass.Logical : ArrayClass.Double, shape, Tagged(bytes));
        Data(type, bytes, writeAll);
    }

    /// <summary>Writes a MATLAB cell array with one text in each row.</summary>
    public void Texts(string name, IReadOnlyList<string> texts)
    {
        Matrix(name, ArrayClass.CellArray, [texts.Count, 1], texts.Sum(text => TagBytes + HeadBytes("") + Tagged(2 * text.Length)));
        foreach (string text in texts)
        {
            Matrix("", ArrayClass.Char, [1, text.Length], Tagged(2 * text.Length));
            Data(Element.Utf16, 2 * text.Length, file => file.Write(Encoding.Unicode.GetBytes(text)));
        }
    }

    private static long Tagged(long bytes) => TagBytes + ((bytes + 7) / 8 * 8);

    private static long HeadBytes(string name, int axes = 2) => Tagged(8) + Tagged(4 * axes) + Tagged(name.Length);

    private void Matrix(string name, ArrayClass kind, int[] shape, long contentBytes)
    {
        Pair(_file, (int)Element.Matrix, HeadBytes(name, shape.Length) + contentBytes);
        Data(Element.UInt32, 8, file => Pair(file, (int)kind, 0));
        Data(Element.Int32, 4 * shape.Length, file => System.Array.ForEach(shape, file.Write));
        Data(Element.Int8, name.Length, file => file.Write(Encoding.ASCII.GetBytes(name)));
    }

    private void Data(Element type, long bytes, Action<BinaryWriter> write)
    {
        Pair(_file, (int)type, bytes);
        write(_file);
        _file.Write(new byte[Tagged(bytes) - TagBytes - bytes]);
    }

    private static void Pair(BinaryWriter file, long first, long second)
    {
        file.Write(checked((int)first));
        file.Write(checked((int)second));
    }
}
