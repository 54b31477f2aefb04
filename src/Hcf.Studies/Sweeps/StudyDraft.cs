namespace Hcf.Studies;

/// <summary>A checked value that the user gave a key.</summary>
internal sealed record Assignment(Key Key, object? Value, Origin Origin);

/// <summary>The values that one swept key takes.</summary>
/// <param name="IsTogether">Whether the key is under <c>[sweep.together]</c>.</param>
internal sealed record Axis(Key Key, IReadOnlyList<Assignment> Values, Origin Origin, bool IsTogether);

/// <summary>The keys and sweeps of a file and its overrides. Each is validated alone, not yet against the others.</summary>
/// <param name="own">The names of the own rules that the file and the overrides define.</param>
internal sealed class StudyDraft(string source, OwnNames own)
{
    private readonly Dictionary<Key, Assignment> _given = [];
    private readonly List<Axis> _sweep = [];
    private readonly HashSet<Key> _everSwept = [];

    /// <summary>The file, or the name of the built-in study.</summary>
    public string Source => source;

    /// <summary>The keys that are given and not swept.</summary>
    public IReadOnlyDictionary<Key, Assignment> Given => _given;

    /// <summary>The keys in the order of <see cref="Dimensions"/>.</summary>
    public IReadOnlyList<Axis> Sweep => [.. Dimensions.SelectMany(axes => axes)];

    /// <summary>The dimensions of the sweep. The keys of <c>[sweep.together]</c> form one, at the position of the first key.</summary>
    public IEnumerable<Axis[]> Dimensions => _sweep.GroupBy(axis => axis.IsTogether ? null : axis.Key).Select(axes => axes.ToArray());

    /// <summary>The names of the steps of <c>[sweep.together]</c>, or null.</summary>
    public (IReadOnlyList<string> Names, Origin Origin)? Labels { get; private set; }

    public bool IsEmpty { get; private set; }

    /// <summary>Whether an override has replaced the sweep of a key with one value.</summary>
    public bool WasSwept(Key key) => _everSwept.Contains(key) && _given.ContainsKey(key);

    public T ValueOr<T>(Key key, T fallback) => _given.TryGetValue(key, out Assignment? given) ? (T)given.Value! : fallback;

    /// <summary>The place where a key is set or swept, or null.</summary>
    public Origin? OriginOf(Key key) => _given.GetValueOrDefault(key)?.Origin ?? _sweep.Find(axis => axis.Key == key)?.Origin;

    /// <summary>Adds a file's entries. If a key is both swept and set, the sweep is used, in whichever order they appear.</summary>
    public void Read(IReadOnlyList<TomlEntry> entries)
    {
        IsEmpty = entries.Count == 0;
        Dictionary<string, Origin> seen = [];
        foreach ((string name, TomlValue value) in SweepRange.Expand(entries).Where(entry => !IsEmptyTable(entry)))
        {
            string plain = SweepName.Of(name) is { } swept ? $"{SweepName.Table}.{swept.Key}" : name;
            if (!seen.TryAdd(plain, value.Origin))
            {
                throw value.Origin.Fault($"{plain} is given twice; the first is on line {seen[plain].Line}. Remove one.");
            }

            Add(name, value, replacesSweep: false);
        }
    }

    /// <summary>Adds an entry that replaces any earlier value or sweep of its key.</summary>
    /// <remarks>If it replaces the last list of <c>[sweep.together]</c>, the labels of the steps go too.</remarks>
    public void Override(TomlEntry entry)
    {
        bool hadSteps = _sweep.Exists(axis => axis.IsTogether);
        Add(entry.Key, entry.Value, replacesSweep: true);
        Labels = hadSteps && !_sweep.Exists(axis => axis.IsTogether) ? null : Labels;
    }

    private static bool IsEmptyTable(TomlEntry entry) => entry.Value.Data is TomlValue.Unusable.Table && IsTable(entry.Key);

    private static bool IsTable(string name) => name is SweepName.Table or SweepName.TogetherTable or RuleKeys.Table
        || Keys.All.Any(key => key.Table.Length > 0 && key.Table == (SweepName.Of(name)?.Key ?? name));

    private static Key KeyOf(string name, TomlValue value)
    {
        if (Keys.Find(name) is { } key)
        {
            return key;
        }

        if (IsTable(name))
        {
            throw value.IsNot("a table of keys", name);
        }

        if (value.Data is TomlValue.Unusable.Table)
        {
            string[] tables =
                [.. Keys.All.Select(known => known.Table).Where(table => table.Length > 0).Distinct(), RuleKeys.Table, SweepName.Table];
            throw value.Origin.Fault(NearMiss.Unknown("table", name, tables));
        }

        string advice = NearMiss.Hint(name, Keys.All.Select(known => known.Name));
        string[] parts = name.Split('.', 2);
        if (NearMiss.Hint(name, [SweepName.Labels]).Length > 0 && !name.Contains('.', StringComparison.Ordinal))
        {
            advice = $" The names of a sweep's steps are \"labels\" under [{SweepName.TogetherTable}].";
        }
        else if (parts[0] == SweepName.Together)
        {
            advice = $" Lists whose values change together belong under [{SweepName.TogetherTable}].";
        }
        else if (parts.Length == 2 && !IsTable(parts[0])
            && NearMiss.Hint(parts[0], [SweepName.Table, SweepName.Together, RuleKeys.Table]) is { Length: > 0 } sweep)
        {
            advice = sweep;
        }
        else if (parts.Length == 2 && value.Origin.Line > 0 && Keys.Find(parts[1]) is { Table: "" })
        {
            advice += " It belongs above the first table.";
        }

        throw value.Origin.Fault($"unknown key {Wording.Quote(name)}.{(advice.Length > 0 ? advice : " `hcf init` lists the keys.")}");
    }

    private void Add(string name, TomlValue value, bool replacesSweep)
    {
        if (name == SweepName.Labels)
        {
            Labels = (ValueKind.Label.List().Parse(value, name), value.Origin);
            return;
        }

        if (SweepName.Of(name) is { } swept)
        {
            AddSweep(KeyOf(swept.Key, value), value, swept.IsTogether);
            return;
        }

        Key key = KeyOf(name, value);
        Assignment assignment = new(key, own.Parse(key, value), value.Origin);
        if (replacesSweep || !_sweep.Exists(axis => axis.Key == key))
        {
            _sweep.RemoveAll(axis => axis.Key == key);
            _given[key] = assignment;
        }
    }

    private void AddSweep(Key key, TomlValue list, bool isTogether)
    {
        if (!Keys.CanSweep(key))
        {
            throw list.Origin.Fault($"{key} cannot be swept, because it applies to the whole study. Set it outside [sweep].");
        }

        IReadOnlyList<TomlValue> items = list.Items ?? throw list.IsNot("a list of values in [ ] or a range in { }", $"the sweep of {key}");

        // A list under [sweep.together] may repeat a value.
        IReadOnlyList<object?> values = isTogether && items.Count > 0
            ? [.. items.Select(item => own.Parse(key, item))]
            : own.KindOf(key, list.Origin).List().Parse(list, key.Name);
        Axis axis = new(key, [.. values.Zip(items, (value, item) => new Assignment(key, value, item.Origin))], list.Origin, isTogether);
        _given.Remove(key);
        _everSwept.Add(key);
        int index = _sweep.FindIndex(earlier => earlier.Key == key);
        if (index < 0)
        {
            _sweep.Add(axis);
        }
        else
        {
            _sweep[index] = axis;
        }
    }
}
