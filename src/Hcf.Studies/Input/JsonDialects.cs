using System.Text;
using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Accepts common JSON text that the standard does not allow.</summary>
internal static partial class JsonDialects
{
    private const string NotFinite = "-?Inf(?:inity)?|NaN";

    /// <summary>Quotes the -Infinity and NaN of Python and MATLAB, and replaces no-break spaces. Line numbers do not change.</summary>
    public static string Standardise(string text) =>
        Ascii.IsValid(text) && !text.Contains("Inf", StringComparison.Ordinal) && !text.Contains("NaN", StringComparison.Ordinal)
            ? text
            : Token().Replace(
                text, token => token.Groups["number"].Success ? $"\"{token}\"" : token.Groups["space"].Success ? " " : token.Value);

    public static bool IsNotFinite(string word) => Word().IsMatch(word);

    // The pattern also matches whole strings and comments, so that nothing inside them is replaced.
    [GeneratedRegex(
        $$"""
        "(?>[^"\\]+|\\.)*"?|//[^\n]*|/\*.*?(?:\*/|\z)|(?<number>{{NotFinite}})\b|(?<space>[\p{Zs}\u200B-[ ]])
        """,
        RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex($"^(?:{NotFinite})$")]
    private static partial Regex Word();
}
