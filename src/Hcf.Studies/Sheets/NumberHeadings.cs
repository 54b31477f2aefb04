using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Finds the optional columns that hold numbers.</summary>
/// <remarks>One that holds only words means something else, as OpenStreetMap's "power" does.</remarks>
internal sealed partial class NumberHeadings
{
    private readonly string[] _ofWords;
    private readonly Headings _others;
    private readonly List<string> _passedOver = [];

    public NumberHeadings(Sheet sheet)
    {
        bool HoldsOnlyWords(int column) => sheet.Rows.Any(row => row[column] is not null)
            && !sheet.Rows.Any(row => row[column] is { } cell && StartsAsNumber().IsMatch(SpreadsheetNumbers.Tidy(cell)));
        _ofWords = [.. sheet.Headings.Select((heading, column) => HoldsOnlyWords(column) ? heading : "")];
        _others = new([.. sheet.Headings.Zip(_ofWords, (heading, ofWords) => ofWords.Length > 0 ? "" : heading)], sheet.Header);
    }

    /// <summary>A sentence with a space after it about the columns that would have been read if they held numbers, or nothing.</summary>
    public string PassedOver => _passedOver.Count == 0 ? "" : $"There is no number in {Wording.All(_passedOver.Distinct())}. ";

    public SheetColumn? Only(string stem, Unit[] units)
    {
        _passedOver.AddRange(Headings.Matching(_ofWords, stem, units).Select(column => column.Name));
        return _others.Only(stem, units);
    }

    public void RefuseNearMiss(string meant, SheetColumn? found, string stem) => _others.RefuseNearMiss(meant, found, stem);

    [GeneratedRegex(@"^[-+(., ]*(?:[0-9∞]|inf(?:inity)?$)", RegexOptions.IgnoreCase)]
    private static partial Regex StartsAsNumber();
}
