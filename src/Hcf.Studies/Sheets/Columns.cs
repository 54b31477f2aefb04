using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Which of a file's columns holds what, going by their headings.</summary>
internal sealed class Columns
{
    public const string X = "x_m";
    public const string Y = "y_m";

    /// <summary>The pairs of coordinates. Where a file has several, the first of these is read.</summary>
    private static readonly Pair[] Pairs =
    [
        new(X, Y, "x(?=m$)", "y(?=m$)", Unit.Lengths, Ranges.CoordinateM),
        new("lon", "lat", "longitude|long|lon|lng", "latitude|lat", Unit.Angles, null),
        new("easting", "northing", "eastings?", "northings?", Unit.Lengths, Ranges.GridCoordinateM),
        new("x", "y", Axis('x'), Axis('y'), Unit.Lengths, Ranges.CoordinateM),
    ];

    /// <param name="ofSites">Whether the columns that only sites have are read.</param>
    /// <param name="readsMountings">Whether heights, azimuths and rows are.</param>
    public Columns(Sheet sheet, bool ofSites, bool readsMountings)
    {
        // A GeoJSON point's own coordinates come first, and win over any that its properties repeat.
        string[] all = sheet.Headings, first = sheet.Delimiter is null ? all[..2] : all;
        Headings headings = new(all, sheet.Header);
        Headings axes = new(first, sheet.Header);
        NumberHeadings numbers = new(sheet);
        Pair pair = Array.Find(Pairs, pair => !pair.Lacking(first).Any())!;
        East = axes.Only(pair.East, pair.Units)!;
        North = axes.Only(pair.North, pair.Units)!;
        Range = pair.Range;

        // R and pandas give their rows' names no heading.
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
        (Azimuth, Rows) = ofSites ? (Mounting("azimuth", Unit.Angles), Mounting("rows", [])) : default;
        NotRead = Headings.Others(sheet, Read);
        WithoutNumbers = numbers.PassedOver;
    }

    public static HeaderRule Header { get; } = new(
        $"It needs a header with {X} and {Y}, easting and northing, or lat and lon, and a row for each place.",
        cells => Pairs.Select(pair => pair.Lacking(cells).ToArray()).MinBy(names => names.Length)!,
        OfPlaces: true);

    /// <summary>x, the easting or the longitude.</summary>
    public SheetColumn East { get; }

    public SheetColumn North { get; }

    /// <summary>That of the coordinates in metres; null if they are degrees.</summary>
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

    public IEnumerable<SheetColumn> Read => Numeric.Concat(new[] { Name, Role, Parent }.OfType<SheetColumn>()).OrderBy(column => column.Index);

    public IReadOnlyList<string> NotRead { get; }

    /// <inheritdoc cref="NumberHeadings.PassedOver"/>
    public string WithoutNumbers { get; }

    /// <summary>Whether a row has x_m and y_m themselves.</summary>
    public static bool HasOwnNames(string[] cells) => !Pairs[0].Lacking(cells).Any();

    private static string Axis(char letter) => $"(?:pos|position|coord|point)?{letter}(?:position|pos|coordinate|coord)?";

    private sealed record Pair(string EastName, string NorthName, string East, string North, Unit[] Units, NumberRange? Range)
    {
        public IEnumerable<string> Lacking(string[] cells) => new[] { (Name: EastName, Stem: East), (Name: NorthName, Stem: North) }
            .Where(axis => !Headings.Matching([.. cells.Distinct()], axis.Stem, Units).Any()).Select(axis => axis.Name);
    }
}
