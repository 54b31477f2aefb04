namespace Hcf.Studies;

/// <summary>Identifies the columns of a links file.</summary>
internal sealed class LinkColumns
{
    private const string SiteStem = "(?:site|ap|bs|tx)(?:name|id|index)?", UserStem = "(?:user|ue|rx)(?:name|id|index)?";
    private const string GainStem = "(?:path|channel)?gain", LossStem = "(?:path)?loss|pl";

    public LinkColumns(Sheet sheet)
    {
        Headings headings = new(sheet.Headings, sheet.Header);
        Site = headings.Only(SiteStem, [])!;
        User = headings.Only(UserStem, [])!;
        Epoch = headings.Only("epoch", []);
        Gain = headings.Only(GainStem, Unit.Decibels) ?? throw sheet.Header.Fault(
            $"{headings.Only(LossStem, Unit.Decibels)!.Name} is a loss, and gain_db is needed. Negate it: a loss of 90 dB is −90.");
        NumberHeadings numbers = new(sheet);
        Angle = numbers.Only("angle", Unit.Angles);
        Elevation = numbers.Only("elevation", Unit.Angles);
        KFactor = numbers.Only("(?:rician)?k(?:factor)?(?=(?:in)?db$)", Unit.Decibels);
        headings.RefuseNearMiss("epoch", Epoch, "epochs");
        NotRead = Headings.Others(sheet, Read);
        SkippedNote = numbers.SkippedNote;
    }

    /// <summary>A loss column counts as the gain here, so that the constructor can refuse it with a specific message.</summary>
    public static HeaderRule Header { get; } = new(
        "It needs a header with site, user and gain_db, and a row for each link.",
        cells =>
        [
            .. new (string Name, string Stem, Unit[] Units)[]
                {
                    ("site", SiteStem, []), ("user", UserStem, []), ("gain_db", $"{GainStem}|{LossStem}", Unit.Decibels),
                }
                .Where(column => !Headings.Matching(cells, column.Stem, column.Units).Any()).Select(column => column.Name),
        ],
        OfPlaces: false);

    public SheetColumn Site { get; }

    public SheetColumn User { get; }

    public SheetColumn Gain { get; }

    public SheetColumn? Angle { get; }

    public SheetColumn? Elevation { get; }

    public SheetColumn? KFactor { get; }

    public SheetColumn? Epoch { get; }

    public IEnumerable<SheetColumn> Read => Numeric.Concat([Site, User]).OrderBy(column => column.Index);

    public IEnumerable<SheetColumn> Numeric => new[] { Gain, Angle, Elevation, KFactor, Epoch }.OfType<SheetColumn>();

    public IReadOnlyList<string> NotRead { get; }

    /// <inheritdoc cref="NumberHeadings.SkippedNote"/>
    public string SkippedNote { get; }
}
