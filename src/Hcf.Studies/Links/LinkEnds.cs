using System.Globalization;
using Hcf.Radio;
using static Hcf.Studies.NameIndex;

namespace Hcf.Studies;

/// <summary>Tells which site or user each label of a links file means. A column holds names, or else numbers from 0.</summary>
/// <param name="Names">Those that the links file itself gave; null if it gave none.</param>
internal sealed record LinkEnds(IReadOnlyDictionary<string, int> Indices, int Count, IReadOnlyList<string>? Names = null)
{
    /// <summary>What had to be assumed, as a sentence.</summary>
    public string? Warning { get; private init; }

    /// <summary>Among sites or users that the study has.</summary>
    /// <param name="names">From their file, or null.</param>
    /// <param name="whose">What has them, as "sites.csv".</param>
    public static LinkEnds Among(
        LinksFile file, Func<LinkRow, string> end, string noun, int count, IReadOnlyList<string>? names, string whose)
    {
        LinkRow[] firsts = [.. file.Rows.DistinctBy(end)];
        NameIndex named = new(names ?? []);
        bool areNames = firsts.All(row => named.Find(end(row)).Length > 0)
            || (names is not null && firsts.Any(row => NumberOf(end(row)) is null));
        int Find(LinkRow row)
        {
            string label = end(row), start = $"{row.Row.Label} has the {noun} {Wording.Quote(label)}";
            int[] found = areNames ? named.Find(label) : NumberOf(label) is { } number && number < count ? [number] : [];
            return found.Length == 1 ? found[0] : throw row.Row.Origin.Fault(
                found.Length > 1 ? $"{start}, and {whose} has {found.Length} of that name. Give each a name of its own."
                : areNames ? $"{start}, which is unknown: {whose} has no such name.{named.Hint(label)}"
                : $"{start}, which is unknown: {whose} has {Wording.Count(count, noun)}, numbered from 0 to {count - 1}." +
                    (NumberOf(label) is null ? $" Names need a {noun}s file with a name column." : ""));
        }

        return new(firsts.ToDictionary(end, Find), count) { Warning = named.Ambiguity(firsts.Select(end), noun, whose, areNames) };
    }

    /// <summary>Users whom only the links file names. Unless their numbers fit, each label is one user.</summary>
    /// <param name="count">The study's <c>network.users</c>, if it gives that.</param>
    public static LinkEnds OwnUsers(LinksFile file, int? count)
    {
        string[] labels = [.. file.Rows.Select(row => row.User).Distinct()];
        int?[] numbers = Array.ConvertAll(labels, NumberOf);
        bool areNumbers = !numbers.Contains(null);
        string Plain(string label) =>
            areNumbers ? NumberOf(label)!.Value.ToString(CultureInfo.InvariantCulture) : AsItLooks(label);
        string[] names = [.. (areNumbers ? labels.OrderBy(NumberOf) : labels.AsEnumerable()).Select(Plain).Distinct()];
        bool areIndices = areNumbers && (numbers.Contains(0) || (count is not null && count != names.Length));
        int users = count ?? (areIndices ? numbers.Max()!.Value + 1 : names.Length);
        if (users > Ranges.MostUsers || (!areIndices && users != names.Length))
        {
            throw file.Origin.Fault(count is null
                ? $"there are {users} users, and the limit is {Ranges.MostUsers}."
                : $"there are {Wording.Count(names.Length, "user")}, but network.users is {count}. Leave network.users out.");
        }

        Dictionary<string, int> places = names.Index().ToDictionary(each => each.Item, each => each.Index);
        return areIndices
            ? Among(file, row => row.User, "user", users, null, "the study")
            : new(labels.ToDictionary(label => label, label => places[Plain(label)]), users, names)
            {
                Warning = !areNumbers || count is not null ? null
                    : $"the users' numbers start at {names[0]}, so the network has only the {Wording.Count(users, "user")} "
                        + "whom the file names. A user without a row is then in no figure. Number them from 0 and give each a row, "
                        + $"with an empty gain for no path, or set network.users.",
            };
    }
}
