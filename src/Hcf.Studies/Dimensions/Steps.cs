namespace Hcf.Studies;

/// <summary>The steps of <c>[sweep.together]</c> as one dimension.</summary>
/// <remarks>Without labels, a key that has its own value at each step stands for the steps. Otherwise, they are numbered.</remarks>
internal sealed class Steps : Dimension
{
    public const string StepName = "step";

    private readonly Dictionary<string, int> _order;
    private readonly string[] _labels;

    private Steps(Dimension[] keys, Dimension? lead, Dictionary<string, int> order, string[] labels)
        : base(lead?.Name ?? StepName, lead?.Label ?? "Step")
    {
        Keys = keys;
        Lead = lead;
        _order = order;
        _labels = labels;
    }

    public Dimension[] Keys { get; }

    /// <summary>The key that stands for the steps, or null if they have labels or numbers.</summary>
    public Dimension? Lead { get; }

    public bool HasLabels => _labels.Length > 0;

    public override IEnumerable<Dimension> Columns => HasLabels ? [this] : Keys;

    /// <summary>The dimensions of a run: each swept key, with the keys of <c>[sweep.together]</c> joined at the first of them.</summary>
    public static Dimension[] Join(IReadOnlyList<string> sweptKeys, StoredStudy study, IReadOnlyList<Case> cases)
    {
        (string Key, string[] Values)[] lists = [.. study.Together.Where(list => sweptKeys.Contains(list.Key))];
        string[] labels = study.Labels;
        if (lists.Length < (labels.Length > 0 ? 1 : 2))
        {
            return [.. sweptKeys.Select(key => new KeyDimension(key))];
        }

        // A folder may also hold the cases of earlier studies. Their steps follow the study's own.
        Dimension[] keys = [.. lists.Select(list => new KeyDimension(list.Key))];
        var order = Enumerable.Range(0, lists.Min(list => list.Values.Length))
            .Select(step => string.Join('\0', lists.Select(list => list.Values[step])))
            .Union(cases.Select(@case => Identity(keys, @case))).Index().ToDictionary(each => each.Item, each => each.Index);
        int count = cases.DistinctBy(@case => Identity(keys, @case)).Count();
        Dimension? lead = keys.Where(key => labels.Length == 0 && cases.DistinctBy(key.Value).Count() == count)
            .OrderBy(key => cases.All(@case => key.Number(@case) is null)).FirstOrDefault();
        Steps steps = new(keys, lead, order, labels);
        return [.. sweptKeys.Select(key => Array.Exists(keys, own => own.Name == key) ? steps : (Dimension)new KeyDimension(key))
            .Distinct()];
    }

    /// <summary>The steps as the axis of one of their keys. That key stands for them if it can.</summary>
    public Steps Along(string name, IReadOnlyList<Case> cases) =>
        !HasLabels && Array.Find(Keys, each => each.Name == name) is { } key
        && cases.DistinctBy(key.Value).Count() == cases.DistinctBy(Value).Count()
            ? new(Keys, key, _order, _labels)
            : this;

    public override string Value(Case @case) => HasLabels
        ? _labels.ElementAtOrDefault(IndexOf(@case)) ?? RawLabel(@case, Keys)
        : Lead?.Value(@case) ?? $"{IndexOf(@case) + 1}";

    public override string Amount(Case @case) =>
        Lead is not null ? string.Join(", ", Keys.Select(key => key.Amount(@case))) : HasLabels ? Value(@case) : $"step {Value(@case)}";

    public override string Phrase(Case @case) =>
        Lead is not null ? Describe(@case, Keys) : HasLabels ? $"the step \"{Value(@case)}\"" : Amount(@case);

    public override double? Number(Case @case) => Lead?.Number(@case);

    public override double? Rank(Case @case) => Lead is null ? IndexOf(@case) : Lead.Rank(@case);

    private static string Identity(Dimension[] keys, Case @case) => string.Join('\0', keys.Select(key => key.RawValue(@case)));

    private int IndexOf(Case @case) => _order[Identity(Keys, @case)];
}
