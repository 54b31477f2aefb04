using System.Text;
using System.Text.Json;

namespace Hcf.Studies;

/// <summary>The text of one network.</summary>
/// <param name="Origin">The file. It has a line if the file holds one network a line.</param>
internal sealed record NetworkText(string Text, Origin Origin);

/// <summary>Reads the input of <c>hcf eval</c>: one network, or one network a line. It reads a line only when it is asked for it.</summary>
internal static class NetworkSource
{
    public const string StandardInput = "-";

    private const string Kind = "network file";

    public static IEnumerable<NetworkText> Read(string path)
    {
        bool isStandard = path == StandardInput;
        Origin origin = new(isStandard ? "standard input" : path);
        using Stream stream = isStandard ? Console.OpenStandardInput() : UserText.Open(path, Kind);
        using StreamReader reader = new(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        List<string> head = [];
        string? NextFilled()
        {
            while (ReadLine(reader, origin) is { } line)
            {
                head.Add(line);
                if (!string.IsNullOrWhiteSpace(line))
                {
                    return line.TrimStart();
                }
            }

            return null;
        }

        // A program that writes to standard input waits for each answer, so the first line alone must decide.
        bool isNamedSo = Path.GetExtension(path).ToLowerInvariant() is ".jsonl" or ".ndjson";
        if (!(NextFilled() is { } first && (isNamedSo || (IsWholeObject(first) && (isStandard || NextFilled() is ['{', ..])))))
        {
            string text = stream.CanSeek && !isStandard ? UserText.Read(path, Kind, Limits.NetworkFileMb)
                : UserText.Normalise(string.Join('\n', [.. head, ReadLine(reader, origin, end: -1)]), origin, Kind);
            yield return new(text, origin);
            yield break;
        }

        int number = 0;
        while ((head.ElementAtOrDefault(number++) ?? ReadLine(reader, origin)) is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line.TrimEnd('\u001A')))
            {
                yield return new(line, origin with { Line = number });
            }
        }
    }

    private static bool IsWholeObject(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(JsonDialects.Standardise(line), new() { AllowTrailingCommas = true });
            return document.RootElement.ValueKind == JsonValueKind.Object;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Returns null at the end of the input.</summary>
    private static string? ReadLine(StreamReader reader, Origin origin, int end = '\n')
    {
        StringBuilder line = new();
        int next;
        while ((next = reader.Read()) >= 0 && next != end)
        {
            if (line.Append((char)next).Length > Limits.NetworkFileMb << 20)
            {
                throw origin.Fault($"a network has too many bytes: the limit for a {Kind} is {Limits.NetworkFileMb} MB.");
            }
        }

        return next < 0 && line.Length == 0 ? null : line.ToString().TrimEnd('\r');
    }
}
