using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Identifies the columns of a sites file or users file by their headings.</summary>
internal sealed class Columns
{
    public const string X = "x_m";
    public const string Y = "y_m";

    /// <summary>The known pairs of coordinate columns. If a file has several, the first pair in this list is read.</summary>
    private static readonly Pair[] Pairs =
    [
        new(X, Y, "x(?=m$)", "y(?=m$)", Unit.Lengths, Ranges.CoordinateM),
        new("lon", "lat", "longitude|long|lon|lng", "latitude|lat", Unit.Angles, null),
        new("easting", "northing", "eastings?", "northings?", Unit.Lengths, Ranges.GridCoordinateM),
        new("x", "y", Axis('x'), Axis('y'), Unit.Lengths, Ranges.CoordinateM),
    ];

    /// <param name="ofSites">Whether the columns that only sites have are read.</param>
    /// <param name="readsMountings">Whether the mounting columns are read: height, azimuth and rows.</param>
    public Columns(Sheet sheet, bool ofSites, bool readsMountings)
    {
        // The first two columns of GeoJSON are the point's coordinates. Coordinates in its properties are ignored.
        string[] all = sheet.Headings, first = sheet.Delimiter is null ? all[..2] : all;
        Headings headings = new(all, sheet.Header);
        Headings axes = new(first, sheet.Header);
        NumberHeadings numbers = new(sheet);
        Pair pair = Array.Find(Pairs, pair => !pair.Lacking(first).Any())!;
        East = axes.Only(pair.East, pair.Units)!;
        North = axes.Only(pair.North, pair.Units)!;
        Range = pair.Range;

        // R and pandas write the column of row names without a heading.
        Name = Headings.Matching(all, "name|(?:site|user)name", []).FirstOrDefault()
            ?? (all[0].Length == 0 && sheet.Rows.Any(row => row[0] is not null) ? new SheetColumn(0, "the row names", [], null) : null);
        if (ofSites)
        {
            Antennas = numbers.Only("antennas", []);
            Role = headings.Only("role", []);
            Parent = Headings.Matching(all, "parent(?:name|site)?", []).FirstOrDefault();
            Power = numbers.Only("power(?=mw$)", Unit.Powers) ?? numbers.Only("(?:tx|transmit)?power", Unit.Powers);
            numbers.RefuseNearMiss("antennas", Antennas, "(?:n|num|tx)?antenna(?:s|count)?");
            headings.RefuseNearMiss("role", Role, "roles");
        }

        SheetColumn? Mounting(string stem, Unit[] units)
        {
            HasUnreadMountings |= !readsMountings && Headings.Matching(all, stem, units).Any();
            return readsMountings ? numbers.Only(stem, units) : null;
        }

        Height = Mounting("(?:antenna|site|user)?height", Unit.Lengths);
        Azimuth = ofSites ? Mounting("azimuth", Unit.Angles) : null;
        Rows = ofSites ? Mounting("rows", []) : null;
        NotRead = Headings.Others(sheet, Read);
        SkippedNote = numbers.SkippedNote;
    }

    public static HeaderRule Header { get; } = new(
        $"It needs a header with {X} and {Y}, easting and northing, or lat and lon, and a row for each place.",
        cells => Pairs.Select(pair => pair.Lacking(cells).ToArray()).MinBy(names => names.Length)!,
        OfPlaces: true);

    /// <summary>x, the easting or the longitude.</summary>
    public SheetColumn East { get; }

    public SheetColumn North { get; }

    /// <summary>The valid range of the coordinates in metres, or null if they are degrees.</summary>
    public NumberRange? Range { get; }

    public SheetColumn? Name { get; }

    public SheetColumn? Antennas { get; }

    public SheetColumn? Power { get; }

    public SheetColumn? Role { get; }

    public SheetColumn? Parent { get; }

    public SheetColumn? Height { get; }

    public SheetColumn? Azimuth { get; }

    public SheetColumn? Rows { get; }

    public bool HasUnreadMountings { get; private set; }

    public IEnumerable<SheetColumn> Numeric => new[] { East, North, Antennas, Power, Height, Azimuth, Rows }.OfType<SheetColumn>();

    public IEnumerable<SheetColumn> Read =>
        Numeric.Concat(new[] { Name, Role, Parent }.OfType<SheetColumn>()).OrderBy(column => column.Index);

    public IReadOnlyList<string> NotRead { get; }

    /// <inheritdoc cref="NumberHeadings.SkippedNote"/>
    public string SkippedNote { get; }

    /// <summary>Whether a row has the standard headings x_m and y_m.</summary>
    public static bool HasStandardNames(string[] cells) => !Pairs[0].Lacking(cells).Any();

    private static string Axis(char letter) => $"(?:pos|position|coord|point)?{letter}(?:position|pos|coordinate|coord)?";

    private sealed record Pair(string EastName, string NorthName, string East, string North, Unit[] Units, NumberRange? Range)
    {
        public IEnumerable<string> Lacking(string[] cells) => new[] { (Name: EastName, Stem: East), (Name: NorthName, Stem: North) }
            .Where(axis => !Headings.Matching([.. cells.Distinct()], axis.Stem, Units).Any()).Select(axis => axis.Name);
    }
}
