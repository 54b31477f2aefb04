using System.Text;
using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>What people and programs write in JSON although its standard has no place for it.</summary>
internal static partial class JsonDialects
{
    private const string NotFinite = "-?Inf(?:inity)?|NaN";

    /// <summary>Puts Python's and MATLAB's -Infinity and NaN in quotes, and makes a no-break space a plain one. No line moves.</summary>
    public static string Standardise(string text) =>
        Ascii.IsValid(text) && !text.Contains("Inf", StringComparison.Ordinal) && !text.Contains("NaN", StringComparison.Ordinal)
            ? text
            : Token().Replace(
                text, token => token.Groups["number"].Success ? $"\"{token}\"" : token.Groups["space"].Success ? " " : token.Value);

    public static bool IsNotFinite(string word) => Word().IsMatch(word);

    // Strings and comments are matched too, so that nothing within them is.
    [GeneratedRegex(
        $$"""
        "(?>[^"\\]+|\\.)*"?|//[^\n]*|/\*.*?(?:\*/|\z)|(?<number>{{NotFinite}})\b|(?<space>[\p{Zs}\u200B-[ ]])
        """,
        RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex($"^(?:{NotFinite})$")]
    private static partial Regex Word();
}
