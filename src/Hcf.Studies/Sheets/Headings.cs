using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>A column that is read.</summary>
/// <param name="Name">The column's heading, for messages.</param>
/// <param name="Units">The units that the column's quantity can have.</param>
/// <param name="Unit">The unit that the heading names, or null.</param>
internal sealed record SheetColumn(int Index, string Name, Unit[] Units, Unit? Unit);

/// <summary>Finds columns by their headings. Case, spaces and punctuation are ignored.</summary>
internal sealed class Headings(string[] headings, Origin origin)
{
    /// <summary>The columns whose heading matches the pattern <paramref name="stem"/> and an optional unit, such as "Power (mW)".</summary>
    public static IEnumerable<SheetColumn> Matching(string[] headings, string stem, Unit[] units)
    {
        string pattern = $"^(?:{stem})(?:(?:in)?(?<unit>{string.Join('|', units.Select(unit => unit.Spellings))}))?$";
        foreach ((int index, string heading) in headings.Index().Where(each => each.Item.Any(char.IsLetter)))
        {
            string word = string.Concat(SpreadsheetNumbers.Normalise(heading).Where(char.IsLetterOrDigit)).ToLowerInvariant();
            if (Regex.Match(word, pattern) is { Success: true } match)
            {
                string name = Wording.Shorten(heading.TrimStart('#', '%', ' '));
                yield return new SheetColumn(index, name, units, Unit.Find(match.Groups["unit"].Value, units));
            }
        }
    }

    /// <summary>The columns that have a heading or content, and are not among those given.</summary>
    public static string[] Others(Sheet sheet, IEnumerable<SheetColumn> read) =>
    [
        .. sheet.Headings.Index()
            .Where(each => !read.Any(column => column.Index == each.Index))
            .Where(each => each.Item.Length > 0 || sheet.Rows.Any(row => row[each.Index] is not null))
            .Select(each => each.Item.Length > 0 ? Wording.Shorten(each.Item) : $"column {each.Index + 1}"),
    ];

    /// <summary>The first sentence of the warning about columns that are not read.</summary>
    public static string AreNotRead(IReadOnlyList<string> others) =>
        $"{(others.Count == 1 ? "this column is" : "these columns are")} not read: {Wording.All(others, most: 100)}.";

    public SheetColumn? Only(string stem, Unit[] units) => Matching(headings, stem, units).Take(2).ToArray() switch
    {
        [var first, var second] => throw origin.Fault(
            $"there are two columns named {first.Name}{(first.Name == second.Name ? "" : $" and {second.Name}")}. Remove one."),
        var found => found.FirstOrDefault(),
    };

    // A column with an almost correct heading is refused. If it were ignored, defaults would replace the user's values.
    public void RefuseNearMiss(string meant, SheetColumn? found, string stem)
    {
        if (found is null && Matching(headings, stem, []).FirstOrDefault() is { } near)
        {
            throw origin.Fault(
                $"the column {Wording.Quote(near.Name)} would be ignored. Did you mean \"{meant}\"? If not, give it another name.");
        }
    }
}
