using System.Text.RegularExpressions;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>One row of a links file.</summary>
/// <param name="Values">The link, without its site, user and epoch. The gain is negative infinity if there is no path.</param>
internal sealed record LinkRow(SheetRow Row, string Site, string User, int Epoch, GivenLink Values);

/// <summary>A parsed links file, with its format, columns and warnings.</summary>
internal sealed partial class LinksFile
{
    /// <summary>A higher gain is implausible. From 1.5 GHz upwards, even half a metre of free space has a lower gain.</summary>
    private const double StrongDb = -30;

    private static readonly NumberRange EpochNumbers = NumberRange.Whole(0, Limits.Epochs);

    private readonly LinkColumns _columns;
    private readonly SheetCells _cells;
    private readonly List<string> _warnings;

    private LinksFile(string path, Sheet sheet)
    {
        Path = path;
        Format = sheet.Format;
        Comments = sheet.Comments;
        _warnings = [.. sheet.Warnings];
        _columns = new(sheet);
        _cells = new(sheet, _columns.Numeric);
        if (_cells.Rows.Count is 0 or > Limits.Links)
        {
            throw Origin.Fault(_cells.Rows.Count == 0
                ? "there are no links below the header. Add a row for each."
                : $"there are {_cells.Rows.Count} links, and the limit is {Limits.Links}. Remove the weakest links or some epochs.");
        }

        Rows = [.. _cells.Rows.Select(Read)];
        LinkRow[] paths = [.. Rows.Where(row => double.IsFinite(row.Values.GainDb))];
        RequireInAll(paths, _columns.Angle, link => link.AngleDeg);
        RequireInAll(paths, _columns.Elevation, link => link.ElevationDeg);
        _warnings.AddRange(AngleWarnings.Radians(paths.Select(row => row.Values.AngleDeg)).Select(Origin.Message));
        if (paths.Count(row => row.Values.GainDb > StrongDb) * 2 > paths.Length)
        {
            _warnings.Add(Origin.Message(
                $"most gains are above {StrongDb} dB, which is too high for a radio link. {_columns.Gain.Name} must be the ratio " +
                "of the received to the transmitted power, in dB. It is not relative to the noise."));
        }

        int gain = _columns.Gain.Index;
        SheetRow[] unknown = [.. _cells.Rows.Where(row => row[gain] is null && row.Cells.ElementAtOrDefault(gain) is { Length: > 0 })];
        UnknownGains = unknown.Length;
        if (unknown is [var first, ..])
        {
            _warnings.Add(Origin.Message(
                $"{_columns.Gain.Name} is NaN or similar in {Wording.Count(unknown.Length, "row")}, first "
                + $"{Wording.Quote(first.Cells[gain])} in {first.Label}. This is read as no path. "
                + "If you mean no path, write -inf or leave the cell empty."));
        }

        if (ColumnsNotRead.Count > 0)
        {
            _warnings.Add(Origin.Message($"{Headings.AreNotRead(ColumnsNotRead)} {_columns.SkippedNote}" +
                "Apart from site, user and gain_db, a link has only angle_deg, elevation_deg, k_factor_db and epoch."));
        }
    }

    public string Path { get; }

    /// <inheritdoc cref="Sheet.Format"/>
    public string Format { get; }

    public IReadOnlyList<LinkRow> Rows { get; }

    /// <summary>The number of rows whose gain is NaN or NA. Such a gain may mean an error, or that there is no path.</summary>
    public int UnknownGains { get; }

    public IEnumerable<string> ColumnsRead => _columns.Read.Select(column => column.Name);

    public IReadOnlyList<string> ColumnsNotRead => _columns.NotRead;

    /// <inheritdoc cref="Sheet.Comments"/>
    public IReadOnlyList<int> Comments { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    public Origin Origin => new(Path);

    public static LinksFile Read(string path) => UserText.ReadSaved(
        path, "links file", Limits.LinksFileMb, (text, _) => new LinksFile(path, CsvSheet.Read(text, path, LinkColumns.Header)));

    /// <summary>Matches infinity as NumPy, MATLAB and R write it.</summary>
    [GeneratedRegex(@"^([+-]?)(?:inf|infinity|∞)$", RegexOptions.IgnoreCase)]
    private static partial Regex Infinite();

    private static void RequireInAll(LinkRow[] paths, SheetColumn? column, Func<GivenLink, double> angle)
    {
        if (Array.Find(paths, row => double.IsNaN(angle(row.Values))) is { Row: var empty }
            && Array.Find(paths, row => !double.IsNaN(angle(row.Values))) is { Row: var full })
        {
            throw empty.Origin.Fault(
                $"{column!.Name} is empty in {empty.Label}, but given in {full.Label}. Give it for every link or none.");
        }
    }

    private static string Label(SheetRow row, SheetColumn column) => row[column.Index] is { } label
        ? Wording.Shorten(label)
        : throw row.Origin.Fault($"{column.Name} in {row.Label} is empty. Give a name, or a number from 0.");

    /// <summary>The sign of a cell that is infinite, or else 0.</summary>
    private static int SignOfInfinity(SheetRow row, SheetColumn? column) =>
        column is not null && row[column.Index] is { } cell
            && Infinite().Match(SpreadsheetNumbers.Normalise(cell)) is { Success: true } match
            ? match.Groups[1].Value == "-" ? -1 : 1
            : 0;

    private LinkRow Read(SheetRow row)
    {
        double epoch = _columns.Epoch is not { } epochs ? 0
            : _cells.Number(row, epochs, EpochNumbers) ?? throw row.Origin.Fault($"{epochs.Name} in {row.Label} is empty.");
        double kFactorDb = SignOfInfinity(row, _columns.KFactor) switch
        {
            > 0 => Ranges.KFactorDb.Max,
            < 0 => double.NegativeInfinity,
            _ => _cells.Number(row, _columns.KFactor, Ranges.KFactorDb) ?? double.NegativeInfinity,
        };
        GivenLink values = new(
            0, 0, 0, GainOf(row),
            _cells.Number(row, _columns.Angle, Ranges.AngleDeg) ?? double.NaN,
            _cells.Number(row, _columns.Elevation, Ranges.ElevationDeg) ?? double.NaN,
            kFactorDb);
        return new(row, Label(row, _columns.Site), Label(row, _columns.User), (int)epoch, values);
    }

    private double GainOf(SheetRow row)
    {
        SheetColumn column = _columns.Gain;
        double gainDb = SignOfInfinity(row, column) < 0 ? double.NegativeInfinity
            : _cells.Number(row, column, Ranges.GainDb) ?? double.NegativeInfinity;
        return gainDb < 0 ? gainDb : throw row.Origin.Fault(
            $"{column.Name} in {row.Label} is {Wording.Quote(row[column.Index]!)}, but a gain in dB is negative. " +
            (gainDb <= 1 ? "It looks linear: write 10·log10 of it, and leave out a link without a path." : "If it is a loss, negate it."));
    }
}
