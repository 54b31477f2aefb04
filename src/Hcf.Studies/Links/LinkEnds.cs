using System.Globalization;
using Hcf.Radio;
using static Hcf.Studies.NameIndex;

namespace Hcf.Studies;

/// <summary>Maps the labels in one column of a links file to site or user indices. The labels are names, or numbers from 0.</summary>
/// <param name="Names">The names that the links file itself defines, or null if it defines none.</param>
internal sealed record LinkEnds(IReadOnlyDictionary<string, int> Indices, int Count, IReadOnlyList<string>? Names = null)
{
    public string? Warning { get; private init; }

    /// <summary>Matches the labels with sites or users that the study already has.</summary>
    /// <param name="names">The names from the sites file or users file, or null.</param>
    /// <param name="source">The source of the sites or users for messages, such as "sites.csv".</param>
    public static LinkEnds Among(
        LinksFile file, Func<LinkRow, string> end, string noun, int count, IReadOnlyList<string>? names, string source)
    {
        LinkRow[] firstRows = [.. file.Rows.DistinctBy(end)];
        NameIndex named = new(names ?? []);
        bool areNames = firstRows.All(row => named.Find(end(row)).Length > 0)
            || (names is not null && firstRows.Any(row => NumberOf(end(row)) is null));
        int Find(LinkRow row)
        {
            string label = end(row), start = $"{row.Row.Label} has the {noun} {Wording.Quote(label)}";
            int[] found = areNames ? named.Find(label) : NumberOf(label) is { } number && number < count ? [number] : [];
            return found.Length == 1 ? found[0] : throw row.Row.Origin.Fault(
                found.Length > 1 ? $"{start}, and {source} has {found.Length} with that name. Give each a different name."
                : areNames ? $"{start}, which is unknown: {source} has no such name.{named.Hint(label)}"
                : $"{start}, which is unknown: {source} has {Wording.Count(count, noun)}, numbered from 0 to {count - 1}." +
                    (NumberOf(label) is null ? $" Names need a {noun}s file with a name column." : ""));
        }

        return new(firstRows.ToDictionary(end, Find), count) { Warning = named.Ambiguity(firstRows.Select(end), noun, source, areNames) };
    }

    /// <summary>Creates the users when there is no users file. Each distinct label is one user, unless the labels are indices.</summary>
    /// <param name="count">The study's <c>network.users</c>, or null if it is not set.</param>
    public static LinkEnds OwnUsers(LinksFile file, int? count)
    {
        string[] labels = [.. file.Rows.Select(row => row.User).Distinct()];
        int?[] numbers = Array.ConvertAll(labels, NumberOf);
        bool areNumbers = !numbers.Contains(null);
        string Plain(string label) =>
            areNumbers ? NumberOf(label)!.Value.ToString(CultureInfo.InvariantCulture) : VisibleForm(label);
        string[] names = [.. (areNumbers ? labels.OrderBy(NumberOf) : labels.AsEnumerable()).Select(Plain).Distinct()];
        bool areIndices = areNumbers && (numbers.Contains(0) || (count is not null && count != names.Length));
        int users = count ?? (areIndices ? numbers.Max()!.Value + 1 : names.Length);
        if (users > Ranges.MaxUsers || (!areIndices && users != names.Length))
        {
            throw file.Origin.Fault(count is null
                ? $"there are {users} users, and the limit is {Ranges.MaxUsers}."
                : $"there are {Wording.Count(names.Length, "user")}, but network.users is {count}. Leave network.users out.");
        }

        Dictionary<string, int> indices = names.Index().ToDictionary(each => each.Item, each => each.Index);
        return areIndices
            ? Among(file, row => row.User, "user", users, null, "the study")
            : new(labels.ToDictionary(label => label, label => indices[Plain(label)]), users, names)
            {
                Warning = !areNumbers || count is not null ? null
                    : $"the users' numbers start at {names[0]}, so the network has only the {Wording.Count(users, "user")} "
                        + "that the file lists. The results omit any user without a row. Number the users from 0 and give each a row, "
                        + "with an empty gain for no path, or set network.users.",
            };
    }
}
