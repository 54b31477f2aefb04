using System.Globalization;
using System.Text;

namespace Hcf.Results;

/// <summary>Turns the user's text into a file name that is safe in a path and in a URL. Letters of all alphabets are kept.</summary>
internal static class FileNames
{
    /// <summary>The text's words in lower case, joined by hyphens.</summary>
    /// <param name="keep">Other characters that count as part of a word.</param>
    public static string Slug(string text, string keep = "")
    {
        bool IsPlain(Rune rune) => Rune.IsLetterOrDigit(rune) || keep.Contains(rune.ToString(), StringComparison.Ordinal)
            || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        string words =
            string.Concat(text.EnumerateRunes().Select(rune => IsPlain(rune) ? Rune.ToLowerInvariant(rune) : new Rune(' ')));
        return string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Shortens a text to a number of UTF-8 bytes, because file systems limit a name's length in bytes.</summary>
    public static string Cut(string text, int maxBytes)
    {
        int bytes = 0;
        return string.Concat(text.EnumerateRunes().TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= maxBytes));
    }
}
