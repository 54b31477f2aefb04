namespace Hcf.Studies;

/// <summary>Writes a study as TOML, in resolved or commented form. Loading either form gives the same cases again.</summary>
internal static class StudyText
{
    private const int Width = 100;
    private const string WarningMark = "# Warning: ";

    private const string OwnRulesHelp =
        "To try your own pilots, clusters, powers or combining vectors, add a table [rules.NAME] whose key \"file\" names a .py, .m or "
        + ".dll file. Then use NAME wherever a built-in name goes.";

    /// <summary>
    /// The resolved form: the <see cref="InputWarnings"/> as comments, every key that is equal in all cases, and the sweep.
    /// </summary>
    public static string ToToml(this Study study) =>
        WithWarnings(Join([.. Tables(study.Cases[0], key => Resolved(study, key)), .. Sweep(study)]), InputWarnings.Of(study));

    /// <summary>The resolved form of cases that several studies have computed.</summary>
    /// <param name="ofStudy">The schemes, and the value of each key that belongs to no case.</param>
    /// <param name="labels">The names of the steps of <c>[sweep.together]</c>, if they have any.</param>
    public static string OfCases(
        IReadOnlyList<Case> cases, Func<Key, object?> ofStudy, IReadOnlyList<Axis> sweep, IReadOnlyList<string>? labels)
    {
        Case like = cases[0].WithRules([.. cases.SelectMany(@case => @case.UsedRules).DistinctBy(rule => rule.Name)]);

        // A study that cannot use a key may have left it at its default.
        object?[] ValuesOf(Key key) => !key.BelongsToCase || key == Keys.Schemes ? [ofStudy(key)]
            : RuleKeys.RuleOf(key) is not null ? [key.ValueIn(like)]
            : [.. cases.Where(@case => key.WhyNoEffectIn(@case) is null).DefaultIfEmpty(like).Select(key.ValueIn).Distinct().Take(2)];
        IEnumerable<string> Lines(Key key) =>
            sweep.Any(axis => axis.Key == key) || (RuleKeys.RuleOf(key) is { } rule && like.FindRule(rule)!.Code is null)
                ? []
                : Resolved(key, ValuesOf(key), cases, like);
        return Join([.. Tables(like, Lines), .. Sweep(sweep, labels)]);
    }

    public static string WithWarnings(string resolved, IEnumerable<string> warnings) =>
        string.Concat(warnings.Select(text => $"{WarningMark}{Wording.Printable(text)}\n")) + resolved;

    /// <summary>Removes the warnings that begin with <paramref name="start"/> from a resolved study.</summary>
    public static string WithoutWarning(string resolved, string start) =>
        string.Join('\n', resolved.Split('\n').Where(line => !line.StartsWith(WarningMark + start, StringComparison.Ordinal)));

    /// <summary>The warnings at the top of a resolved study.</summary>
    public static IEnumerable<string> WarningsIn(string resolved) => resolved.Split('\n')
        .TakeWhile(line => line.StartsWith(WarningMark, StringComparison.Ordinal)).Select(line => line[WarningMark.Length..]);

    /// <summary>The form that <c>hcf init</c> prints. Each key that was not given is a comment that shows its default.</summary>
    public static string Commented(Study study) => Join(
    [
        "# A study for hcf. `hcf check FILE` validates it, and `hcf run FILE` runs it.",
        "# Every key is optional. A commented key shows its default. Remove the # to change it.",
        .. Tables(study.Cases[0], key => ["", .. Comment($"{key.Help}{Takes(key)}"), .. Commented(study, key)]),
        "",
        .. Comment(OwnRulesHelp),
        "",
        "# A sweep runs every combination of its values, each with every architecture.",
        "# A list may be a range: { from = 2, to = 8, step = 2 } or { from = 1, to = 16, factor = 2 }.",
        "# The values of the lists under [sweep.together] change together. Its list \"labels\" names the steps.",
        .. study.Draft.Sweep.Count > 0 ? Sweep(study).Skip(1) : ["[sweep]", "# \"fronthaul.bits\" = [4, 8, 16]"],
    ]);

