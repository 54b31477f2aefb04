using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>A column that is read.</summary>
/// <param name="Name">Its heading, for messages.</param>
/// <param name="Units">Those of its quantity.</param>
/// <param name="Unit">The one that its heading or a row of units names.</param>
internal sealed record Column(int Index, string Name, Unit[] Units, Unit? Unit);

/// <summary>Which of a file's columns holds what, going by their headings.</summary>
internal sealed class Columns
{
    public const string X = "x_m";
    public const string Y = "y_m";
    public const string Needed = $"It needs a header with {X} and {Y}, easting and northing, or lat and lon, and a row for each place.";

    /// <summary>The pairs of coordinates. Where a file has several, the first of these is read.</summary>
    private static readonly Pair[] Pairs =
    [
        new(X, Y, "x(?=m$)", "y(?=m$)", Unit.Lengths, NumberRange.CoordinateM),
        new("lon", "lat", "longitude|long|lon|lng", "latitude|lat", Unit.Angles, null),
        new("easting", "northing", "eastings?", "northings?", Unit.Lengths, NumberRange.GridCoordinateM),
        new("x", "y", Axis('x'), Axis('y'), Unit.Lengths, NumberRange.CoordinateM),
    ];

    private readonly string[] _headings;
    private readonly Origin _origin;

    /// <param name="ofSites">Whether the columns that only sites have are read.</param>
    public Columns(Sheet sheet, bool ofSites)
    {
        (_headings, _origin) = (sheet.Headings, sheet.Header);

        // A GeoJSON point's own coordinates come first, and win over any that its properties repeat.
        string[] axes = sheet.Delimiter is null ? _headings[..2] : _headings;
        Pair pair = Array.Find(Pairs, pair => !pair.Lacking(axes).Any())!;
        (East, North, Range) = (Only(axes, pair.East, pair.Units)!, Only(axes, pair.North, pair.Units)!, pair.Range);

        // R and pandas give their rows' names no heading.
        Name = Matching(_headings, "name|(?:site|user)name", []).FirstOrDefault()
            ?? (_headings[0].Length == 0 && sheet.Rows.Any(row => row[0] is not null) ? new Column(0, "the row names", [], null) : null);
        if (ofSites)
        {
            (Antennas, Role) = (Only(_headings, "antennas", []), Only(_headings, "role", []));
            Power = Only(_headings, "power(?=mw$)", Unit.Powers) ?? Only(_headings, "(?:tx|transmit)?power", Unit.Powers);
            RefuseNearMiss("antennas", Antennas, "(?:n|num|tx)?antenna(?:s|count)?");
            RefuseNearMiss("role", Role, "roles");
        }

        NotRead =
        [
            .. _headings.Index()
                .Where(each => !Read.Any(column => column.Index == each.Index))
                .Where(each => each.Item.Length > 0 || sheet.Rows.Any(row => row[each.Index] is not null))
                .Select(each => each.Item.Length > 0 ? Wording.Shorten(each.Item) : $"column {each.Index + 1}"),
        ];
    }

    /// <summary>x, the easting or the longitude.</summary>
    public Column East { get; }

    public Column North { get; }

    /// <summary>That of the coordinates in metres; null if they are degrees.</summary>
    public NumberRange? Range { get; }

    public Column? Name { get; }

    public Column? Antennas { get; }

    public Column? Power { get; }

    public Column? Role { get; }

    public IEnumerable<Column> Read => new[] { East, North, Name, Antennas, Power, Role }.OfType<Column>().OrderBy(column => column.Index);

    public IReadOnlyList<string> NotRead { get; }

    /// <summary>The coordinates that a row lacks to be the header: none, one or two.</summary>
    public static string[] Lacking(string[] cells) =>
        Pairs.Select(pair => pair.Lacking(cells).ToArray()).MinBy(names => names.Length)!;

    /// <summary>Whether a row has x_m and y_m themselves.</summary>
    public static bool HasOwnNames(string[] cells) => !Pairs[0].Lacking(cells).Any();

    private static string Axis(char letter) => $"(?:pos|position|coord|point)?{letter}(?:position|pos|coordinate|coord)?";

    /// <summary>The columns whose heading is a stem, alone or with one of its units. "Power (mW)" is power_mw.</summary>
    private static IEnumerable<Column> Matching(string[] headings, string stem, Unit[] units)
    {
        string pattern = $"^(?:{stem})(?:(?:in)?(?<unit>{string.Join('|', units.Select(unit => unit.Spellings))}))?$";
        foreach ((int index, string heading) in headings.Index().Where(each => each.Item.Any(char.IsLetter)))
        {
            string word = string.Concat(SpreadsheetNumbers.Tidy(heading).Where(char.IsLetterOrDigit)).ToLowerInvariant();
            if (Regex.Match(word, pattern) is { Success: true } match)
            {
                string name = Wording.Shorten(heading.TrimStart('#', '%', ' '));
                yield return new Column(index, name, units, Unit.Find(match.Groups["unit"].Value, units));
            }
        }
    }

    private Column? Only(string[] headings, string stem, Unit[] units) => Matching(headings, stem, units).Take(2).ToArray() switch
    {
        [var first, var second] => throw _origin.Fault(
            $"there are two columns named {first.Name}{(first.Name == second.Name ? "" : $" and {second.Name}")}. Remove one."),
        var found => found.FirstOrDefault(),
    };

    // Leaving such a column out would put defaults in the place of the user's values.
    private void RefuseNearMiss(string meant, Column? found, string stem)
    {
        if (found is null && Matching(_headings, stem, []).FirstOrDefault() is { } near)
        {
            throw _origin.Fault(
                $"the column {Wording.Quote(near.Name)} would be ignored. Did you mean \"{meant}\"? If not, give it another name.");
        }
    }

    private sealed record Pair(string EastName, string NorthName, string East, string North, Unit[] Units, NumberRange? Range)
    {
        public IEnumerable<string> Lacking(string[] cells) => new[] { (Name: EastName, Stem: East), (Name: NorthName, Stem: North) }
            .Where(axis => !Matching([.. cells.Distinct()], axis.Stem, Units).Any()).Select(axis => axis.Name);
    }
}
