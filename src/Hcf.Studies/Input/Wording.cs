using System.Globalization;

namespace Hcf.Studies;

/// <summary>Formats the user's text, lists and sizes for messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 80;

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    /// <summary>A site or a user in a message: its name in quotes, or else its number.</summary>
    public static string NameOrNumber(IReadOnlyList<string>? names, int index) =>
        names?[index] is { Length: > 0 } name ? Quote(name) : $"{index}";

    public static string Shorten(string text) =>
        text.Length <= LongestQuote ? text : $"{text[..(LongestQuote - (char.IsHighSurrogate(text[LongestQuote - 1]) ? 1 : 0))]}...";

    /// <summary>The first sentence of a parser's message. The later sentences are advice for programmers.</summary>
    public static string FirstSentence(string message) => $"{Shorten(message.Split(". ")[0]).TrimEnd('.')}.";

    /// <summary>Escapes control characters and invisible characters, as TOML and JSON do.</summary>
    public static string Printable(string text) =>
        text.Any(IsHidden) ? string.Concat(text.Select(c => IsHidden(c) ? $"\\u{(int)c:X4}" : c.ToString())) : text;

    /// <summary>Quotes the text as one shell argument, for a command that the user may paste.</summary>
    public static string ShellWord(string text) =>
        text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_' or '-' or ':' || c == Path.DirectorySeparatorChar) ? text
        : OperatingSystem.IsWindows() ? $"\"{text}\""
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Joins the parts that are not empty.</summary>
    public static string Join(string separator, params string[] parts) => string.Join(separator, parts.Where(part => part.Length > 0));

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string Either(IEnumerable<string> choices) => Listed([.. choices], "or");

    /// <summary>"a", "a and b", "a, b and c", or "a, b and 7 more" if there are more than <paramref name="most"/> items.</summary>
    public static string All(IEnumerable<string> items, int most = 8)
    {
        string[] all = [.. items];
        return Listed(all.Length <= most ? all : [.. all[..(most - 1)], $"{all.Length - most + 1} more"], "and");
    }

    /// <summary>A name for use within a sentence. An abbreviation keeps its capitals.</summary>
    public static string InSentence(string name) =>
        name is [var first, var second, ..] && !char.IsUpper(second) ? char.ToLowerInvariant(first) + name[1..] : name;

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"2", or "2 to 5" if the lowest and the highest value read differently.</summary>
    public static string Range(IEnumerable<double> values, Func<double, string> text) =>
        text(values.Min()) == text(values.Max()) ? text(values.Min()) : $"{text(values.Min())} to {text(values.Max())}";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Formats a size in decimal units, with three digits.</summary>
    public static string Bytes(double bytes)
    {
        string[] units = ["B", "kB", "MB", "GB", "TB", "PB"];
        int unit = 0;
        for (; bytes >= 999.5 && unit < units.Length - 1; unit++)
        {
            bytes /= 1000;
        }

        return Amount(bytes, units[unit]);
    }

    /// <summary>Formats a length in mm, m or km, with three digits.</summary>
    public static string Length(double metres) =>
        metres >= 999.5 ? Amount(metres / 1000, "km") : metres is > 0 and < 0.1 ? Amount(metres * 1000, "mm") : Amount(metres, "m");

    /// <summary>Formats a duration in a suitable unit, with about two digits.</summary>
    public static string Duration(double seconds)
    {
        (double amount, string unit) = seconds switch
        {
            < 1 => (Math.Max(seconds * 1000, 0.1), "ms"),
            < 120 => (seconds, "s"),
            < 2 * 3600 => (seconds / 60, "min"),
            < 48 * 3600 => (seconds / 3600, "h"),
            _ => (seconds / 86_400, "days"),
        };
        return $"{amount.ToString(amount < 10 ? "0.#" : "0", CultureInfo.InvariantCulture)} {unit}";
    }

    /// <summary>Wraps a text between its words. A word that is longer than a line gets its own line.</summary>
    public static IEnumerable<string> Wrap(string text, int width, string firstPrefix, string laterPrefix)
    {
        string[] words = text.Split(' ');
        string line = firstPrefix + words[0];
        foreach (string word in words[1..])
        {
            if (line.Length + 1 + word.Length <= width)
            {
                line += $" {word}";
                continue;
            }

            yield return line;
            line = laterPrefix + word;
        }

        yield return line;
    }

    private static string Amount(double amount, string unit) =>
        $"{amount.ToString(amount >= 99.95 ? "0" : amount >= 9.995 ? "0.#" : "0.##", CultureInfo.InvariantCulture)} {unit}";

    private static string Listed(string[] all, string last) =>
        all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";

    private static bool IsHidden(char c) => c == '\uFFFD' || char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
