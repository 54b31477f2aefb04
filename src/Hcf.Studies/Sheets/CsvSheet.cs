using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>The rule that recognises the header of one kind of file.</summary>
/// <param name="Needed">The sentence that describes the header, for error messages.</param>
/// <param name="Lacking">Returns the required columns that a row does not have.</param>
/// <param name="OfPlaces">Whether the file has positions. Two columns without a header are then read as x and y.</param>
internal sealed record HeaderRule(string Needed, Func<string[], string[]> Lacking, bool OfPlaces);

/// <summary>Finds the table in the text that a spreadsheet, R, MATLAB or NumPy saves: its delimiter, its header and its rows.</summary>
internal static partial class CsvSheet
{
    private const int TitleRows = 100;

    private static readonly (char Mark, string Name)[] Delimiters =
        [(',', "commas"), (';', "semicolons"), ('\t', "tabs"), ('|', "bars"), (CsvRecords.Blanks, "spaces")];

    public static Sheet Read(string text, string path, HeaderRule rule)
    {
        (char Delimiter, CsvRecord Record)[] candidates =
            [.. Delimiters.SelectMany(each => CsvRecords.Read(text, each.Mark).Take(TitleRows), (each, record) => (each.Mark, record))];
        if (candidates.Length == 0)
        {
            throw new Origin(path).Fault($"the file is empty. {rule.Needed}");
        }

        // NumPy writes the header as a comment. But a title, another comment or a row of group names may also contain x and y.
        (char delimiter, CsvRecord header) = candidates.MaxBy(each => (
            rule.Lacking(each.Record.Cells).Length == 0,
            each.Delimiter != CsvRecords.Blanks,
            -rule.Lacking(each.Record.Cells).Length,
            !IsComment(each.Record),
            Columns.HasStandardNames(each.Record.Cells)));
        string[] lacking = rule.Lacking(header.Cells);
        bool isProse = delimiter == CsvRecords.Blanks && IsComment(header) && header.Cells.Length > 3;
        if (lacking.Length == 0)
        {
            return (isProse ? WithoutHeader(text, path, rule) : null) ?? Below(header, text, delimiter, path, rule);
        }

        return WithoutHeader(text, path, rule) ?? throw new Origin(path, header.Line).Fault(
            $"row {header.Line} has no column {Wording.Either(lacking)}: " +
            $"it is {Wording.Quote(string.Join(delimiter, header.Cells))}. {rule.Needed}");
    }

    private static bool IsComment(CsvRecord record) => record.Start is '#' or '%' && !SpreadsheetError().IsMatch(record.Cells[0]);

    private static Sheet? WithoutHeader(string text, string path, HeaderRule rule)
    {
        foreach ((char delimiter, _) in rule.OfPlaces ? Delimiters : [])
        {
            CsvRecord? first = CsvRecords.Read(text, delimiter).FirstOrDefault(record => !IsComment(record));
            if (first is { Cells: ["0", "1"] })
            {
                throw new Origin(path, first.Line).Fault(
                    $"row {first.Line} may be a position, or the header that pandas writes for an array. {rule.Needed}");
            }

            // R, MATLAB and pandas use numbers as the headings of a matrix. A column of row names may come first.
            bool isNumbered = first?.Cells is [.., var x, var y] and ([_, _] or ["", _, _]) && Numbered().IsMatch($"{x} {y}");
            if (isNumbered || (first?.Cells is [_, _] && first.Cells.All(SpreadsheetNumbers.IsNumber)))
            {
                CsvRecord header = isNumbered ? first! : new CsvRecord(first!.Line - 1, first.Cells, default, HasOpenQuote: false);
                Sheet sheet = Below(header with { Cells = [.. header.Cells[..^2], Columns.X, Columns.Y] }, text, delimiter, path, rule);
                string assumed = $"no column has a name, so the two columns are taken as {Columns.X} and {Columns.Y}, in metres.";
                return sheet with { Warnings = [new Origin(path).Message(assumed)] };
            }
        }

        return null;
    }

    private static Sheet Below(CsvRecord header, string text, char delimiter, string path, HeaderRule rule)
    {
        CsvRecord[] records = [.. CsvRecords.Read(text, delimiter).Where(record => record.Line > header.Line)];
        if (Array.Find(records, record => record.HasOpenQuote) is { } open)
        {
            throw new Origin(path, open.Line).Fault($"row {open.Line} opens a quote that is never closed.");
        }

        CsvRecord[] rows = Array.FindAll(records, record => !IsComment(record)), comments = Array.FindAll(records, IsComment);
        string[] headings = delimiter == CsvRecords.Blanks && header.Cells[0] is "#" or "%" ? header.Cells[1..] : header.Cells;

        // R's write.table starts each row with its name in quotes, and gives that column no heading.
        if (header.Start == '"' && rows.All(row => row.Start == '"' && row.Cells.Length == headings.Length + 1))
        {
            headings = ["", .. headings];
        }

        return new Sheet(
            $"CSV with {Array.Find(Delimiters, each => each.Mark == delimiter).Name}",
            new Origin(path, header.Line),
            headings,
            [.. rows.Select(row => RowOf(row, headings.Length, delimiter, new Origin(path, row.Line)))],
            delimiter)
        {
            Comments = [.. comments.Select(comment => comment.Line)],
            Warnings =
            [
                .. LeftOut(
                    CsvRecords.Read(text, delimiter).TakeWhile(record => record.Line < header.Line)
                        .Where(title => !IsComment(title) && title.Cells.Count(SpreadsheetNumbers.IsNumber) >= 2),
                    $"the rows above the header in row {header.Line} are skipped, but some of them contain numbers",
                    path),
                .. LeftOut(
                    comments.Where(row => NumberedName().IsMatch(row.Cells[0])
                        && (!rule.OfPlaces || rule.Lacking([headings[0]]).Length == 2)),
                    "a name such as \"#1\" needs quotes. Without quotes, its row is skipped as a comment",
                    path),
            ],
        };
    }

    /// <summary>A warning about rows that may have been meant as data, if there are any.</summary>
    private static string[] LeftOut(IEnumerable<CsvRecord> rows, string cause, string path) =>
        Wording.All(rows.Select(row => $"{row.Line}")) is { Length: > 0 } lines ? [new Origin(path).Message($"{cause}: row {lines}.")] : [];

    private static SheetRow RowOf(CsvRecord record, int width, char delimiter, Origin origin)
    {
        // With spaces as the delimiter, a missing cell would shift the later cells into the wrong columns.
        bool hasBlanks = delimiter == CsvRecords.Blanks;
        return record.Cells.Skip(width).Any(cell => cell.Length > 0) || (hasBlanks && record.Cells.Length < width)
            ? throw origin.Fault(
                $"row {record.Line} has {Wording.Count(record.Cells.Length, "cell")}, and the header has {width}. " + (hasBlanks
                    ? "If spaces separate the cells, write NA for an empty cell, and put a name with a space in quotes."
                    : "With decimal commas, separate the cells by semicolons."))
            : new SheetRow(origin, $"row {record.Line}", record.Cells);
    }

    [GeneratedRegex(@"^#(?:N/A|[A-Z/0]+[!?]|#{3,})$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^(?:(V|X|Var)1 (?:\1)2|0 1)$")]
    private static partial Regex Numbered();

    [GeneratedRegex("^# ?[0-9]+$")]
    private static partial Regex NumberedName();
}
