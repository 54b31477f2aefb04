using System.Text.RegularExpressions;
using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>One site or user of a file.</summary>
/// <param name="Position">The position in the file's coordinates: metres, or longitude and latitude.</param>
/// <param name="Name">The name, or an empty string.</param>
internal sealed record Place(
    Position Position, string Name, int? Antennas, double? PowerMw, bool IsCentral, double? HeightM, double? AzimuthDeg, int? Rows,
    string? Parent, SheetRow Row)
{
    public int? Sectors { get; init; }

    public AntennaPattern Pattern { get; init; }

    public double? TiltDeg { get; init; }

    /// <summary>The label of a cBS, or null.</summary>
    public string? Cell { get; init; }

    public double? LinkGbps { get; init; }

    public double? Unavailability { get; init; }

    public double? SpeedKmh { get; init; }
}

/// <summary>A parsed sites file or users file, with its format, columns and warnings.</summary>
internal sealed partial class PlacesFile
{
    private static readonly NumberRange AnyNumber = new(-1e12, 1e12);

    private readonly List<Place> _places = [];
    private readonly List<string> _warnings;

    private PlacesFile(string path, string noun, int limit, ColumnSet asked, Sheet sheet)
    {
        Columns columns = new(sheet, ofSites: noun == "site", asked);
        SheetCells cells = new(sheet, columns.Numeric);
        Path = path;
        Noun = noun;
        Format = sheet.Format;
        Comments = sheet.Comments;
        IsGeographic = columns.Range is null;
        ColumnsRead = [.. columns.Read.Select(cells.Describe)];
        ColumnsNotRead = columns.NotRead;
        _warnings = [.. sheet.Warnings];

        foreach (SheetRow row in cells.Rows.Where(row => sheet.Delimiter is null || !IsSummary(row, cells, columns)))
        {
            string? Label(SheetColumn? column) => column is not null && row[column.Index] is { } text ? Wording.Shorten(text) : null;
            T? Word<T>(SheetColumn? column, ValueKind<T> kind) => column is not null && row[column.Index] is { } text
                ? kind.Parse(new TomlValue(SpreadsheetNumbers.Normalise(text), row.Origin), column.Name.ToLowerInvariant())
                : default;
            _places.Add(new Place(
                cells.PositionOf(row, columns),
                Label(columns.Name) ?? "",
                (int?)cells.Number(row, columns.Antennas, Ranges.SiteAntennas),
                cells.Number(row, columns.Power, Ranges.SitePowerMw),
                Word(columns.Role, RoleNames.Kind),
                cells.Number(row, columns.Height, noun == "site" ? Ranges.SiteHeightM : Ranges.UserHeightM),
                cells.Number(row, columns.Azimuth, Ranges.AngleDeg),
                (int?)cells.Number(row, columns.Rows, Ranges.SiteAntennas),
                Label(columns.Parent),
                row)
            {
                Sectors = cells.Number(row, columns.Sectors, AnyNumber) is { } count
                    ? ValueKind.WholeAmong(Ranges.Sectors).Parse(new TomlValue(count, row.Origin), $"sectors in {row.Label}")
                    : null,
                Pattern = Word(columns.Pattern, ValueKind.Choice<AntennaPattern>()),
                TiltDeg = cells.Number(row, columns.Tilt, Ranges.TiltDeg),
                Cell = Label(columns.Cell),
                LinkGbps = cells.Number(row, columns.LinkRate, FronthaulValidation.LinkGbps),
                Unavailability = cells.Number(row, columns.Unavailability, Ranges.Share),
                SpeedKmh = cells.Number(row, columns.Speed, Ranges.SpeedKmh),
            });
        }

        if (_places.Count == 0 || _places.Count > limit)
        {
            throw Origin.Fault(_places.Count > 0 ? $"there are {_places.Count} {noun}s, and the limit is {limit}."
                : sheet.Delimiter is null ? $"there are no {noun}s. Add a point for each."
                : $"there are no {noun}s below the header. Add a row for each.");
        }

        HasParents = columns.Parent is not null;
        ColumnSet = columns.Set;
        CheckScale(columns, sheet.Crs);
        if (_places.Find(place => place.IsCentral && (place.LinkGbps is not null || place.Unavailability > 0)) is { } central)
        {
            _warnings.Add(central.Row.Origin.Message(
                $"{central.Row.Label} is a cBS, which has no fronthaul link, so its link_gbps and unavailability have no effect."));
        }

        if (ColumnsNotRead.Count > 0)
        {
            Warn($"{Headings.AreNotRead(ColumnsNotRead)} {columns.SkippedNote}{WhyNotRead(columns)}");
        }
    }

    public string Path { get; }

    /// <summary>"site" or "user".</summary>
    public string Noun { get; }

    /// <inheritdoc cref="Sheet.Format"/>
    public string Format { get; }

    public bool IsGeographic { get; }

    public bool HasParents { get; }

    /// <summary>The columns that were looked for.</summary>
    public ColumnSet ColumnSet { get; }

    public IReadOnlyList<Place> Places => _places;

    /// <summary>The different positions of the rows with the role "cbs".</summary>
    public Position[] CentralPositions => [.. _places.Where(place => place.IsCentral).Select(place => place.Position).Distinct()];

    public IReadOnlyList<string> ColumnsRead { get; }

    public IReadOnlyList<string> ColumnsNotRead { get; }

