using System.Globalization;

namespace Hcf.Studies;

/// <summary>Turns a sweep's <c>{ from, to, step }</c> or <c>{ from, to, factor }</c> into the list that it stands for.</summary>
internal static class SweepRange
{
    private const string From = "from", To = "to", Step = "step", Factor = "factor";
    private const string Forms = "Write { from = 2, to = 8, step = 2 } or { from = 1, to = 16, factor = 2 }.";

    /// <summary>A value that is within this share of a step from the end of the range counts as the end.</summary>
    private const double Rounding = 1e-6;

    private static readonly string[] Members = [From, To, Step, Factor];

    /// <summary>Replaces the members of each range with one list, at the position of the first member.</summary>
    public static IEnumerable<TomlEntry> Expand(IEnumerable<TomlEntry> entries) => entries.Index()
        .GroupBy(each => OwnerOf(each.Item.Key) is { } owner ? (owner, -1) : (each.Item.Key, each.Index), each => each.Item)
        .Select(group => group.Key is (string name, -1) ? new TomlEntry(name, ListOf(name, [.. group])) : group.Single());

    /// <summary>The name of the sweep entry that has this member, or null.</summary>
    private static string? OwnerOf(string name) =>
        name[..Math.Max(0, name.LastIndexOf('.'))] is var owner && SweepName.Of(owner) is { } swept && Keys.Find(swept.Key) is not null
            ? owner
            : null;

    private static TomlValue ListOf(string name, TomlEntry[] members)
    {
        string what = $"the range of {SweepName.Of(name)!.Key}";
        Origin origin = members[0].Value.Origin;
        Dictionary<string, double> given = [];
        foreach ((string key, TomlValue value) in members)
        {
            string member = key[(name.Length + 1)..];
            if (!Members.Contains(member) || !given.TryAdd(member, ValueKind.Number(-1e12, 1e12).Parse(value, $"\"{member}\" in {what}")))
            {
                throw value.Origin.Fault(given.ContainsKey(member)
                    ? $"{what} has \"{member}\" twice. Remove one."
                    : $"{what} has an unknown member {Wording.Quote(member)}.{NearMiss.Hint(member, Members)} {Forms}");
            }
        }

        bool multiplies = given.ContainsKey(Factor);
        if (given.Count != 3 || !given.TryGetValue(From, out double from) || !given.TryGetValue(To, out double to))
        {
            throw origin.Fault($"{what} needs from, to, and either step or factor. {Forms}");
        }

        double by = given[multiplies ? Factor : Step];
        string said = $"from {ValueText.Plain(from)} to {ValueText.Plain(to)} by a {(multiplies ? Factor : Step)} of {ValueText.Plain(by)}";
        if (multiplies ? by <= 0 || by == 1 || from == 0 || to / from <= 0 : by == 0)
        {
            throw origin.Fault($"{what} cannot go {said}. " + (multiplies
                ? "A factor must be above 0 and not 1, and the ends must both be above 0 or both below."
                : "Give a step other than 0."));
        }

        double steps = multiplies ? Math.Log(to / from) / Math.Log(by) : (to - from) / by, count = Math.Floor(steps + Rounding) + 1;
        if (count is < 1 or > Limits.Cases)
        {
            throw origin.Fault(count < 1
                ? $"{what} is empty: there are no values {said}. Swap the ends."
                : $"{what} is too long: {said} gives {ValueText.Plain(count)} values, and the limit is {Limits.Cases}. Take larger steps.");
        }

        // With decimal arithmetic, three steps of 0.1 give exactly the same number as 0.3 in a list.
        double At(int i) => Math.Abs(steps - i) <= Rounding ? to
            : multiplies ? Read((from * Math.Pow(by, i)).ToString("G12", CultureInfo.InvariantCulture))
            : Read(((decimal)from + (i * (decimal)by)).ToString(CultureInfo.InvariantCulture));

        // A rule's parameter keeps its type, so a range of whole numbers must give whole numbers.
        bool isWhole = members.All(member => member.Value.Data is long);
        object Typed(double value) => isWhole && double.IsInteger(value) ? (long)value : (object)value;
        return new TomlValue(Enumerable.Range(0, (int)count).Select(i => new TomlValue(Typed(At(i)), origin)).ToList(), origin);
    }

    private static double Read(string number) => double.Parse(number, CultureInfo.InvariantCulture);
}
