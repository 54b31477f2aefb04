using Quickenshtein;

namespace Hcf.Studies;

/// <summary>Finds the known name that a mistyped one was meant to be.</summary>
internal static class NearMiss
{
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

    /// <summary>A whole message about a name that is not among a few known ones.</summary>
    public static string Unknown(string what, string typed, IReadOnlyList<string> known) =>
        $"unknown {what} {Wording.Quote(typed)}.{Hint(typed, known)} Choose from {Wording.Either(known)}.";

    // A key in the wrong table is as likely as a slip of the finger.
    private static string Leaf(string name) => name[(name.LastIndexOf('.') + 1)..];

    // So is a name without its unit.
    private static int Distance(string word, string name) =>
        name.StartsWith(word + "_", StringComparison.Ordinal) ? 1 : Levenshtein.GetDistance(word, name);
}
