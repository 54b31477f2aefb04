using System.Globalization;

namespace Hcf.Studies;

/// <summary>How messages show the user's own text, lists and sizes.</summary>
internal static class Wording
{
    private const int LongestQuote = 80;

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Shorten(string text) => text.Length <= LongestQuote ? text : $"{text[..LongestQuote]}...";

    /// <summary>What a parser's message says went wrong, without its advice to programmers.</summary>
    public static string FirstSentence(string message) => $"{Shorten(message.Split(". ")[0]).TrimEnd('.')}.";

    /// <summary>Spells out control and invisible characters, as TOML and JSON escape them.</summary>
    public static string Printable(string text) =>
        text.Any(IsHidden) ? string.Concat(text.Select(c => IsHidden(c) ? $"\\u{(int)c:X4}" : c.ToString())) : text;

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string Either(IEnumerable<string> choices)
    {
        string[] all = [.. choices];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} or {all[^1]}";
    }

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>In decimal units, to three digits.</summary>
    public static string Bytes(double bytes)
    {
        string[] units = ["B", "kB", "MB", "GB", "TB", "PB"];
        int unit = 0;
        for (; bytes >= 999.5 && unit < units.Length - 1; unit++)
        {
            bytes /= 1000;
        }

        return $"{bytes.ToString(bytes >= 99.95 ? "0" : bytes >= 9.995 ? "0.#" : "0.##", CultureInfo.InvariantCulture)} {units[unit]}";
    }

    private static bool IsHidden(char c) => c == '\uFFFD' || char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
