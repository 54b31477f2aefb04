using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The columns that are read. Each set includes those before it. Older studies ignored the later sets, and still do.</summary>
internal enum ColumnSet
{
    Positions,

    /// <summary>Height, azimuth and rows.</summary>
    Mountings,

    /// <summary>Sectors, pattern, tilt and cell.</summary>
    Cells,
}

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
    /// <param name="asked">The columns that the study asks for. A sites file that describes cells or sectors has all columns read.</param>
    public Columns(Sheet sheet, bool ofSites, ColumnSet asked)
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
            LinkRate = numbers.Only("link(?:rate|speed)?(?=(?:in)?[gm]b)", Unit.Rates);
            Unavailability = numbers.Only("(?:link)?unavailability", []);
            if (Unavailability?.Name.Contains('%', StringComparison.Ordinal) == true)
            {
                throw sheet.Header.Fault(
                    $"the column {Wording.Quote(Unavailability.Name)} must hold shares from 0 to 1. Divide it by 100, and remove the %.");
            }

            numbers.RefuseNearMiss("antennas", Antennas, "(?:n|num|tx)?antenna(?:s|count)?");
            headings.RefuseNearMiss("role", Role, "roles");
        }
        else
        {
            // The heading must name the unit, because GPS files have a column "speed" in m/s.
            Speed = numbers.Only("(?:user)?speed(?=(?:in)?k)", Unit.Speeds);
        }

        Set = ofSites && DescribesCells(sheet) ? ColumnSet.Cells : asked;
        SheetColumn? Later(ColumnSet set, string stem, Unit[] units, bool isNumeric = true)
        {
            if (Set < set && Headings.Matching(all, stem, units).Any())
            {
                SkippedSets.Add(set);
            }

            return Set < set ? null : isNumeric ? numbers.Only(stem, units) : headings.Only(stem, units);
        }

        Height = Later(ColumnSet.Mountings, "(?:antenna|site|user)?height", Unit.Lengths);
        if (ofSites)
        {
            Azimuth = Later(ColumnSet.Mountings, "azimuth", Unit.Angles);
            Rows = Later(ColumnSet.Mountings, "rows", []);
            Sectors = Later(ColumnSet.Cells, "sectors", []);
            Tilt = Later(ColumnSet.Cells, "(?:down)?tilt", Unit.Angles);
            Pattern = Later(ColumnSet.Cells, "pattern", [], isNumeric: false);
            Cell = Later(ColumnSet.Cells, "cell", [], isNumeric: false);
        }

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

    public SheetColumn? Sectors { get; }

    public SheetColumn? Tilt { get; }

    public SheetColumn? Pattern { get; }

    public SheetColumn? Cell { get; }

    public SheetColumn? LinkRate { get; }

    public SheetColumn? Unavailability { get; }

    public SheetColumn? Speed { get; }

    public ColumnSet Set { get; }

    /// <summary>The sets of which the file has a column that is not read.</summary>
    public HashSet<ColumnSet> SkippedSets { get; } = [];

    public IEnumerable<SheetColumn> Numeric =>
        new[] { East, North, Antennas, Power, Height, Azimuth, Rows, Sectors, Tilt, LinkRate, Unavailability, Speed }.OfType<SheetColumn>();

    public IEnumerable<SheetColumn> Read =>
        Numeric.Concat(new[] { Name, Role, Parent, Pattern, Cell }.OfType<SheetColumn>()).OrderBy(column => column.Index);

    public IReadOnlyList<string> NotRead { get; }

    /// <inheritdoc cref="NumberHeadings.SkippedNote"/>
    public string SkippedNote { get; }

    /// <summary>Whether a row has the standard headings x_m and y_m.</summary>
    public static bool HasStandardNames(string[] cells) => !Pairs[0].Lacking(cells).Any();

    /// <summary>Whether a file has several cBSs, a site with three sectors, or a known pattern.</summary>
    private static bool DescribesCells(Sheet sheet)
    {
        IEnumerable<string> Values(string stem) => Headings.Matching(sheet.Headings, stem, [])
            .SelectMany(_ => sheet.Rows, (column, row) => SpreadsheetNumbers.Normalise(row[column.Index] ?? "").Trim().ToLowerInvariant());
        return Values("role").Count(role => role == "cbs") > 1
            || Values("sectors").Any(count => NameIndex.NumberOf(count.Replace(',', '.')) == 3)
            || Values("pattern").Any(pattern => pattern is "sector" or "isotropic");
    }

    private static string Axis(char letter) => $"(?:pos|position|coord|point)?{letter}(?:position|pos|coordinate|coord)?";

    private sealed record Pair(string EastName, string NorthName, string East, string North, Unit[] Units, NumberRange? Range)
    {
        public IEnumerable<string> Lacking(string[] cells) => new[] { (Name: EastName, Stem: East), (Name: NorthName, Stem: North) }
            .Where(axis => !Headings.Matching([.. cells.Distinct()], axis.Stem, Units).Any()).Select(axis => axis.Name);
    }
}
