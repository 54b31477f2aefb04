using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>One key of a study: its name, its valid values, and the property of a <see cref="Case"/> that holds its value.</summary>
internal sealed class Key
{
    private Key(string name, Label label, string help, ValueKind<object?> kind)
    {
        Name = name;
        Label = label;
        Help = help;
        Kind = kind;
    }

    /// <summary>The name with its table, as in <c>network.users</c>.</summary>
    public string Name { get; }

    /// <summary>The key's TOML table, or an empty string for a key at the top of the file.</summary>
    public string Table => Name[..Math.Max(0, Name.LastIndexOf('.'))];

    public string Leaf => Name[(Name.LastIndexOf('.') + 1)..];

    public Label Label { get; }

    /// <summary>The help text that <c>hcf init</c> prints.</summary>
    public string Help { get; }

    public ValueKind<object?> Kind { get; }

    public bool BelongsToCase => Get is not null;

    private Func<Case, object?>? Get { get; init; }

    private Func<Case, object?, Case>? Set { get; init; }

    private NoEffectReason LeftOut { get; init; } = Applicability.Never;

    private NoEffectReason NoEffect { get; init; } = Applicability.Never;

    /// <summary>A key of the study as a whole.</summary>
    public static Key OfStudy<T>(string name, ValueKind<T> kind, string help) => new(name, name, help, kind.Untyped());

    /// <param name="leftOut">When a case's settings omit the key. Default folder names depend on this, so never change it.</param>
    /// <param name="noEffect">When the key changes no result. The default is <paramref name="leftOut"/>.</param>
    public static Key OfCase<T>(
        string name, Label label, ValueKind<T> kind, string help, Func<Case, T?> get, Func<Case, T, Case> set,
        NoEffectReason? leftOut = null, NoEffectReason? noEffect = null) => new(name, label, help, kind.Untyped())
        {
            Get = @case => get(@case),
            Set = (@case, value) => set(@case, (T)value!),
            LeftOut = leftOut ?? Applicability.Never,
            NoEffect = noEffect ?? leftOut ?? Applicability.Never,
        };

    /// <inheritdoc cref="OfCase"/>
    public static Key OfScenario<T>(
        string name, Label label, ValueKind<T> kind, string help, Func<Scenario, T> get, Func<Scenario, T, Scenario> set,
        NoEffectReason? leftOut = null, NoEffectReason? noEffect = null) =>
        OfCase(name, label, kind, help, c => get(c.Scenario), (c, v) => c with { Scenario = set(c.Scenario, v) }, leftOut, noEffect);

    /// <summary>A key that applies only to cases with fronthaul links.</summary>
    /// <inheritdoc cref="OfCase"/>
    public static Key OfFronthaul<T>(
        string name, Label label, ValueKind<T> kind, string help, Func<FronthaulSettings, T> get,
        Func<FronthaulSettings, T, FronthaulSettings> set, NoEffectReason? leftOut = null, NoEffectReason? noEffect = null)
    {
        string? LeftOut(Case c) => Applicability.UnlessFronthaul(c) ?? leftOut?.Invoke(c);
        return OfCase(name, label, kind, help, c => get(c.Fronthaul), (c, v) => c with { Fronthaul = set(c.Fronthaul, v) },
            LeftOut, c => LeftOut(c) ?? noEffect?.Invoke(c));
    }

    public object? ValueIn(Case @case) => (Get ?? throw new InvalidOperationException($"A case has no {Name}."))(@case);

    /// <summary>The case with this key set. A key of the study leaves the case as it is.</summary>
    public Case Apply(Case @case, object? value) => Set?.Invoke(@case, value) ?? @case;

    public bool MattersTo(Case @case) => BelongsToCase && LeftOut(@case) is null;

    /// <inheritdoc cref="NoEffectReason"/>
    public string? WhyNoEffectIn(Case @case) => NoEffect(@case);

    public override string ToString() => Name;
}
