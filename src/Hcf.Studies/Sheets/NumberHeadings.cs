using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Finds the optional columns that hold numbers.</summary>
/// <remarks>A column that holds only words has another meaning and is skipped. An example is "power" in OpenStreetMap.</remarks>
internal sealed partial class NumberHeadings
{
    private readonly string[] _ofWords;
    private readonly Headings _others;
    private readonly List<string> _skipped = [];

    public NumberHeadings(Sheet sheet)
    {
        bool HoldsOnlyWords(int column) => sheet.Rows.Any(row => row[column] is not null)
            && !sheet.Rows.Any(row => row[column] is { } cell && StartsAsNumber().IsMatch(SpreadsheetNumbers.Normalise(cell)));
        _ofWords = [.. sheet.Headings.Select((heading, column) => HoldsOnlyWords(column) ? heading : "")];
        _others = new([.. sheet.Headings.Zip(_ofWords, (heading, ofWords) => ofWords.Length > 0 ? "" : heading)], sheet.Header);
    }

    /// <summary>A sentence that names the skipped columns and ends with a space, or an empty string.</summary>
    public string SkippedNote => _skipped.Count == 0 ? "" : $"There is no number in {Wording.All(_skipped.Distinct())}. ";

    public SheetColumn? Only(string stem, Unit[] units)
    {
        _skipped.AddRange(Headings.Matching(_ofWords, stem, units).Select(column => column.Name));
        return _others.Only(stem, units);
    }

    public void RefuseNearMiss(string meant, SheetColumn? found, string stem) => _others.RefuseNearMiss(meant, found, stem);

    [GeneratedRegex(@"^[-+(., ]*(?:[0-9∞]|inf(?:inity)?$)", RegexOptions.IgnoreCase)]
    private static partial Regex StartsAsNumber();
}
