using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The names of a study's own rules. Each is accepted wherever a built-in name is.</summary>
internal sealed class OwnNames
{
    /// <summary>The power rule of <c>hcf eval</c> that reads the powers from the network.</summary>
    public const string Given = "given";

    private readonly string[] _names;
    private readonly Dictionary<Key, ValueKind<object?>> _kinds = [];

    /// <param name="entries">All entries of the study. A later entry replaces an earlier one.</param>
    public OwnNames(IEnumerable<TomlEntry> entries)
    {
        Dictionary<string, TomlValue> own = [];
        foreach (TomlEntry entry in entries.Where(entry => entry.Key.StartsWith(RuleKeys.Table + ".", StringComparison.Ordinal)))
        {
            CheckName(entry);
            own[entry.Key] = entry.Value;
        }

        IEnumerable<string[]> files = own.Keys.Select(key => key.Split('.')).Where(key => key[2] == RuleKeys.File);
        _names = [.. files.Select(key => key[1]).Order(StringComparer.Ordinal)];
        if (_names.Length == 0)
        {
            return;
        }

        bool IsLocal(string name) => RuleKeys.Of(name, RuleKeys.ProcessingKey) is var key
            && own.TryGetValue(key.Name, out TomlValue? value) && Parse(key, value) is Processing.Local;
        Scheme[] schemes =
        [
            .. Scheme.Known.Union(Scheme.Combine(
                Method.All.Entries.Concat(_names.Select(name => Method.Own(name, IsLocal(name)))),
                [.. PowerRule.All.Entries, .. _names.Select(PowerRule.Own)])),
        ];
        _kinds[Keys.Schemes] = ValueKind.SchemeList(schemes).Untyped();
        _kinds[Keys.PilotAssignment] =
            ValueKind.Choice<PilotRule>([.. PilotRules.All.Entries, .. _names.Select(name => new OwnPilots(name))]).Untyped();
        _kinds[Keys.Clustering] =
            ValueKind.Choice<ClusterRule>([.. ClusterRules.All.Entries, .. _names.Select(name => new OwnClusters(name))]).Untyped();
    }

    /// <summary>The values that a key accepts in this study.</summary>
    public ValueKind<object?> KindOf(Key key, Origin origin) =>
        RuleKeys.RuleOf(key) is not { } rule ? _kinds.GetValueOrDefault(key) ?? key.Kind
        : !_names.Contains(rule) ? throw WithoutFile(rule, origin, NearMiss.Hint(rule, _names))
        : RuleArguments.Names.Contains(key.Leaf) ? throw origin.Fault(
            $"{key} hides the argument {key.Leaf}, which hcf gives to rules. Give the parameter another name.")
        : key.Kind;

    public object? Parse(Key key, TomlValue value) => KindOf(key, value.Origin).Parse(value, key.Name);

    private static BadInputException WithoutFile(string rule, Origin origin, string hint = "") => origin.Fault(
        $"the rule \"{rule}\" has no file.{hint} Set {RuleKeys.Of(rule, RuleKeys.File)} to a .py, .m or .dll file.");

    private static void CheckName(TomlEntry entry)
    {
        string[] parts = entry.Key.Split('.', 3);
        string rule = parts[1];
        Origin origin = entry.Value.Origin;
        string form = $"It must begin with a letter, and have at most {RuleKeys.LongestName} of the characters a to z, 0 to 9";
        if (!RuleKeys.IsRuleName(rule))
        {
            throw origin.Fault($"{Wording.Quote(rule)} cannot be the name of a rule. {form}, _ and -.");
        }

        if (parts is not [_, _, string leaf])
        {
            throw entry.Value.Data is TomlValue.Unusable.Table ? WithoutFile(rule, origin)
                : origin.Fault(
                    $"{entry.Key} is not in the table of a rule. Write its keys under a heading such as [{RuleKeys.Table}.mine].");
        }

        if (!RuleKeys.IsParameterName(leaf))
        {
            throw origin.Fault($"{Wording.Quote(leaf)} cannot be the name of a parameter of the rule \"{rule}\". {form} and _.");
        }

        string? hidden = Method.All.Find(rule) is not null ? "method"
            : PowerRule.All.Find(rule) is not null || rule == Given ? "power rule"
            : PilotRules.All.Find(rule) is not null ? "pilot assignment"
            : ClusterRules.All.Find(rule) is not null ? "clustering"
            : null;
        if (hidden is not null)
        {
            throw origin.Fault(
                $"the rule \"{rule}\" would hide the built-in {hidden} of that name. Rename it, for example to \"my-{rule}\".");
        }
    }
}
