using System.Globalization;

namespace Hcf.Studies;

/// <summary>Finds the sites or users of a file by the label that another column or file gives them.</summary>
internal sealed class NameIndex(IReadOnlyList<string> names)
{
    private readonly ILookup<string, int> _exact = names.Index().ToLookup(each => each.Item, each => each.Index);
    private readonly ILookup<string, int> _alike = names.Index().ToLookup(each => AsItLooks(each.Item), each => each.Index);

    /// <summary>A name with one plain blank for any run of blanks, and without the characters that cannot be seen.</summary>
    public static string AsItLooks(string name) => string.Join(' ', string
        .Concat(name.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.Format))
        .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A label as a row's number, or null. NumPy and pandas write whole numbers as 3.0 or 3.000e+00.</summary>
    public static int? NumberOf(string label) =>
        SpreadsheetNumbers.Plain(SpreadsheetNumbers.Tidy(AsItLooks(label))) is >= 0 and < int.MaxValue and var number
        && double.IsInteger(number)
            ? (int)number
            : null;

    /// <summary>The rows that have that very name, or else those whose name looks the same.</summary>
    public int[] Find(string label) => [.. _exact.Contains(label) ? _exact[label] : _alike[AsItLooks(label)]];

    /// <summary>For a label that is no name: sentences, each with its leading space, on what may have been meant.</summary>
    public string Hint(string label) => NearMiss.Hint(label, names)
        + (HasLooseAccent(label) != names.Any(HasLooseAccent)
            ? " One spelling stores accents apart from their letters, as macOS may. Copy the name from one place to the other."
            : "");

    /// <summary>The warning for labels that all fit both as names and as rows' numbers, where the two do not agree. Else null.</summary>
    /// <param name="whose">The file that has the names.</param>
    /// <param name="areNames">Which of the two they are taken as.</param>
    public string? Ambiguity(IEnumerable<string> labels, string noun, string whose, bool areNames)
    {
        ILookup<int?, int> numbered = names.Index().ToLookup(each => NumberOf(each.Item), each => each.Index);
        int?[] numbers = [.. labels.Select(NumberOf)];
        return numbers.All(number => number < names.Count && numbered.Contains(number))
            && Array.Find(numbers, number => !numbered[number].Contains(number!.Value)) is { } odd
                ? $"the {noun}s' numbers fit both the names in {whose} and its rows, and they are taken as "
                    + $"{(areNames ? "names" : "rows")}: {noun} {odd} is its row {(areNames ? numbered[odd].First() : odd)}, "
                    + $"counted from 0, and not its row {(areNames ? odd : numbered[odd].First())}. "
                    + "To count rows, remove the names, which may be the index of a data frame. "
                    + "To use names, give names that are no numbers."
                : null;
    }

    // .NET cannot join them without the system's Unicode library, which hcf does not need otherwise.
    private static bool HasLooseAccent(string name) => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F');
}