    /// <inheritdoc cref="Sheet.Comments"/>
    public IReadOnlyList<int> Comments { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    public Origin Origin => new(Path);

    public static PlacesFile ReadSites(string path, ColumnSet asked) => Read(path, "site", Ranges.MaxSites, asked);

    public static PlacesFile ReadUsers(string path, ColumnSet asked) => Read(path, "user", Ranges.MaxUsers, asked);

    private static PlacesFile Read(string path, string noun, int limit, ColumnSet asked) =>
        UserText.ReadSaved(path, $"{noun}s file", Limits.PlacesFileMb, (text, isGuessed) =>
        {
            Sheet sheet = GeoJsonSheet.Recognises(text) ? GeoJsonSheet.Read(text, path) : CsvSheet.Read(text, path, Columns.Header);
            PlacesFile file = new(path, noun, limit, asked, sheet);
            if (isGuessed && file._places.Find(place => !System.Text.Ascii.IsValid(place.Name)) is { } foreign)
            {
                file.Warn($"the file is not UTF-8, so names such as {Wording.Quote(foreign.Name)} are read as Windows-1252. " +
                    "If that is wrong, save it as UTF-8.");
            }

            return file;
        });

    [GeneratedRegex("^(?:(?:grand |sub)?totals?|sum|average|mean):?$", RegexOptions.IgnoreCase)]
    private static partial Regex SummaryLabel();

    private string WhyNotRead(Columns columns) =>
        columns.SkippedSets.Contains(ColumnSet.Mountings)
            ? "Heights, azimuths and rows are read only with a path-loss model of TR 38.901, with channel.elevation_spread_deg " +
                "or with a links file."
        : columns.SkippedSets.Contains(ColumnSet.Cells)
            ? "Sectors, patterns, tilts and cells are read only with several cBSs, with 3 sectors, or with the pattern \"sector\" " +
                "or \"isotropic\" in the file or the study."
        : Noun == "user" ? "Apart from its position, a user has only name, height_m and speed_kmh."
        : "Apart from its position, a site has only name, antennas, role, power_mw or power_dbm, height_m, azimuth_deg, rows, parent, " +
            "sectors, pattern, tilt_deg, cell, link_gbps and unavailability.";

    private void Warn(string text) => _warnings.Add(Origin.Message(text));

    /// <summary>
    /// Whether a row has a label such as "Total" and is skipped. Its coordinates must be empty, or the sum or mean of the rows above it.
    /// Otherwise the row is refused.
    /// </summary>
    private bool IsSummary(SheetRow row, SheetCells cells, Columns columns)
    {
        if (row.Cells.FirstOrDefault(SummaryLabel().IsMatch) is not { } label)
        {
            return false;
        }

        bool Sums(SheetColumn column, Func<Position, double> axis)
        {
            if (row[column.Index] == label || cells.Number(row, column, AnyNumber) is not { } value)
            {
                return true;
            }

            double sum = _places.Sum(place => axis(place.Position)), rounding = IsGeographic ? 1e-3 : 0.5;
            return _places.Count > 1 && Math.Min(Math.Abs(value - sum), Math.Abs(value - (sum / _places.Count))) <= rounding;
        }

        if (!Sums(columns.East, place => place.X) || !Sums(columns.North, place => place.Y))
        {
            throw row.Origin.Fault($"{row.Label} is labelled {Wording.Quote(label)}, but would be read as a {Noun}. Remove or rename it.");
        }

        _warnings.Add(row.Origin.Message($"{row.Label} is labelled {Wording.Quote(label)} and is a summary row, so it is skipped."));
        return true;
    }

    /// <summary>Detects degrees or kilometres that were read as metres. This error would still give a plausible SE.</summary>
    private void CheckScale(Columns columns, string? crs)
    {
        Box box = Box.Around(_places.Select(place => place.Position));
        double span = Math.Max(box.Width, box.Height), x = Math.Abs(box.Low.X), y = Math.Abs(box.Low.Y);
        bool HasDecimals(double step) => _places.Exists(place => Math.Abs(Math.IEEERemainder(place.Position.X, step)) > 1e-9)
            && _places.Exists(place => Math.Abs(Math.IEEERemainder(place.Position.Y, step)) > 1e-9);
        if (IsGeographic || span >= 3 || !HasDecimals(span > 0 ? 1 : 0.01))
        {
            return;
        }

        bool fitsGlobe = Math.Max(x, y) is > 1 and <= 180 && Math.Min(x, y) <= 90;
        string both = crs is null ? $"{columns.East.Name} and {columns.North.Name}" : $"the coordinates in the crs {Wording.Quote(crs)}";
        string advice = crs is null ? "rename the columns to lon and lat, in the order of their values" : GeoJsonSheet.ExportInDegrees;
        if (fitsGlobe && span is > 0 and < 1)
        {
            throw Origin.Fault(
                $"{both} look like degrees: as metres, all {Noun}s lie within {Wording.Length(span)}. If they are, {advice}.");
        }

        if (span > 0)
        {
            Warn($"all {Noun}s lie within {Wording.Length(span)}. " +
                (crs is null
                    ? $"If {both} are kilometres, name them x_km and y_km; if degrees, {advice}."
                    : $"If {both} are not metres, {advice}."));
        }
        else if (fitsGlobe)
        {
            Warn($"{both} are read as metres, but look like degrees. If they are, {advice}.");
        }
    }
}
