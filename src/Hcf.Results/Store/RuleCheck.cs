using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Refuses a study whose own rule differs from the rule of the same name that computed stored epochs.</summary>
internal static class RuleCheck
{
    /// <param name="sweptKeys">The keys that the result files have a column for. Such a parameter may differ.</param>
    public static void Require(IEnumerable<Case> cases, IEnumerable<StoredPart> parts, IReadOnlyList<string> sweptKeys, string folder)
    {
        if (Changes(cases, parts, sweptKeys, "in the folder", "in this study") is { Length: > 0 } changed)
        {
            string rules = Describe(changed);
            throw new BadInputException(
                $"{folder} holds results of another version of {rules}. "
                + "Give another folder with --out, or remove only the results that depend on it: "
                + $"hcf forget {Wording.ShellWord(folder)}{string.Concat(changed.Select(each => $" --rule {each.Rule}"))}");
        }
    }

    /// <summary>Each rule of the cases that differs from the rule that computed a part.</summary>
    /// <param name="ofParts">Words such as "in the folder", which say where the parts are.</param>
    /// <param name="ofCases">The same for the cases.</param>
    public static (string Rule, string Change)[] Changes(
        IEnumerable<Case> cases, IEnumerable<StoredPart> parts, IReadOnlyList<string> sweptKeys, string ofParts, string ofCases)
    {
        OwnRule[] requested = [.. cases.SelectMany(@case => @case.UsedRules).DistinctBy(rule => rule.Name)];
        return
        [
            .. parts.Where(part => part.Stored.Count > 0).SelectMany(part => part.Case.UsedRules)
                .Join(requested, rule => rule.Name, rule => rule.Name, (old, now) => (old.Name, Change: Change(old, now)!))
                .Where(each => each.Change is not null).DistinctBy(each => each.Name),
        ];

        string? Change(OwnRule old, OwnRule now) => ChangeOf(old, now, sweptKeys, ofParts, ofCases);
    }

    public static string Describe(IEnumerable<(string Rule, string Change)> changes) =>
        Wording.All(changes.Select(each => $"the rule \"{each.Rule}\" ({each.Change})"));

    private static string? ChangeOf(OwnRule old, OwnRule now, IReadOnlyList<string> sweptKeys, string ofOld, string ofNow)
    {
        if (old.Code!.Hash != now.Code!.Hash)
        {
            RuleFile[] files = [.. old.Code.Files, .. now.Code.Files];
            IEnumerable<string> edited = files.GroupBy(file => file.Name, file => file.Content)
                .Where(both => both.ToArray() is not [var first, var second] || !first.AsSpan().SequenceEqual(second))
                .Select(both => both.Key);
            return $"the code changed in {Wording.All(edited.DefaultIfEmpty(now.Code.MainFile))}";
        }

        return old.Parameters.Keys.Union(now.Parameters.Keys).Where(name => !sweptKeys.Contains(RuleKeys.Of(old.Name, name).Name))
            .Concat([RuleKeys.Function, RuleKeys.ProcessingKey]).Where(name => ValueOf(old, name) != ValueOf(now, name))
            .Select(name => $"{name} is {ValueOf(old, name)} {ofOld} and {ValueOf(now, name)} {ofNow}")
            .FirstOrDefault();
    }

    private static string ValueOf(OwnRule rule, string name) => name switch
    {
        RuleKeys.Function => ValueText.Toml(rule.Function),
        RuleKeys.ProcessingKey => ValueText.Toml(rule.IsLocal ? Processing.Local : Processing.Central),
        _ => rule.Parameters.GetValueOrDefault(name)?.Text ?? "not set",
    };
}
