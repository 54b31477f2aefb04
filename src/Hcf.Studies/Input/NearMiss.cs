using Quickenshtein;

namespace Hcf.Studies;

/// <summary>Suggests the known name that is closest to a mistyped name.</summary>
internal static class NearMiss
{
    /// <summary>If more than 30 names are known, a message lists only the 4 closest.</summary>
    private const int MostListed = 30, NearestListed = 4;

    /// <summary>The sentence <c> Did you mean "…"?</c> with its leading space, or nothing when no name is near.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        string word = Wording.Shorten(typed).ToLowerInvariant();
        string? nearest = known
            .Select(name => (Name: name, Whole: Distance(word, name), Leaf: Distance(Leaf(word), Leaf(name))))
            .Where(match => match.Leaf <= Math.Clamp(Leaf(word).Length / 2, 1, 3) || match.Whole <= Math.Min(2, word.Length / 2))
            .OrderBy(match => match.Leaf).ThenBy(match => match.Whole)
            .Select(match => match.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $" Did you mean \"{nearest}\"?";
    }

    /// <summary>A whole message about a name that is not among the known ones.</summary>
    public static string Unknown(string what, string typed, IReadOnlyList<string> known)
    {
        string word = Wording.Shorten(typed).ToLowerInvariant();
        string choices = known.Count <= MostListed
            ? $"Choose from {Wording.Either(known)}."
            : $"The nearest of the {known.Count} are {Wording.All(known.OrderBy(name => Distance(word, name)).Take(NearestListed))}.";
        return $"unknown {what} {Wording.Quote(typed)}.{Hint(typed, known)} {choices}";
    }

    // Keys are also compared without their table, because a wrong table is as likely as a typing error.
    private static string Leaf(string name) => name[(name.LastIndexOf('.') + 1)..];

    // A name that only lacks its unit counts as one typing error.
    private static int Distance(string word, string name) =>
        name.StartsWith(word + "_", StringComparison.Ordinal) ? 1 : Levenshtein.GetDistance(word, name);
}
