namespace Hcf.Reports;

/// <summary>Estimates the width of text. The reader's font is unknown, so it assumes DejaVu Sans, the widest common font.</summary>
internal static class TextSize
{
    /// <summary>The width of bold text relative to normal text.</summary>
    public const double Bold = 1.14;

    public static double WidthOf(string text, double size)
    {
        double ems = 0;
        foreach (char character in text)
        {
            ems += character switch
            {
                'i' or 'l' or 'j' or 'I' or ' ' or '.' or ',' or '·' or '\'' => 0.32,
                't' or 'f' or 'r' or '/' or '-' or ':' or '(' or ')' => 0.4,
                's' or 'c' or 'z' or '_' => 0.55,
                'm' or 'w' or 'M' or 'W' or '%' or '@' or '…' or > '\u2E80' => 1,
                (>= 'A' and <= 'Z') or '=' or '+' or '−' or '<' or '>' or '&' or '#' or > '\u036F' => 0.78,
                _ => 0.64,
            };
        }

        return ems * size;
    }

    /// <summary>Replaces the middle of a text with "…" if the text is too wide.</summary>
    public static string Fit(string text, double size, double maxWidth)
    {
        string fitted = text;
        for (int half = (int)Math.Min(text.Length / 2, maxWidth / size * 2); half >= 0 && WidthOf(fitted, size) > maxWidth; half--)
        {
            fitted = $"{text[..half]}…{text[^half..]}";
        }

        return fitted;
    }

    /// <summary>Wraps a text at its spaces. The last line gets all remaining words, and is shortened to fit.</summary>
    public static List<string> Wrap(string text, double size, double maxWidth, int maxLines)
    {
        List<string> lines = [];
        foreach (string word in text.Length == 0 ? [] : text.Split(' '))
        {
            if (lines.Count > 0 && (lines.Count == maxLines || WidthOf($"{lines[^1]} {word}", size) <= maxWidth))
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines.ConvertAll(line => Fit(line, size, maxWidth));
    }
}