    /// <summary>Writes a comment and then one case as a study. The study has the keys in which the case differs from its preset.</summary>
    public static string OfCase(Case @case, string name, int epochs, string comment)
    {
        Case start = Presets.Start(@case.Preset);
        IEnumerable<string> Lines(Key key) =>
            key == Keys.Name ? [Line(key, name)]
            : key == Keys.Epochs ? [Line(key, epochs)]
            : key == Keys.Architectures ? [Line(key, new[] { @case.Architecture })]
            : RuleKeys.RuleOf(key) is { } rule ? (@case.Uses(rule) ? [Line(key, key.ValueIn(@case))] : [])
            : IsNeeded(key)
                && (key == Keys.Preset || key == Keys.Seed || key == Keys.Centre || !Equals(key.ValueIn(@case), Default(key)))
                ? [Line(key, key.ValueIn(@case))]
            : [];

        // With a links file, the defaults of the fading and the users depend on that file.
        object? Default(Key key) => (key == ChannelKeys.Fading || key == Keys.Users) && @case.Scenario.Links is not null
            ? null
            : Presets.DefaultOf(key, @case, start);

        // A case's settings omit the keys that only determine other values, but the study needs them.
        bool IsNeeded(Key key) => EnablesColumns(key) || (key.BelongsToCase && key.WhyNoEffectIn(@case) is null
            && (key.MattersTo(@case)
                || Keys.Files.Concat([Keys.Preset, Keys.Centre, Keys.CentralShare, .. CostKeys.Energy]).Contains(key)));
        bool EnablesColumns(Key key) =>
            (@case.SitesFile ?? @case.UsersFile) is not null && OlderStudies.MountingKeys.Any(each => each.Key == key);
        return Join([.. Comment(Wording.Printable(comment)), .. Tables(@case, Lines)]);
    }

    private static IEnumerable<string> Resolved(Study study, Key key) =>
        IsSwept(study, key) ? [] : Resolved(key, Values(study, key), study.Cases, study.Cases[0]);

    /// <param name="withRules">A case that has the code of all own rules.</param>
    private static IEnumerable<string> Resolved(Key key, object?[] values, IReadOnlyList<Case> cases, Case withRules) => values switch
    {
        [null] when !key.BelongsToCase || cases.All(@case => key.ValueIn(Presets.Start(@case.Preset)) is null) => [],
        [var only] when key.Leaf == RuleKeys.File && RuleKeys.RuleOf(key) is { } rule =>
            [$"{Line(key, only)}  # hash {withRules.FindRule(rule)!.Code!.Hash}"],
        [var only] => [Line(key, only)],
        _ => [$"# {key.Leaf} follows from the sweep"],
    };

    private static IEnumerable<string> Commented(Study study, Key key) => Values(study, key) switch
    {
        _ when IsSwept(study, key) => [$"# {key.Leaf} is swept below."],
        [var only] when key == Keys.Name || key == Keys.Epochs || study.Draft.Given.ContainsKey(key) => [Line(key, only)],
        [null] when Keys.Files.Contains(key) => [$"# {Line(key, key.Leaf.Replace("_file", ".csv", StringComparison.Ordinal))}"],
        [var only] => [$"# {Line(key, only)}"],
        var several => [$"# {Line(key, several[0])}  # or {ValueText.Toml(several[1])}, following the sweep"],
    };

    private static bool IsSwept(Study study, Key key) => study.Draft.Sweep.Any(axis => axis.Key == key);

    /// <summary>The first two different values that the key has in the cases.</summary>
    private static object?[] Values(Study study, Key key) =>
        key == Keys.Name ? [study.Name]
        : key == Keys.Epochs ? [study.Epochs]
        : key == Keys.Precision ? [study.Precision]
        : key == Keys.Architectures ? [study.Draft.ValueOr(key, study.Cases.Select(@case => @case.Architecture).Distinct())]
        : key == ReportKeys.X ? [study.ReportX]
        : key == ReportKeys.Y ? [study.Draft.ValueOr<object?>(key, null)]
        : [.. study.Cases.Select(key.ValueIn).Distinct().Take(2)];

    private static string Line(Key key, object? value) => $"{key.Leaf} = {ValueText.Toml(value)}";

    // A list of [sweep.together] is written as a dotted key, so that the order of the swept keys is kept.
    private static string Line(Axis axis) =>
        $"{(axis.IsTogether ? SweepName.Together + "." : "")}\"{axis.Key}\" = {ValueText.Toml(axis.Values.Select(given => given.Value))}";

    private static string Takes(Key key) => key.Kind.Expected == ValueKind.Text.Expected ? "" : $" Takes {key.Kind.Expected}.";

    private static IEnumerable<string> Tables(Case @case, Func<Key, IEnumerable<string>> lines) => Keys.Of(@case).GroupBy(key => key.Table)
        .Select(table => (Name: table.Key, Lines: table.SelectMany(lines).ToArray()))
        .SelectMany(table => table.Name.Length == 0 || table.Lines.Length == 0 ? table.Lines : ["", $"[{table.Name}]", .. table.Lines]);

    private static IEnumerable<string> Sweep(Study study) => Sweep(study.Draft.Sweep, study.Draft.Labels?.Names);

    private static IEnumerable<string> Sweep(IReadOnlyList<Axis> sweep, IReadOnlyList<string>? labels) => sweep.Count == 0 ? [] :
    [
        "",
        "[sweep]",
        .. sweep.Select(Line),
        .. labels is not null ? [$"{SweepName.Together}.labels = {ValueText.Toml(labels)}"] : Array.Empty<string>(),
    ];

    private static IEnumerable<string> Comment(string text) => Wording.Wrap(text, Width, "# ", "# ");

    private static string Join(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";
}
