using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Hcf.Studies;

/// <summary>A record's trimmed cells, and the line on which it starts.</summary>
/// <param name="Start">The record's first character before parsing, which may be a comment sign or a quote.</param>
internal sealed record CsvRecord(int Line, string[] Cells, char Start, bool HasOpenQuote);

internal static partial class CsvRecords
{
    /// <summary>The delimiter that means one or more spaces or tabs, as MATLAB, NumPy and R write them.</summary>
    public const char Blanks = ' ';

    /// <summary>The records that have any content.</summary>
    public static IEnumerable<CsvRecord> Read(string text, char delimiter)
    {
        CsvConfiguration configuration = new(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == Blanks ? [] : [' '],
            BadDataFound = null,
        };
        using CsvParser parser = new(new StringReader(delimiter == Blanks ? WithPlainBlanks(text) : text), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim()).Where(cell => delimiter != Blanks || cell.Length > 0)];
            if (cells.Any(cell => cell.Length > 0))
            {
                // A stray quote within a line is harmless. But an unclosed quote makes all later rows part of one cell.
                bool hasOpenQuote = cells.Any(cell => cell.Contains('\n', StringComparison.Ordinal))
                    && parser.RawRecord.Count(c => c == '"') % 2 == 1;
                yield return new CsvRecord(line, cells, parser.RawRecord.TrimStart(' ').FirstOrDefault(), hasOpenQuote);
            }
        }
    }

    // Repeated spaces give empty cells, which are removed. A cell that is written as "" becomes NA, so that it is kept.
    private static string WithPlainBlanks(string text) => EmptyQuotes().Replace(text.Replace('\t', Blanks), "NA");

    [GeneratedRegex("""(?<!\S)""(?!\S)""")]
    private static partial Regex EmptyQuotes();
}
