using System.Globalization;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The sweep that has the sweep points of several folders, and the order of its cases.</summary>
internal sealed class MergedSweep
{
    private readonly IReadOnlyList<MergeInput> _inputs;
    private readonly string[] _together;

    /// <summary>The keys of each dimension, and the position of each value. The last one is the architecture, without keys.</summary>
    private readonly (string[] Keys, Dictionary<string, int> Ranks)[] _dimensions;

    public MergedSweep(IReadOnlyList<MergeInput> inputs)
    {
        _inputs = inputs;
        string[] swept = [.. Join(inputs.Select(input => input.Contents.SweptKeys).OrderByDescending(keys => keys.Count))];
        _together = [.. swept.Intersect(inputs.SelectMany(input => input.Contents.Study.Together, (_, list) => list.Key))];
        _dimensions =
        [
            .. swept.GroupBy(key => _together.Contains(key) ? "" : key).Select(keys => keys.ToArray()).Append([])
                .Select(keys => (keys, Order(keys).Index().ToDictionary(each => each.Item, each => each.Index))),
        ];
        SweptKeys = [.. _dimensions.SelectMany(dimension => dimension.Keys)];
        Schemes =
            [.. Join(inputs.Select(input => input.Contents.Cases.SelectMany(@case => @case.Case.Schemes, (_, scheme) => scheme.Name)))];
    }

    public string[] SweptKeys { get; }

    public string[] Schemes { get; }

    public IEnumerable<string> Architectures => _dimensions[^1].Ranks.OrderBy(each => each.Value).Select(each => each.Key);

    /// <summary>The number of cases that the whole sweep has.</summary>
    public double CaseCount => _dimensions.Aggregate(1.0, (product, dimension) => product * dimension.Ranks.Count);

    /// <summary>The copies of each case in all inputs, in the order in which one study would have the cases.</summary>
    public IEnumerable<InputCase[]> Cases()
    {
        // The cases of one folder can have the same label, if a swept key has no effect on them.
        IEnumerable<InputCase[]> cases = _inputs
            .SelectMany(input => input.Contents.Cases.GroupBy(@case => RunScope.Label(@case.Case, SweptKeys))
                .SelectMany(same => same.Select((@case, repeat) => (Identity: (same.Key, repeat), Copy: new InputCase(input, @case)))))
            .GroupBy(each => each.Identity, each => each.Copy).Select(copies => copies.ToArray());
        return _dimensions.Aggregate(
            cases.OrderBy(_ => 0),
            (sorted, dimension) => sorted.ThenBy(copies => dimension.Ranks[ValueOf(dimension.Keys, copies[0].Stored.Case)]));
    }

    /// <summary>The lists of <c>[sweep]</c> that give these cases.</summary>
    public Axis[] Axes(IReadOnlyList<Case> cases) =>
    [
        .. from dimension in _dimensions
           let steps = Steps(dimension.Keys, cases)
           from name in dimension.Keys
           let key = Keys.Find(name)!
           select new Axis(
               key, [.. steps.Select(step => new Assignment(key, key.ValueIn(step), default))], default, _together.Contains(name)),
    ];

    /// <summary>The names of the steps of <c>[sweep.together]</c>, or null if no input has any.</summary>
    public string[]? Labels(IReadOnlyList<Case> cases)
    {
        var known = _inputs.SelectMany(input => input.Contents.Cases, (input, stored) => (input.Contents, stored.Case))
            .SelectMany(
                each => each.Contents.Dimensions.OfType<Steps>().Where(steps => steps.HasLabels), (each, steps) => (each.Case, steps))
            .DistinctBy(each => ValueOf(_together, each.Case))
            .ToDictionary(each => ValueOf(_together, each.Case), each => each.steps.Value(each.Case));
        string[] labels = known.Count == 0
            ? []
            : [.. Steps(_together, cases).Select(step => known.GetValueOrDefault(ValueOf(_together, step), ""))];
        return labels.Length > 0 && !labels.Contains("") && labels.Distinct().Count() == labels.Length ? labels : null;
    }

    private static string ValueOf(string[] keys, Case @case) =>
        keys.Length == 0 ? @case.Architecture : string.Join('\0', keys.Select(@case.ValueOf));

    /// <summary>Joins lists in their order. A new item goes before the next item of its list that is already known.</summary>
    private static List<string> Join(IEnumerable<IEnumerable<string>> lists)
    {
        List<string> all = [];
        foreach (IEnumerable<string> list in lists)
        {
            int at = all.Count;
            foreach (string item in list.Distinct().Reverse())
            {
                int known = all.IndexOf(item);
                if (known < 0)
                {
                    all.Insert(at, item);
                }

                at = known < 0 ? at : known;
            }
        }

        return all;
    }

    private static double NumberOf(string value) => value == ValueText.None ? double.PositiveInfinity
        : double.TryParse(value.Split('\0')[0], CultureInfo.InvariantCulture, out double number) ? number
        : double.NaN;

    /// <summary>A case for each value of a dimension, in the order of the values.</summary>
    private Case[] Steps(string[] keys, IReadOnlyList<Case> cases)
    {
        Dictionary<string, int> ranks = Array.Find(_dimensions, dimension => dimension.Keys.SequenceEqual(keys)).Ranks;
        return [.. cases.DistinctBy(@case => ValueOf(keys, @case)).OrderBy(@case => ranks[ValueOf(keys, @case)])];
    }

    /// <summary>Numbers are sorted if every input has them sorted. Other values keep the order of the inputs.</summary>
    private IEnumerable<string> Order(string[] keys)
    {
        // The cases of a folder's earlier studies come before those of its last study, in whatever order the sweep has.
        string[][] lists =
        [
            .. _inputs.SelectMany(input => input.Contents.Cases.GroupBy(@case => @case.Parts.Any(part => part.IsRequested)))
                .Select(cases => cases.Select(@case => ValueOf(keys, @case.Case)).Distinct().ToArray()),
        ];
        List<string> all = Join(lists);
        bool AreSorted(int sign) =>
            lists.All(list => list.Zip(list.Skip(1)).All(pair => sign * (NumberOf(pair.Second) - NumberOf(pair.First)) > 0));
        return keys.Length != 1 || all.Exists(value => double.IsNaN(NumberOf(value))) ? all
            : AreSorted(1) ? all.OrderBy(NumberOf)
            : AreSorted(-1) ? all.OrderByDescending(NumberOf)
            : all;
    }
}
