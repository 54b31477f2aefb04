using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The keys of the tables <c>[rules.NAME]</c>. A key that is not one of the <see cref="Settings"/> is a parameter.</summary>
internal static partial class RuleKeys
{
    public const string Table = "rules";
    public const string File = "file", Files = "files", Function = "function", ProcessingKey = "processing", Timeout = "timeout_s";

    /// <summary>With this limit, the names of exported variables fit into MATLAB's 63 characters.</summary>
    public const int LongestName = 24;

    private const int LongestValue = 1000;
    private const string ParameterForms = "a finite number, text, true, false or a list of these";

    private static readonly ConcurrentDictionary<string, Key> Known = [];

    public static IReadOnlyList<string> Settings { get; } = [File, Files, Function, ProcessingKey, Timeout];

    public static bool IsRuleName(string name) => name.Length <= LongestName && RuleName().IsMatch(name);

    public static bool IsParameterName(string name) => IsRuleName(name) && !name.Contains('-', StringComparison.Ordinal);

    /// <summary>The key of this name. Each name always gives the same object.</summary>
    public static Key? Find(string name) =>
        name.ToLowerInvariant().Split('.') is [Table, string rule, string leaf] && IsRuleName(rule) && IsParameterName(leaf)
            ? Of(rule, leaf)
            : null;

    public static Key Of(string rule, string leaf) => Known.GetOrAdd($"{Table}.{rule}.{leaf}", name => Make(name, rule, leaf));

    /// <summary>The keys that have a value in the case's own rules.</summary>
    public static IEnumerable<Key> Of(Case @case) => @case.Scenario.Rules
        .SelectMany(rule => Settings.Concat(rule.Parameters.Keys).Select(leaf => Of(rule.Name, leaf)))
        .Where(key => key.ValueIn(@case) is not null);

    /// <summary>The rule that a key belongs to, or null for any other key.</summary>
    public static string? RuleOf(Key key) => key.Table.Split('.') is [Table, string rule] ? rule : null;

    public static bool IsSetting(Key key) => RuleOf(key) is not null && Settings.Contains(key.Leaf);

    private static Key Make(string name, string rule, string leaf)
    {
        string? UnlessUsed(Case c) => c.Uses(rule) ? null : $"unless a scheme, the pilot assignment or the clustering names \"{rule}\"";
        string? UnlessMethod(Case c) => c.RuleUses.Contains((rule, RuleUse.Vectors)) ? null : "on a rule that is not a method";
        Key Setting<T>(
            ValueKind<T> kind, string help, Func<OwnRule, T?> get, Func<OwnRule, T, OwnRule> set, NoEffectReason leftOut,
            NoEffectReason? noEffect = null) => Key.OfCase(
                name, $"{char.ToUpperInvariant(leaf[0])}{leaf[1..]} of {rule}", kind, help,
                c => c.FindRule(rule) is { } own ? get(own) : default, (c, v) => c.WithRules(set(c.FindRule(rule) ?? new(rule), v)),
                leftOut, noEffect ?? Applicability.Never);

        // The code is not among a case's settings, so that an edited rule finds its default folder and the baselines in it.
        return leaf switch
        {
            File => Setting(
                ValueKind.Text, "The rule's code: a .py, .m or .dll file.", r => r.File, (r, v) => r with { File = v },
                Applicability.OnceResolved, UnlessUsed),
            Files => Setting(
                ValueKind.Text.List(), "The files that the rule reads, within its folder.", r => r.Files.Count > 0 ? r.Files : null,
                (r, v) => r with { Files = v }, Applicability.OnceResolved),
            Function => Setting(
                ValueKind.Text, "The function, or the class of a .NET rule.", r => r.Function, (r, v) => r with { Function = v },
                UnlessUsed),
            ProcessingKey => Setting(
                ValueKind.Choice([Processing.Central, Processing.Local]).Untyped(), "Where a method runs.",
                r => r.IsLocal ? Processing.Local : null, (r, v) => r with { IsLocal = v is Processing.Local }, UnlessUsed, UnlessMethod),
            Timeout => Setting(
                ValueKind.Number(0.1, 86_400).Untyped(), "The seconds that the rule has for one answer.", r => r.TimeoutS,
                (r, v) => r with { TimeoutS = (double)v! }, Applicability.OnSamples),
            _ => Setting(
                new ValueKind<RuleValue>(ParameterForms, ParameterOf), "A parameter of the rule.",
                r => r.Parameters.GetValueOrDefault(leaf),
                (r, v) => r with { Parameters = r.Parameters.SetItem(leaf, v) }, UnlessUsed),
        };
    }

    private static RuleValue ParameterOf(TomlValue value, string key)
    {
        string text = value.Data switch
        {
            long or bool => ValueText.Toml(value.Data),
            double number when double.IsFinite(number) =>
                ValueText.Toml(number) is var digits && digits.AsSpan().ContainsAny(".e") ? digits : $"{digits}.0",
            string => ValueText.Toml(ValueKind.Text.Parse(value, key)),
            IReadOnlyList<TomlValue> items => $"[{string.Join(", ", items.Select(item => ParameterOf(item, key).Text))}]",
            _ => throw value.IsNot(ParameterForms, key),
        };
        return text.Length <= LongestValue
            ? new(text, value.Items is null ? ValueText.Plain(value.Data) : text, value.Data as double? ?? value.Data as long?)
            : throw value.Origin.Fault($"{key} has {text.Length} characters, and the limit is {LongestValue}. Give large data in {Files}.");
    }

    [GeneratedRegex(@"^[a-z][a-z0-9_-]*\z")]
    private static partial Regex RuleName();
}
