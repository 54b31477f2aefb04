using System.Globalization;
using System.Text;

namespace Hcf.Results;

/// <summary>Makes a file's name from the user's text. It keeps the letters of every script, and is safe in a path and in a link.</summary>
internal static class FileNames
{
    /// <summary>The text's words in lower case, joined by hyphens.</summary>
    /// <param name="keep">The signs that belong to a word.</param>
    public static string Slug(string text, string keep = "")
    {
        bool IsPlain(Rune letter) => Rune.IsLetterOrDigit(letter) || keep.Contains(letter.ToString(), StringComparison.Ordinal)
            || Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        string words =
            string.Concat(text.EnumerateRunes().Select(letter => IsPlain(letter) ? Rune.ToLowerInvariant(letter) : new Rune(' ')));
        return string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>File systems count a name's length in bytes.</summary>
    public static string Cut(string text, int mostBytes)
    {
        int bytes = 0;
        return string.Concat(text.EnumerateRunes().TakeWhile(letter => (bytes += letter.Utf8SequenceLength) <= mostBytes));
    }
}
