using System.Globalization;

namespace Hcf.Studies;

/// <summary>Finds the sites or users of a file by a label from another column or file.</summary>
internal sealed class NameIndex(IReadOnlyList<string> names)
{
    private readonly ILookup<string, int> _exact = names.Index().ToLookup(each => each.Item, each => each.Index);
    private readonly ILookup<string, int> _byVisibleForm = names.Index().ToLookup(each => VisibleForm(each.Item), each => each.Index);

    /// <summary>Removes the invisible characters from a name, and replaces each run of white space with one space.</summary>
    public static string VisibleForm(string name) => string.Join(' ', string
        .Concat(name.Where(character => char.GetUnicodeCategory(character) != UnicodeCategory.Format))
        .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Parses a label as a row number, or returns null. NumPy and pandas write whole numbers as 3.0 or 3.000e+00.</summary>
    public static int? NumberOf(string label) =>
        SpreadsheetNumbers.Plain(SpreadsheetNumbers.Normalise(VisibleForm(label))) is >= 0 and < int.MaxValue and var number
        && double.IsInteger(number)
            ? (int)number
            : null;

    /// <summary>The rows with exactly this name, or else the rows whose name looks the same.</summary>
    public int[] Find(string label) => [.. _exact.Contains(label) ? _exact[label] : _byVisibleForm[VisibleForm(label)]];

    /// <summary>Suggestions for a label that matches no name. Each sentence starts with a space.</summary>
    public string Hint(string label) => NearMiss.Hint(label, names)
        + (HasCombiningAccent(label) != names.Any(HasCombiningAccent)
            ? " Only one spelling stores accents as separate characters, as macOS may do. Copy the name so that both are equal."
            : "");

    /// <summary>A warning if all labels are valid both as names and as row numbers, with different meanings. Otherwise null.</summary>
    /// <param name="source">The file that has the names.</param>
    /// <param name="areNames">Whether the labels are read as names.</param>
    public string? Ambiguity(IEnumerable<string> labels, string noun, string source, bool areNames)
    {
        ILookup<int?, int> numbered = names.Index().ToLookup(each => NumberOf(each.Item), each => each.Index);
        int?[] numbers = [.. labels.Select(NumberOf)];
        return numbers.All(number => number < names.Count && numbered.Contains(number))
            && Array.Find(numbers, number => !numbered[number].Contains(number!.Value)) is { } clash
                ? $"the {noun}s' numbers fit both the names in {source} and its rows, and they are taken as "
                    + $"{(areNames ? "names" : "rows")}: {noun} {clash} is its row {(areNames ? numbered[clash].First() : clash)}, "
                    + $"counted from 0, and not its row {(areNames ? clash : numbered[clash].First())}. "
                    + "To count rows, remove the names, which may be the index of a data frame. "
                    + "To use names, choose names that are not numbers."
                : null;
    }

    // Detects combining accents. .NET can normalise them only with the system's Unicode library, which hcf does not require.
    private static bool HasCombiningAccent(string name) => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F');
}
