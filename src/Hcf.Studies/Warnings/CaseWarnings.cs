namespace Hcf.Studies;

/// <summary>Makes one warning of what holds for many cases, so that a sweep of any size gets a few lines.</summary>
internal static class CaseWarnings
{
    /// <summary>The warning of the first case that has one, with the numbers of the others. None if no case has one.</summary>
    /// <param name="cases">All of the study's or the run's, so that a warning about all need not list them.</param>
    /// <param name="doubt">A sentence in lower case about one item, or null.</param>
    public static IEnumerable<string> Of<T>(IReadOnlyList<T> cases, Func<T, (int Number, Case Case)> identify, Func<T, string?> doubt)
    {
        (int Number, Case Case, string? Text)[] found =
            [.. cases.Select(item => (identify(item).Number, identify(item).Case, Text: doubt(item))).Where(each => each.Text is not null)];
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
            : $" Likewise in case{(others.Length > 1 ? "s" : "")} {Wording.All(others.Select(other => $"{other.Number}"))}.";
        yield return Wording.Printable($"case {number} ({label}): {text}{more}");
    }
}
