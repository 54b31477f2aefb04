namespace Hcf.Studies;

/// <summary>A study with one value chosen for each swept key.</summary>
internal sealed class SweepPoint(StudyDraft draft, IReadOnlyList<Assignment> swept)
{
    public IReadOnlyList<Assignment> Swept => swept;

    public IEnumerable<Assignment> Assignments => draft.Given.Values.Concat(swept);

    /// <summary>Every combination, with the first key slowest.</summary>
    public static IEnumerable<SweepPoint> All(StudyDraft draft)
    {
        IEnumerable<Assignment[]> points = [[]];
        foreach (Axis axis in draft.Sweep)
        {
            points = points.SelectMany(_ => axis.Values, (Assignment[] earlier, Assignment value) => (Assignment[])[.. earlier, value]);
        }

        return points.Select(point => new SweepPoint(draft, point));
    }

    public Assignment? Find(Key key) => draft.Given.GetValueOrDefault(key) ?? swept.FirstOrDefault(value => value.Key == key);

    /// <summary>The error for keys that do not go together.</summary>
    /// <param name="suspects">The likeliest first. The message points at an override or a swept value before a plain key.</param>
    public BadInputException Fault(string cause, params Key[] suspects)
    {
        Assignment? blamed = suspects.Select(Find).OfType<Assignment>()
            .OrderBy(given => given.Origin == Origin.CommandLine ? 0 : swept.Contains(given) ? 1 : 2)
            .FirstOrDefault();
        string point = string.Join(", ", swept.Select(value => $"{value.Key} = {ValueText.Toml(value.Value)}"));
        return (blamed?.Origin ?? new Origin(draft.Source)).Fault(swept.Count == 0 ? cause : $"{cause} The sweep point is {point}.");
    }
}
