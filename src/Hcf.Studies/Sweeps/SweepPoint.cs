namespace Hcf.Studies;

/// <summary>A study with one value chosen for each swept key.</summary>
internal sealed class SweepPoint(StudyDraft draft, IReadOnlyList<Assignment> swept)
{
    public IReadOnlyList<Assignment> Swept => swept;

    public IEnumerable<Assignment> Assignments => draft.Given.Values.Concat(swept);

    /// <summary>All combinations of the swept values. The first key changes most slowly.</summary>
    public static IEnumerable<SweepPoint> All(StudyDraft draft)
    {
        IEnumerable<Assignment[]> points = [[]];
        foreach (Assignment[][] steps in draft.Dimensions.Select(Steps))
        {
            points = points.SelectMany(_ => steps, (Assignment[] earlier, Assignment[] step) => (Assignment[])[.. earlier, .. step]);
        }

        return points.Select(point => new SweepPoint(draft, point));
    }

    /// <summary>The swept values as text, such as <c>network.users = 8, fronthaul.bits = 4</c>.</summary>
    public string Label => LabelOf(swept);

    public Assignment? Find(Key key) => draft.Given.GetValueOrDefault(key) ?? swept.FirstOrDefault(value => value.Key == key);

    /// <summary>Creates the error for keys whose values conflict.</summary>
    /// <param name="suspects">The keys, most likely cause first. An override is blamed first, and then a swept value.</param>
    public BadInputException Fault(string cause, params Key[] suspects)
    {
        Assignment? blamed = suspects.Select(Find).OfType<Assignment>()
            .OrderBy(given => given.Origin == Origin.CommandLine ? 0 : swept.Contains(given) ? 1 : 2)
            .FirstOrDefault();
        return (blamed?.Origin ?? new Origin(draft.Source)).Fault(swept.Count == 0 ? cause : $"{cause} The sweep point is {Label}.");
    }

    private static string LabelOf(IEnumerable<Assignment> values) =>
        string.Join(", ", values.Select(value => $"{value.Key} = {ValueText.Toml(value.Value)}"));

    /// <summary>The values that the keys of one dimension take at each step.</summary>
    private static Assignment[][] Steps(Axis[] axes)
    {
        if (Array.Find(axes, axis => axis.Values.Count != axes[0].Values.Count) is { } odd)
        {
            throw odd.Origin.Fault(
                $"{odd.Key} has {Wording.Count(odd.Values.Count, "value")} and {axes[0].Key} has {axes[0].Values.Count}, " +
                $"but the lists under [{SweepName.TogetherTable}] change together. Make them equally long.");
        }

        Assignment[][] steps = [.. axes[0].Values.Select((_, at) => Array.ConvertAll(axes, axis => axis.Values[at]))];
        HashSet<string> seen = [];
        return Array.Find(steps, step => !seen.Add(LabelOf(step))) is { } twice
            ? throw twice[0].Origin.Fault($"[{SweepName.TogetherTable}] gives {LabelOf(twice)} twice. Remove one.")
            : steps;
    }
}
