using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Hcf.Studies;

/// <summary>Reads and decodes all input files.</summary>
internal static class UserText
{
    /// <summary>Replaces bytes that cannot be decoded. It causes an error only in a value that is used, not in a comment.</summary>
    /// <remarks>The usual U+FFFD cannot be used, because the TOML parser refuses it even in a comment.</remarks>
    public const char Undecodable = '\uFFFC';

    private const string Fence = "```";

    /// <summary>Passes the file's text to a parser, without a byte-order mark and with LF line ends.</summary>
    /// <param name="kind">The kind of file for messages, such as "study file".</param>
    public static T Read<T>(string path, string kind, int limitMb, Func<string, T> parse) =>
        Read(path, kind, limitMb, bytes => Decode(bytes), parse);

    /// <inheritdoc cref="Read{T}(string, string, int, Func{string, T})"/>
    public static string Read(string path, string kind, int limitMb) => Read(path, kind, limitMb, text => text);

    /// <summary>Reads a spreadsheet's file. Bytes that are not UTF-8 are read as Windows-1252, and the parser then gets true.</summary>
    public static T ReadSaved<T>(string path, string kind, int limitMb, Func<string, bool, T> parse)
    {
        bool isGuessed = false;
        return Read(path, kind, limitMb, Guess, text => parse(text, isGuessed));

        string Guess(byte[] bytes)
        {
            string text = Decode(bytes);
            isGuessed = text.Contains(Undecodable, StringComparison.Ordinal) && !bytes.Contains((byte)0) && !Utf8.IsValid(bytes);
            return isGuessed ? DecodeWestern(bytes) : text;
        }
    }

    private static T Read<T>(string path, string kind, int limitMb, Func<byte[], string> decode, Func<string, T> parse)
    {
        try
        {
            return parse(Normalise(decode(ReadBytes(path, kind, limitMb)), new Origin(path), kind));
        }
        catch (OutOfMemoryException error)
        {
            throw new Origin(path).Fault(
                $"reading this {kind} needs more memory than is available: the limit here is {Wording.Bytes(Limits.AvailableBytes)}. " +
                "Use a smaller file, or give the process more memory.",
                error);
        }
    }

    public static string Normalise(string text, Origin origin, string kind)
    {
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw origin.Fault($"this is not text, so it cannot be a {kind}. Save it as plain text in UTF-8.");
        }

        text = text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

        // Text from a manual may include its code fence. The first line is kept empty, so that the line numbers do not change.
        ReadOnlySpan<char> whole = text.AsSpan().TrimEnd();
        return whole.StartsWith(Fence) && whole.EndsWith('\n' + Fence) ? new string(whole[whole.IndexOf('\n')..^Fence.Length]) : text;
    }

    /// <summary>Opens a file as shared, because a spreadsheet keeps its file open.</summary>
    public static FileStream Open(string path, string kind)
    {
        Origin origin = new(path.Length == 0 ? "\"\"" : path);
        try
        {
            return Directory.Exists(path)
                ? throw origin.Fault($"this is a folder. Name a {kind}.")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw origin.Fault($"there is no such {kind}.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(origin, kind, error);
        }
    }

    public static byte[] ReadBytes(string path, string kind, int limitMb)
    {
        Origin origin = new(path);
        using FileStream file = Open(path, kind);
        try
        {
            // A pipe has no length, so the bytes are counted.
            using MemoryStream content = new();
            byte[] chunk = new byte[1 << 16];
            long limit = (long)limitMb << 20;
            long length = file.CanSeek ? file.Length : 0;
            while (length <= limit && file.Read(chunk) is > 0 and int read)
            {
                content.Write(chunk, 0, read);
                length = Math.Max(length, content.Length);
            }

            return length <= limit
                ? content.ToArray()
                : throw origin.Fault($"{length} bytes are too many: the limit for a {kind} is {limitMb} MB ({limit} bytes).");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(origin, kind, error);
        }
    }

    private static BadInputException Unreadable(Origin origin, string kind, Exception error) =>
        origin.Fault($"the {kind} cannot be read. {error.Message}", error);

    private static string Decode(byte[] bytes)
    {
        // The UTF-32 byte-order mark starts with that of UTF-16. A reader that expects UTF-16 would confuse the two.
        Encoding assumed = bytes is [0xFF, 0xFE, ..] ? Encoding.UTF8 : UnmarkedEncoding(bytes);
        using StreamReader reader = new(new MemoryStream(bytes), assumed, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().Replace('\uFFFD', Undecodable);
    }

    private static string DecodeWestern(ReadOnlySpan<byte> bytes)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        StringBuilder text = new(bytes.Length);
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            bool isUtf8 = Rune.DecodeFromUtf8(bytes, out Rune character, out length) == OperationStatus.Done;
            _ = isUtf8 ? text.Append(character) : text.Append(western.GetString(bytes[..length]));
        }

        return text.ToString();
    }

    // UTF-8 text has no zero bytes, and UTF-16 has one in every ASCII character.
    private static Encoding UnmarkedEncoding(byte[] bytes)
    {
        int[] zeros = [0, 0];
        for (int i = 0; i < Math.Min(bytes.Length, 4096); i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        return Math.Max(zeros[0], zeros[1]) <= Math.Min(bytes.Length, 4096) / 8 ? Encoding.UTF8
            : zeros[1] >= zeros[0] ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }
}
