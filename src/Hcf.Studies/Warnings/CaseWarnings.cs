namespace Hcf.Studies;

/// <summary>Merges the warnings of many cases into one, so that even a large sweep gives only a few lines.</summary>
internal static class CaseWarnings
{
    /// <summary>The warning of the first affected case, with the numbers of the other affected cases. Empty if there is none.</summary>
    /// <param name="cases">All cases of the study or run. A warning that is equal for all of them lists no case numbers.</param>
    /// <param name="warningOf">Returns the warning for one item, starting in lower case, or null.</param>
    public static IEnumerable<string> Of<T>(IReadOnlyList<T> cases, Func<T, (int Number, Case Case)> identify, Func<T, string?> warningOf)
    {
        (int Number, Case Case, string? Text)[] found =
            [.. cases.Select(item => (identify(item).Number, identify(item).Case, Text: warningOf(item)))
                .Where(each => each.Text is not null)];
        if (found is not [var (number, first, text), .. var others])
        {
            yield break;
        }

        if (found.Length == cases.Count && Array.TrueForAll(others, other => other.Text == text))
        {
            yield return Wording.Printable(text!);
            yield break;
        }

        string label =
            string.Join(", ", [first.Architecture, .. first.Swept.Select(pair => $"{pair.Key} = {Wording.Shorten(pair.Value)}")]);
        string more = others.Length == 0 ? ""
            : $" The same applies to case{(others.Length > 1 ? "s" : "")} {Wording.All(others.Select(other => $"{other.Number}"))}.";
        yield return Wording.Printable($"case {number} ({label}): {text}{more}");
    }
}
