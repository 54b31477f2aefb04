using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A key whose values differ, as TOML. A value is null if the key is not set.</summary>
internal sealed record Mismatch(string Key, string? Stored, string? Requested);

/// <summary>Refuses any case that differs from a folder's stored cases in a way that the result files would not show.</summary>
/// <param name="sweptKeys">The keys that the result files have a column for.</param>
internal sealed class PhysicsCheck(IReadOnlyList<string> sweptKeys, string folder)
{
    private const int LongestValue = 160;

    /// <summary>Refuses a study unless one sweep could have given both its cases and the stored ones.</summary>
    /// <param name="requested">The study's cases, each with any stored case of the same architecture and swept values.</param>
    /// <param name="kept">The stored cases that the study does not name.</param>
    public void Require((Case Case, Case? Stored)[] requested, Case[] kept)
    {
        // A case without new schemes cannot mix results. Skipping it lets a run resume a mixed folder from an earlier release.
        Case[] growing = [.. requested.Where(pair => pair.Case.Schemes.Except(pair.Stored?.Schemes ?? []).Any()).Select(pair => pair.Case)];
        IEnumerable<Mismatch> mismatches = requested.Where(pair => pair.Stored is not null)
            .SelectMany(pair => WithinCase(pair.Stored!, pair.Case))
            .Concat(BetweenCases(kept, growing, sweptKeys));
        if (Describe(mismatches, "in the folder", "in this study") is { } difference)
        {
            throw new BadInputException($"{folder} holds results for different settings: {difference} Give another folder with --out.");
        }
    }

    /// <summary>Sentences that name the keys that differ, or null if none does.</summary>
    /// <param name="ofStored">Words such as "in the folder", which say where the stored values are.</param>
    /// <param name="ofRequested">The same for the requested values.</param>
    public static string? Describe(IEnumerable<Mismatch> mismatches, string ofStored, string ofRequested) =>
        mismatches.OrderBy(each => $"{each.Key} {each.Stored} {each.Requested}", StringComparer.Ordinal).DistinctBy(each => each.Key)
            .ToArray() is [var first, .. var more]
            ? $"{first.Key} is {Show(first.Stored)} {ofStored} and {Show(first.Requested)} {ofRequested}."
                + (more.Length > 0 ? $" These keys also differ: {string.Join(", ", more.Select(each => each.Key))}." : "")
            : null;

    /// <summary>The settings in which a case would give other results than a stored case of the same sweep point.</summary>
    public static IEnumerable<Mismatch> WithinCase(Case stored, Case requested)
    {
        // A scheme's results do not depend on other schemes, so only the settings that the stored schemes used must agree.
        // RuleCheck has already compared the own rules.
        IReadOnlyDictionary<string, string> old = stored.Settings();
        IReadOnlyDictionary<string, string> now =
            (requested with { Schemes = stored.Schemes, Prices = stored.Prices }).WithRules(stored.UsedRules).Settings();
        return old.Keys.Union(now.Keys).Select(key => new Mismatch(key, old.GetValueOrDefault(key), now.GetValueOrDefault(key)))
            .Where(each => each.Stored != each.Requested);
    }

    /// <summary>The values that are not swept, and in which the cases of two studies differ.</summary>
    public static IEnumerable<Mismatch> BetweenCases(Case[] kept, Case[] requested, IReadOnlyList<string> sweptKeys)
    {
        if (kept.Length == 0 || requested.Length == 0)
        {
            return [];
        }

        SharedValues shared = new(sweptKeys, requested[0].Preset);
        return shared.Of(kept).Join(shared.Of(requested), each => (each.Key, each.Scope), each => (each.Key, each.Scope), ValueTuple.Create)
            .Where(pair => !pair.Item1.AgreesWith(pair.Item2))
            .Select(pair => new Mismatch(pair.Item1.Key, pair.Item1.Value, pair.Item2.Value));
    }

    private static string Show(string? value) => value switch
    {
        null or "" => "not set",
        { Length: > LongestValue } => value[..LongestValue] + "...",
        _ => value,
    };
}
