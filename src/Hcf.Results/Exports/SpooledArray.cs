using System.Runtime.InteropServices;
using Hcf.Radio;

namespace Hcf.Results;

/// <summary>An array with the epoch as its first axis.</summary>
/// <remarks>It grows in a temporary file, because an export holds one whole array after another.</remarks>
internal sealed class SpooledArray : IDisposable
{
    /// <summary>The memory in which the axes are reordered.</summary>
    private const int BufferBytes = 48 << 20;

    private readonly FileStream _file;
    private readonly int[] _ofEpoch;

    /// <param name="beside">The file in whose folder the temporary file lies.</param>
    /// <param name="ofEpoch">The axes after the first.</param>
    public SpooledArray(string beside, string name, ArrayKind kind, params int[] ofEpoch)
    {
        Name = name;
        Kind = kind;
        _ofEpoch = ofEpoch;
        _file = AtomicFile.CreateScratchBeside(beside);
    }

    public string Name { get; }

    public ArrayKind Kind { get; }

    public int Epochs { get; private set; }

    public int[] Shape => [Epochs, .. _ofEpoch];

    /// <summary>A real entry is a double, a whole one is a 32-bit integer, and a truth value is a byte.</summary>
    public int EntryBytes => Kind switch { ArrayKind.Real => 8, ArrayKind.Whole => 4, _ => 1 };

    public int EntriesOfEpoch => (int)RuleArray.LengthOf(Kind, _ofEpoch);

    /// <summary>Adds one epoch's entries, with the last index changing fastest.</summary>
    public void Add(ReadOnlySpan<double> entries)
    {
        _file.Write(Kind switch
        {
            ArrayKind.Real => MemoryMarshal.AsBytes(entries),
            ArrayKind.Whole => MemoryMarshal.AsBytes(Array.ConvertAll(entries.ToArray(), entry => (int)entry).AsSpan()),
            _ => Array.ConvertAll(entries.ToArray(), entry => (byte)entry),
        });
        Epochs++;
    }

    /// <summary>Writes the entries with the last index changing fastest, as NumPy stores them.</summary>
    public void CopyByRows(Stream target, CancellationToken cancel)
    {
        byte[] buffer = new byte[1 << 20];
        _file.Position = 0;
        while (_file.Read(buffer) is > 0 and int read)
        {
            cancel.ThrowIfCancellationRequested();
            target.Write(buffer, 0, read);
        }
    }

    /// <summary>Writes the entries with the first index changing fastest, as MATLAB stores them.</summary>
    /// <remarks>Each pass over the file collects all epochs of as many entries as fit into the buffer.</remarks>
    public void CopyByColumns(Stream target, CancellationToken cancel)
    {
        int size = EntryBytes;
        int[][] passes = [.. Enumerable.Range(0, EntriesOfEpoch).Select(RowIndexOf).Chunk(Math.Max(1, BufferBytes / size / Epochs))];
        byte[] buffer = new byte[passes[0].Length * Epochs * size];
        byte[] row = new byte[EntriesOfEpoch * size];
        foreach (int[] entries in passes)
        {
            _file.Position = 0;
            for (int epoch = 0; epoch < Epochs; epoch++)
            {
                cancel.ThrowIfCancellationRequested();
                _file.ReadExactly(row);
                for (int column = 0; column < entries.Length; column++)
                {
                    row.AsSpan(entries[column] * size, size).CopyTo(buffer.AsSpan((column * Epochs + epoch) * size));
                }
            }

            target.Write(buffer, 0, entries.Length * Epochs * size);
        }
    }

    public void Dispose() => _file.Dispose();

    private int RowIndexOf(int columnIndex) =>
        _ofEpoch is [int rows, int columns] ? columnIndex % rows * columns + columnIndex / rows : columnIndex;
}
