using System.Text.RegularExpressions;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>One site or user of a file.</summary>
/// <param name="Position">The position in the file's coordinates: metres, or longitude and latitude.</param>
/// <param name="Name">The name, or an empty string.</param>
internal sealed record Place(
    Position Position, string Name, int? Antennas, double? PowerMw, bool IsCentral, double? HeightM, double? AzimuthDeg, int? Rows,
    string? Parent, SheetRow Row);

/// <summary>A parsed sites file or users file, with its format, columns and warnings.</summary>
internal sealed partial class PlacesFile
{
    private readonly List<Place> _places = [];
    private readonly List<string> _warnings;

    private PlacesFile(string path, string noun, int limit, bool readsMountings, Sheet sheet)
    {
        Columns columns = new(sheet, ofSites: noun == "site", readsMountings);
        SheetCells cells = new(sheet, columns.Numeric);
        Path = path;
        Noun = noun;
        Format = sheet.Format;
        Comments = sheet.Comments;
        IsGeographic = columns.Range is null;
        ColumnsRead = [.. columns.Read.Select(cells.Describe)];
        ColumnsNotRead = columns.NotRead;
        _warnings = [.. sheet.Warnings];
        SheetRow? central = null;
        foreach (SheetRow row in cells.Rows.Where(row => sheet.Delimiter is null || !IsSummary(row, cells, columns)))
        {
            bool isCentral = columns.Role is { } roles && row[roles.Index] is { } role
                && RoleNames.Kind.Parse(new TomlValue(SpreadsheetNumbers.Normalise(role), row.Origin), "role");
            central = !isCentral ? central
                : central is null ? row
                : throw row.Origin.Fault($"role is \"cbs\" here and in {central.Label}, and a network has at most one cBS.");
            _places.Add(new Place(
                cells.PositionOf(row, columns),
                Wording.Shorten(columns.Name is { } names ? row[names.Index] ?? "" : ""),
                (int?)cells.Number(row, columns.Antennas, Ranges.SiteAntennas),
                cells.Number(row, columns.Power, Ranges.SitePowerMw),
                isCentral,
                cells.Number(row, columns.Height, noun == "site" ? Ranges.SiteHeightM : Ranges.UserHeightM),
                cells.Number(row, columns.Azimuth, Ranges.AngleDeg),
                (int?)cells.Number(row, columns.Rows, Ranges.SiteAntennas),
                columns.Parent is { } parents && row[parents.Index] is { } parent ? Wording.Shorten(parent) : null,
                row));
        }

        if (_places.Count == 0 || _places.Count > limit)
        {
            throw Origin.Fault(_places.Count > 0 ? $"there are {_places.Count} {noun}s, and the limit is {limit}."
                : sheet.Delimiter is null ? $"there are no {noun}s. Add a point for each."
                : $"there are no {noun}s below the header. Add a row for each.");
        }

        HasParents = columns.Parent is not null;
        CheckScale(columns, sheet.Crs);
        if (ColumnsNotRead.Count > 0)
        {
            string known = noun == "site" ? "name, antennas, role, power_mw or power_dbm, height_m, azimuth_deg, rows and parent"
                : "name and height_m";
            Warn($"{Headings.AreNotRead(ColumnsNotRead)} {columns.SkippedNote}" + (columns.HasUnreadMountings
                ? "Heights, azimuths and rows are read only with a path-loss model of TR 38.901, with channel.elevation_spread_deg " +
                    "or with a links file."
                : $"Apart from its position, a {noun} has only {known}."));
        }
    }

    public string Path { get; }

    /// <summary>"site" or "user".</summary>
    public string Noun { get; }

    /// <inheritdoc cref="Sheet.Format"/>
    public string Format { get; }

    public bool IsGeographic { get; }

    public bool HasParents { get; }

    public IReadOnlyList<Place> Places => _places;

    public IReadOnlyList<string> ColumnsRead { get; }

    public IReadOnlyList<string> ColumnsNotRead { get; }

    /// <inheritdoc cref="Sheet.Comments"/>
    public IReadOnlyList<int> Comments { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    public Origin Origin => new(Path);

    public static PlacesFile ReadSites(string path, bool readsMountings) => Read(path, "site", Ranges.MaxSites, readsMountings);

    public static PlacesFile ReadUsers(string path, bool readsMountings) => Read(path, "user", Ranges.MaxUsers, readsMountings);

    private static PlacesFile Read(string path, string noun, int limit, bool readsMountings) =>
        UserText.ReadSaved(path, $"{noun}s file", Limits.PlacesFileMb, (text, isGuessed) =>
        {
            Sheet sheet = GeoJsonSheet.Recognises(text) ? GeoJsonSheet.Read(text, path) : CsvSheet.Read(text, path, Columns.Header);
            PlacesFile file = new(path, noun, limit, readsMountings, sheet);
            if (isGuessed && file._places.Find(place => !System.Text.Ascii.IsValid(place.Name)) is { } foreign)
            {
                file.Warn($"the file is not UTF-8, so names such as {Wording.Quote(foreign.Name)} are read as Windows-1252. " +
                    "If that is wrong, save it as UTF-8.");
            }

            return file;
        });

    [GeneratedRegex("^(?:(?:grand |sub)?totals?|sum|average|mean):?$", RegexOptions.IgnoreCase)]
    private static partial Regex SummaryLabel();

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
            if (row[column.Index] == label || cells.Number(row, column, new NumberRange(-1e12, 1e12)) is not { } value)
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
