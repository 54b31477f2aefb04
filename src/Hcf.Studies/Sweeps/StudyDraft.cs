namespace Hcf.Studies;

/// <summary>A checked value that the user gave a key.</summary>
internal sealed record Assignment(Key Key, object? Value, Origin Origin);

/// <summary>The values that one swept key takes.</summary>
/// <param name="IsTogether">Whether it advances side by side with the other such keys.</param>
internal sealed record Axis(Key Key, IReadOnlyList<Assignment> Values, Origin Origin, bool IsTogether);

/// <summary>The keys and sweeps that a file and its overrides give, each checked on its own.</summary>
internal sealed class StudyDraft(string source)
{
    private readonly Dictionary<Key, Assignment> _given = [];
    private readonly List<Axis> _sweep = [];

    /// <summary>The file, or the name of the built-in study.</summary>
    public string Source => source;

    /// <summary>The keys that are given and not swept.</summary>
    public IReadOnlyDictionary<Key, Assignment> Given => _given;

    /// <summary>The keys in the order of <see cref="Dimensions"/>.</summary>
    public IReadOnlyList<Axis> Sweep => [.. Dimensions.SelectMany(axes => axes)];

    /// <summary>What varies on its own: each swept key, but those that go together as one, where the first of them stands.</summary>
    public IEnumerable<Axis[]> Dimensions => _sweep.GroupBy(axis => axis.IsTogether ? null : axis.Key).Select(axes => axes.ToArray());

    /// <summary>Whether the file itself has no key.</summary>
    public bool IsEmpty { get; private set; }

    public T ValueOr<T>(Key key, T fallback) => _given.TryGetValue(key, out Assignment? given) ? (T)given.Value! : fallback;

    /// <summary>Where a key is given or swept; null if it is neither.</summary>
    public Origin? OriginOf(Key key) => _given.GetValueOrDefault(key)?.Origin ?? _sweep.Find(axis => axis.Key == key)?.Origin;

    /// <summary>Adds a file's entries. Its sweeps win over its plain keys, wherever they stand.</summary>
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

    /// <summary>Adds an entry that wins over all before it.</summary>
    public void Override(TomlEntry entry) => Add(entry.Key, entry.Value, replacesSweep: true);

    private static bool IsEmptyTable(TomlEntry entry) => entry.Value.Data is TomlValue.Unusable.Table && IsTable(entry.Key);

    private static bool IsTable(string name) => name is SweepName.Table or SweepName.TogetherTable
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
            string[] tables = [.. Keys.All.Select(known => known.Table).Where(table => table.Length > 0).Distinct(), SweepName.Table];
            throw value.Origin.Fault(NearMiss.Unknown("table", name, tables));
        }

        string wayOut = NearMiss.Hint(name, Keys.All.Select(known => known.Name));
        string[] parts = name.Split('.', 2);
        if (parts[0] == SweepName.Together)
        {
            wayOut = $" Lists that advance side by side go under [{SweepName.TogetherTable}].";
        }
        else if (parts.Length == 2 && !IsTable(parts[0])
            && NearMiss.Hint(parts[0], [SweepName.Table, SweepName.Together]) is { Length: > 0 } sweep)
        {
            wayOut = sweep;
        }
        else if (parts.Length == 2 && value.Origin.Line > 0 && Keys.Find(parts[1]) is { Table: "" })
        {
            wayOut += " It belongs above the first table.";
        }

        throw value.Origin.Fault($"unknown key {Wording.Quote(name)}.{(wayOut.Length > 0 ? wayOut : " `hcf init` lists the keys.")}");
    }

    private void Add(string name, TomlValue value, bool replacesSweep)
    {
        if (SweepName.Of(name) is { } swept)
        {
            AddSweep(KeyOf(swept.Key, value), value, swept.IsTogether);
            return;
        }

        Key key = KeyOf(name, value);
        Assignment assignment = new(key, key.Parse(value), value.Origin);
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
            throw list.Origin.Fault($"{key} cannot be swept, because it holds for the whole study. Set it outside [sweep].");
        }

        IReadOnlyList<TomlValue> items = list.Items ?? throw list.IsNot("a list of values in [ ] or a range in { }", $"the sweep of {key}");

        // Beside other lists, a value may come again.
        IReadOnlyList<object?> values =
            isTogether && items.Count > 0 ? [.. items.Select(key.Parse)] : key.Kind.List().Parse(list, key.Name);
        Axis axis = new(key, [.. values.Zip(items, (value, item) => new Assignment(key, value, item.Origin))], list.Origin, isTogether);
        _given.Remove(key);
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
