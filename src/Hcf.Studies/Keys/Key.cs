namespace Hcf.Studies;

/// <summary>One key of a study: what it takes, and where its value lives in a <see cref="Case"/>.</summary>
internal sealed class Key
{
    private readonly Func<Case, object?>? _get;
    private readonly Func<Case, object?, Case>? _set;
    private readonly Func<Case, bool>? _matters;

    private Key(string name, string help, ValueKind<object?> kind, Func<Case, object?>? get = null,
        Func<Case, object?, Case>? set = null, Func<Case, bool>? matters = null) =>
        (Name, Help, Kind, _get, _set, _matters) = (name, help, kind, get, set, matters);

    /// <summary>With its table, as <c>network.users</c>.</summary>
    public string Name { get; }

    /// <summary>Empty at the top of the file.</summary>
    public string Table => Name[..Math.Max(0, Name.IndexOf('.', StringComparison.Ordinal))];

    public string Leaf => Name[(Name.IndexOf('.', StringComparison.Ordinal) + 1)..];

    /// <summary>A sentence for <c>hcf init</c>.</summary>
    public string Help { get; }

    public ValueKind<object?> Kind { get; }

    public bool BelongsToCase => _get is not null;

    /// <summary>A key of the study as a whole.</summary>
    public static Key OfStudy<T>(string name, ValueKind<T> kind, string help) => new(name, help, Untyped(kind));

    /// <param name="matters">Whether the key can affect a case's results; always, if not given.</param>
    public static Key OfCase<T>(
        string name, ValueKind<T> kind, string help, Func<Case, T?> get, Func<Case, T, Case> set, Func<Case, bool>? matters = null) =>
        new(name, help, Untyped(kind), @case => get(@case), (@case, value) => set(@case, (T)value!), matters);

    public object? Parse(TomlValue value) => Kind.Parse(value, Name);

    public object? ValueIn(Case @case) => (_get ?? throw new InvalidOperationException($"A case has no {Name}."))(@case);

    /// <summary>The case with this key set. A key of the study leaves it as it is.</summary>
    public Case Apply(Case @case, object? value) => _set?.Invoke(@case, value) ?? @case;

    public bool MattersTo(Case @case) => BelongsToCase && (_matters?.Invoke(@case) ?? true);

    public override string ToString() => Name;

    private static ValueKind<object?> Untyped<T>(ValueKind<T> kind) => new(kind.Expected, (value, key) => kind.Parse(value, key));
}
