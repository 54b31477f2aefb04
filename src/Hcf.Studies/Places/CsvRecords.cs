using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Hcf.Studies;

/// <summary>A record's trimmed cells, and the line on which it starts.</summary>
internal sealed record CsvRecord(int Line, string[] Cells, bool HasBadQuotes);

/// <summary>Cuts CSV text into records.</summary>
internal static class CsvRecords
{
    /// <summary>The records that have any content.</summary>
    public static IEnumerable<CsvRecord> Read(string text, char delimiter)
    {
        CsvConfiguration configuration = new(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        using CsvParser parser = new(new StringReader(text), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim())];
            if (cells.Any(cell => cell.Length > 0))
            {
                // A stray quote within a line is harmless, but one that is never closed swallows the rows after it.
                bool swallowsRows = cells.Any(cell => cell.Contains('\n', StringComparison.Ordinal))
                    && parser.RawRecord.Count(c => c == '"') % 2 == 1;
                yield return new CsvRecord(line, cells, swallowsRows);
            }
        }
    }
}
