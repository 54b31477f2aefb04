using System.Text.RegularExpressions;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The rows of a sites or users file, as a spreadsheet saves it: any delimiter, titles above the header, other columns.</summary>
internal sealed partial class PlacesTable
{
    private const string X = "x_m";
    private const string Y = "y_m";
    private const string Delimiters = ",;\t|";
    private const int TitleRows = 100;

    private readonly SpreadsheetNumbers _numbers;

    private PlacesTable(IReadOnlyList<Row> rows, SpreadsheetNumbers numbers) => (Rows, _numbers) = (rows, numbers);

    public IReadOnlyList<Row> Rows { get; }

    /// <param name="noun">What a row is.</param>
    /// <param name="numbers">The optional columns that hold numbers.</param>
    /// <param name="words">The optional columns that hold text.</param>
    public static PlacesTable Read(string path, string noun, int limit, string[] numbers, string[] words)
    {
        string text = UserText.Read(path, $"{noun}s file", Limits.PlacesFileMb);
        (char delimiter, CsvRecord header) = FindHeader(text, path);
        Dictionary<string, int> columns = Columns(header, [X, Y, .. numbers, .. words], new Origin(path, header.Line));
        List<Row> rows = [];
        int count = 0;
        foreach (CsvRecord record in CsvRecords.Read(text, delimiter).Where(record => record.Line > header.Line))
        {
            if (++count <= limit)
            {
                rows.Add(RowOf(record, header, columns, new Origin(path, record.Line)));
            }
        }

        if (count == 0 || count > limit)
        {
            throw new Origin(path).Fault(count == 0
                ? $"there are no {noun}s below the header. Add a row for each."
                : $"there are {count} {noun}s, and the limit is {limit}.");
        }

        IEnumerable<string> numeric = rows.SelectMany(row => row.Cells).Where(cell => !words.Contains(cell.Key)).Select(cell => cell.Value);
        return new PlacesTable(rows, new SpreadsheetNumbers(numeric, delimiter));
    }

    public Position PositionOf(Row row) => new(Coordinate(row, X), Coordinate(row, Y));

    /// <summary>Null where the cell is empty or the column is absent.</summary>
    public double? Number(Row row, string column, NumberRange range) => row.Cells.TryGetValue(column, out string? cell)
        ? _numbers.Parse(cell, range, row.Origin, $"{column} in row {row.Origin.Line}")
        : null;

    private static (char Delimiter, CsvRecord Header) FindHeader(string text, string path)
    {
        (char Delimiter, CsvRecord Record)[] candidates =
        [
            .. Delimiters.SelectMany(delimiter => CsvRecords.Read(text, delimiter).Take(TitleRows).Select(record => (delimiter, record))),
        ];
        (char delimiter, CsvRecord header) = candidates.Length > 0
            ? candidates.MaxBy(candidate => candidate.Record.Cells.Select(Heading).Intersect([X, Y]).Count())
            : throw new Origin(path).Fault($"the file is empty. It needs a header with {X} and {Y}, and a row for each place.");
        string[] missing = [.. new[] { X, Y }.Except(header.Cells.Select(Heading))];
        return missing.Length == 0
            ? (delimiter, header)
            : throw new Origin(path, header.Line).Fault(
                $"row {header.Line} has no column {Wording.Either(missing)}: " +
                $"it is {Wording.Quote(string.Join(delimiter, header.Cells))}. The header needs {X} and {Y}, in metres.");
    }

    private static Dictionary<string, int> Columns(CsvRecord header, string[] known, Origin origin)
    {
        string[] headings = [.. header.Cells.Select(Heading)];
        Dictionary<string, int> columns = [];
        foreach ((int index, string heading) in headings.Index())
        {
            if (known.Contains(heading) && !columns.TryAdd(heading, index))
            {
                throw origin.Fault($"there are two columns named {heading}. Remove one.");
            }

            // Other columns are ignored, but ignoring "power_dbm" or "antenna" would quietly replace the user's values by defaults.
            if (LooksMeant().Match(heading) is { Success: true } match
                && Array.Find(known, name => name.StartsWith(match.Groups[1].Value, StringComparison.Ordinal)) is { } meant
                && !headings.Contains(meant))
            {
                throw origin.Fault(
                    $"the column {Wording.Quote(header.Cells[index])} would be ignored. " +
                    $"Did you mean \"{meant}\"? If not, give it another name.");
            }
        }

        return columns;
    }

    private static Row RowOf(CsvRecord record, CsvRecord header, Dictionary<string, int> columns, Origin origin)
    {
        if (record.HasBadQuotes)
        {
            throw origin.Fault($"row {record.Line} opens a quote that is never closed.");
        }

        if (record.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0))
        {
            throw origin.Fault(
                $"row {record.Line} has {record.Cells.Length} cells, and the header has {header.Cells.Length}. " +
                "With decimal commas, separate the cells by semicolons.");
        }

        if (Array.Find(record.Cells, SummaryLabel().IsMatch) is { } label)
        {
            throw origin.Fault($"row {record.Line} is labelled {Wording.Quote(label)}, but would be read as a place. Remove or rename it.");
        }

        return new Row(origin, columns
            .Where(column => record.Cells.ElementAtOrDefault(column.Value) is { Length: > 0 })
            .ToDictionary(column => column.Key, column => record.Cells[column.Value]));
    }

    /// <summary>"Power (mW)" is power_mw.</summary>
    private static string Heading(string cell) => Separators().Replace(cell.ToLowerInvariant(), "_").Trim('_');

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex Separators();

    [GeneratedRegex("^(?:(?:n|num|tx)_)?(antenna|power|role)(?:s|_?(?:mw|w|dbm|dbw|count))?$")]
    private static partial Regex LooksMeant();

    [GeneratedRegex("^(?:(?:grand |sub)?totals?|sum|average|mean):?$", RegexOptions.IgnoreCase)]
    private static partial Regex SummaryLabel();

    private double Coordinate(Row row, string column) => Number(row, column, NumberRange.CoordinateM)
        ?? throw row.Origin.Fault($"{column} in row {row.Origin.Line} is empty. It must be {NumberRange.CoordinateM}.");

    /// <summary>The cells that are not empty, by column.</summary>
    public sealed record Row(Origin Origin, IReadOnlyDictionary<string, string> Cells);
}
