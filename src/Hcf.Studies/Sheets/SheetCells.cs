using System.Text.RegularExpressions;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Reads a sheet's cells as numbers in metres, degrees, dB and milliwatts. All cells of a column have the same unit.</summary>
internal sealed partial class SheetCells
{
    private static readonly NumberRange Longitude = new(-180, 360);
    private static readonly NumberRange Latitude = new(-90, 90);

    private readonly SpreadsheetNumbers _numbers;
    private readonly Dictionary<SheetColumn, Unit?> _units = [];

    public SheetCells(Sheet sheet, IEnumerable<SheetColumn> columns)
    {
        SheetColumn[] numeric = [.. columns];
        string[] Cells(SheetRow row) => [.. numeric.Select(column => row[column.Index]).OfType<string>()];
        bool NamesUnits(SheetRow row) => row.Cells.All(cell => cell is "" or "-")
            || (!Cells(row).Any(cell => cell.Any(char.IsDigit)) && !IsPathless(row)
                && numeric.Any(each => each.Units.Length > 0 && row[each.Index] is not null));

        // A link whose gain is -inf also has no digits, but it is not a row of units.
        bool IsPathless(SheetRow row) => Array.Find(numeric, each => each.Units == Unit.Decibels) is { } gain
            && row[gain.Index]?.Contains("db", StringComparison.OrdinalIgnoreCase) != true;
        SheetRow? units = sheet is { Delimiter: not null, Rows: [var first, ..] } && NamesUnits(first) ? first : null;
        Rows = [.. sheet.Rows.Skip(units is null ? 0 : 1)];
        _numbers = new SpreadsheetNumbers(Rows.SelectMany(Cells).Select(cell => Split(cell).Number), sheet.Delimiter);
        foreach (SheetColumn column in numeric.Where(column => column.Units.Length > 0))
        {
            _units[column] = UnitOf(column, units);
        }
    }

    /// <summary>The data rows. A row of units is not included.</summary>
    public IReadOnlyList<SheetRow> Rows { get; }

    /// <summary>A column's heading, with its unit if the values are converted.</summary>
    public string Describe(SheetColumn column) =>
        _units.GetValueOrDefault(column) is { } unit && unit != column.Units[0] ? $"{column.Name} in {unit.Name}" : column.Name;

    /// <summary>A row's position in metres, or as longitude and latitude.</summary>
    public Position PositionOf(SheetRow row, Columns columns) =>
        new(Coordinate(row, columns.East, "EW", columns.Range, Longitude), Coordinate(row, columns.North, "NS", columns.Range, Latitude));

    /// <summary>A cell's value in the base unit, or null if the cell is empty or the column is absent.</summary>
    public double? Number(SheetRow row, SheetColumn? column, NumberRange range)
    {
        if (column is null || row[column.Index] is not { } cell)
        {
            return null;
        }

        string name = $"{column.Name} in {row.Label}";
        (string number, string named) = column.Units.Length > 0 ? Split(cell) : (cell, "");
        Unit? unit = _units.GetValueOrDefault(column);
        if (column.Units.Length > 0 && unit is null)
        {
            throw row.Origin.Fault($"{name} has no known unit. Name the column power_mw, power_w or power_dbm.");
        }

        if (named.Length > 0 && Unit.Find(named, column.Units) != unit)
        {
            throw row.Origin.Fault($"{name} is {Wording.Quote(cell)}, but the column's unit is {unit!.Name}. Convert the value.");
        }

        double typed = _numbers.Parse(number, row.Origin, name), value = unit?.ToBaseUnit(typed) ?? typed;
        string inBaseUnit = unit is null || unit == column.Units[0] ? "" : $" in {column.Units[0].Name}";
        return range.Contains(value) ? value : throw row.Origin.Fault($"{name} must be {range}{inBaseUnit}, not {Wording.Quote(cell)}.");
    }

    private static (string Number, string Unit) Split(string cell) =>
        WithUnit().Match(SpreadsheetNumbers.Normalise(cell)) is { Success: true } match
            ? (match.Groups["number"].Value, match.Groups["unit"].Value)
            : (cell, "");

    [GeneratedRegex(@"^(?<number>[-+(.,0-9][-+., '0-9eE]*?(?<=[0-9])\)?) ?(?<unit>[\p{L}°]+(?:/[hs])?)$")]
    private static partial Regex WithUnit();

    private Unit? UnitOf(SheetColumn column, SheetRow? units)
    {
        if (units?[column.Index] is { } cell)
        {
            Unit? named =
                Unit.Find(string.Concat(SpreadsheetNumbers.Normalise(cell).Where(c => c == '°' || char.IsLetter(c))), column.Units);
            string expected = column.Unit?.Name ?? Wording.Either(column.Units.Select(unit => unit.Name));
            return named is not null && named == (column.Unit ?? named) ? named : throw units.Origin.Fault(
                $"{column.Name} in {units.Label} is {Wording.Quote(cell)}, which is neither a number nor the column's unit, {expected}.");
        }

        // A length is in metres by default. A power could be in dBm or mW, so all its cells must name the unit if the heading does not.
        return column.Unit ?? (column.Units != Unit.Powers ? column.Units[0]
            : Rows.Select(row => row[column.Index]).OfType<string>().Select(each => Split(each).Unit).ToArray() is [var one, ..] all
                && !all.Contains("") ? Unit.Find(one, column.Units) : null);
    }

    private double Coordinate(SheetRow row, SheetColumn column, string hemispheres, NumberRange? metres, NumberRange degrees)
    {
        string name = $"{column.Name} in {row.Label}", cell = row.Cells.ElementAtOrDefault(column.Index) ?? "";
        NumberRange range = metres ?? degrees;
        double? value = metres is null ? Degrees.Parse(cell, hemispheres) : Number(row, column, range);
        return value is { } number && range.Contains(number) ? number : throw row.Origin.Fault(cell.Length == 0
            ? $"{name} is empty. It must be {range}."
            : $"{name} must be {range}{(metres is null ? " degrees" : "")}, not {Wording.Quote(cell)}.");
    }
}
