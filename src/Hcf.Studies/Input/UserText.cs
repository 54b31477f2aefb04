using System.Text;

namespace Hcf.Studies;

/// <summary>The one place where a user's file becomes text.</summary>
internal static class UserText
{
    /// <summary>Stands for bytes of a legacy code page. It is refused only in a value that is used, not in a comment.</summary>
    /// <remarks>Not the usual U+FFFD, which the TOML parser refuses even in a comment.</remarks>
    public const char Undecodable = '\uFFFC';

    /// <summary>The file's text, without a byte-order mark and with LF line ends.</summary>
    /// <param name="kind">What the file should be, such as "study file".</param>
    public static string Read(string path, string kind, int limitMb)
    {
        Origin origin = new(path);
        string text = Decode(ReadBytes(path, kind, limitMb));
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw origin.Fault($"this is not text, so it cannot be a {kind}. Save it as plain text in UTF-8.")
            : text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static byte[] ReadBytes(string path, string kind, int limitMb)
    {
        Origin origin = new(path.Length == 0 ? "\"\"" : path);
        if (Directory.Exists(path))
        {
            throw origin.Fault($"this is a folder. Name a {kind}.");
        }

        try
        {
            // Shared, because a spreadsheet keeps its file open; counted as it is read, because a pipe has no length.
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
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
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw origin.Fault($"there is no such {kind}.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw origin.Fault($"the {kind} cannot be read. {error.Message}", error);
        }
    }

    private static string Decode(byte[] bytes)
    {
        // A reader that expects UTF-16 would take the mark of UTF-32 for its own.
        Encoding assumed = bytes is [0xFF, 0xFE, ..] ? Encoding.UTF8 : UnmarkedEncoding(bytes);
        using StreamReader reader = new(new MemoryStream(bytes), assumed, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().Replace('\uFFFD', Undecodable);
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
