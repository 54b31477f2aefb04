using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Refuses any case that differs from a folder's stored cases in a way that the result files would not show.</summary>
/// <param name="sweptKeys">The keys that the result files have a column for.</param>
internal sealed class PhysicsCheck(IReadOnlyList<string> sweptKeys, string folder)
{
    private const int LongestValue = 160;

    /// <summary>Refuses a study unless one sweep could have given both its cases and the stored ones.</summary>
    /// <param name="asked">The study's cases, each with the stored case of the same architecture and swept values, if there is one.</param>
    /// <param name="kept">The stored cases that the study does not name.</param>
    public void Require((Case Case, Case? Stored)[] asked, Case[] kept)
    {
        // A case without new schemes cannot mix results. Skipping it lets a run resume a mixed folder from an earlier release.
        Case[] gaining = [.. asked.Where(pair => pair.Case.Schemes.Except(pair.Stored?.Schemes ?? []).Any()).Select(pair => pair.Case)];
        Difference[] differences =
        [
            .. asked.Where(pair => pair.Stored is not null).SelectMany(pair => WithinCase(pair.Stored!, pair.Case))
                .Concat(kept.Length > 0 && gaining.Length > 0 ? BetweenCases(kept, gaining) : [])
                .OrderBy(each => $"{each.Key} {each.There} {each.Here}", StringComparer.Ordinal).DistinctBy(each => each.Key),
        ];
        if (differences is [var first, .. var more])
        {
            string others = more.Length > 0 ? $" These keys also differ: {string.Join(", ", more.Select(each => each.Key))}." : "";
            throw new BadInputException(
                $"{folder} holds results for different settings: {first.Key} is {Show(first.There)} in the folder and "
                + $"{Show(first.Here)} in this study.{others} Give another folder with --out.");
        }
    }

    private static IEnumerable<Difference> WithinCase(Case stored, Case asked)
    {
        // A scheme's results do not depend on other schemes, so only the settings that the stored schemes used must agree.
        IReadOnlyDictionary<string, string> there = stored.Settings();
        IReadOnlyDictionary<string, string> here = (asked with { Schemes = stored.Schemes, Prices = stored.Prices }).Settings();
        return there.Keys.Union(here.Keys).Select(key => new Difference(key, there.GetValueOrDefault(key), here.GetValueOrDefault(key)))
            .Where(each => each.There != each.Here);
    }

    private static string Show(string? value) => value switch
    {
        null or "" => "not set",
        { Length: > LongestValue } => value[..LongestValue] + "...",
        _ => value,
    };

    private IEnumerable<Difference> BetweenCases(Case[] kept, Case[] asked)
    {
        SharedValues shared = new(sweptKeys, asked[0].Preset);
        return shared.Of(kept).Join(shared.Of(asked), each => (each.Key, each.Scope), each => (each.Key, each.Scope), ValueTuple.Create)
            .Where(pair => !pair.Item1.AgreesWith(pair.Item2))
            .Select(pair => new Difference(pair.Item1.Key, pair.Item1.Value, pair.Item2.Value));
    }

    private sealed record Difference(string Key, string? There, string? Here);
}
