using Hcf.Studies;

namespace Hcf.Results;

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
        Mismatch[] mismatches =
        [
            .. requested.Where(pair => pair.Stored is not null).SelectMany(pair => WithinCase(pair.Stored!, pair.Case))
                .Concat(kept.Length > 0 && growing.Length > 0 ? BetweenCases(kept, growing) : [])
                .OrderBy(each => $"{each.Key} {each.Stored} {each.Requested}", StringComparer.Ordinal).DistinctBy(each => each.Key),
        ];
        if (mismatches is [var first, .. var more])
        {
            string others = more.Length > 0 ? $" These keys also differ: {string.Join(", ", more.Select(each => each.Key))}." : "";
            throw new BadInputException(
                $"{folder} holds results for different settings: {first.Key} is {Show(first.Stored)} in the folder and "
                + $"{Show(first.Requested)} in this study.{others} Give another folder with --out.");
        }
    }

    private static IEnumerable<Mismatch> WithinCase(Case stored, Case requested)
    {
        // A scheme's results do not depend on other schemes, so only the settings that the stored schemes used must agree.
        // RuleCheck has already compared the own rules.
        IReadOnlyDictionary<string, string> old = stored.Settings();
        IReadOnlyDictionary<string, string> now =
            (requested with { Schemes = stored.Schemes, Prices = stored.Prices }).WithRules(stored.UsedRules).Settings();
        return old.Keys.Union(now.Keys).Select(key => new Mismatch(key, old.GetValueOrDefault(key), now.GetValueOrDefault(key)))
            .Where(each => each.Stored != each.Requested);
    }

    private static string Show(string? value) => value switch
    {
        null or "" => "not set",
        { Length: > LongestValue } => value[..LongestValue] + "...",
        _ => value,
    };

    private IEnumerable<Mismatch> BetweenCases(Case[] kept, Case[] requested)
    {
        SharedValues shared = new(sweptKeys, requested[0].Preset);
        return shared.Of(kept).Join(shared.Of(requested), each => (each.Key, each.Scope), each => (each.Key, each.Scope), ValueTuple.Create)
            .Where(pair => !pair.Item1.AgreesWith(pair.Item2))
            .Select(pair => new Mismatch(pair.Item1.Key, pair.Item1.Value, pair.Item2.Value));
    }

    private sealed record Mismatch(string Key, string? Stored, string? Requested);
}
