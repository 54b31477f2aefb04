using System.Buffers;
using System.Globalization;
using System.Text;

namespace Hcf.Results;

/// <summary>Writes CSV as UTF-8 with commas and line feeds, independent of the locale. It allocates no memory for a row.</summary>
internal sealed class CsvRows
{
    private const int FlushBytes = 1 << 16;
    private const int NumberBytes = 32;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private readonly ArrayBufferWriter<byte> _buffer = new(2 * FlushBytes);
    private readonly Stream _stream;
    private bool _inRow;

    private CsvRows(Stream stream) => _stream = stream;

    public static void WriteFile(string path, IEnumerable<string> columns, Action<CsvRows> writeRows) =>
        AtomicFile.Write(path, stream => Write(stream, columns, writeRows));

    public static void Write(Stream stream, IEnumerable<string> columns, Action<CsvRows> writeRows)
    {
        CsvRows csv = new(stream);
        csv.Fields(Encode(columns)).EndRow();
        writeRows(csv);
        csv.Flush();
    }

    /// <summary>Encodes text fields once, so that many rows can reuse them.</summary>
    public static byte[] Encode(IEnumerable<string> texts) => Encoding.UTF8.GetBytes(string.Join(',', texts.Select(Escape)));

    public CsvRows Fields(ReadOnlySpan<byte> encoded)
    {
        StartField();
        _buffer.Write(encoded);
        return this;
    }

    public CsvRows Field(string text) => Fields(Encode([text]));

    public CsvRows Field(long value) => Number(value);

    /// <summary>Writes the shortest text that parses back to the same double. Null and NaN give an empty field.</summary>
    public CsvRows Field(double? value) => value switch
    {
        null or double.NaN => Fields([]),
        double.PositiveInfinity => Fields("inf"u8),
        double.NegativeInfinity => Fields("-inf"u8),
        _ => Number(value.Value),
    };

    public void EndRow()
    {
        Put((byte)'\n');
        _inRow = false;
        if (_buffer.WrittenCount >= FlushBytes)
        {
            Flush();
        }
    }

    private static string Escape(string text)
    {
        // A spreadsheet evaluates a field that starts like a formula, even in quotes. A number such as -3 is safe, and is not changed.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private CsvRows Number<T>(T value)
        where T : struct, IUtf8SpanFormattable
    {
        StartField();
        _ = value.TryFormat(_buffer.GetSpan(NumberBytes), out int length, default, CultureInfo.InvariantCulture);
        _buffer.Advance(length);
        return this;
    }

    private void StartField()
    {
        if (_inRow)
        {
            Put((byte)',');
        }

        _inRow = true;
    }

    private void Put(byte character)
    {
        _buffer.GetSpan(1)[0] = character;
        _buffer.Advance(1);
    }

    private void Flush()
    {
        _stream.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }
}
