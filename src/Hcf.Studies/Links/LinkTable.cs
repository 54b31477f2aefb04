using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A links file matched with the sites and users of a network. Many cases share one.</summary>
internal sealed class LinkTable
{
    private readonly List<string> _warnings;

    public LinkTable(LinksFile file, LinkEnds sites, LinkEnds users, IReadOnlyList<string>? siteNames, IReadOnlyList<string>? userNames)
    {
        File = file;
        Users = users.Count;
        UserNames = userNames ?? users.Names;
        _warnings = [.. file.Warnings];
        _warnings.AddRange(new[] { sites.Warning, users.Warning }.OfType<string>().Select(file.Origin.Message));
        int[] epochs = [.. file.Rows.Select(row => row.Epoch).Distinct().Order()];
        Dictionary<(int, int, int), LinkRow> seen = [];
        List<GivenLink> links = [];
        foreach (LinkRow row in file.Rows)
        {
            int epoch = Array.BinarySearch(epochs, row.Epoch);
            int site = sites.Indices[row.Site];
            int user = users.Indices[row.User];
            if (!seen.TryAdd((epoch, site, user), row))
            {
                throw row.Row.Origin.Fault(
                    $"the link from site {Wording.Quote(row.Site)} to user {Wording.Quote(row.User)} is given twice, in " +
                    $"{seen[(epoch, site, user)].Row.Label} and {row.Row.Label}. Sum a link's paths into one row, " +
                    "or add an epoch column to distinguish the drops.");
            }

            if (double.IsFinite(row.Values.GainDb))
            {
                links.Add(row.Values with { Epoch = epoch, Site = (short)site, User = (short)user });
            }
        }

        if (Enumerable.Range(0, epochs.Length).Except(links.Select(link => link.Epoch)).ToArray() is [int empty, ..])
        {
            throw file.Origin.Fault($"no link{(epochs.Length > 1 ? $" of epoch {epochs[empty]}" : "")} has a gain, so no user is served.");
        }

        Links = new(links);
        if (epochs.Length > 1 && epochs[^1] != epochs.Length - 1)
        {
            Warn($"the epochs {epochs[0]} to {epochs[^1]} are numbered from 0 to {epochs.Length - 1} in the results, in their order.");
        }

        if (users.Names?.GroupBy(name => string.Concat(name.Where(char.IsLetterOrDigit)), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1 && !group.Key.All(char.IsDigit)) is { } similar)
        {
            Warn($"{Wording.All(similar.Select(Wording.Quote))} are taken as different users. If they are one user, use one spelling.");
        }

        int[] unused = [.. Enumerable.Range(0, sites.Count).Except(links.Select(link => (int)link.Site))];
        if (unused.Length > 0)
        {
            Warn($"no link has site {Wording.All(unused.Select(site => Wording.NameOrNumber(siteNames, site)))}. " +
                "Sites are numbered from 0, and a site without a path adds nothing to the SE.");
        }

        HashSet<(int, int)> reached = [.. links.Select(link => (link.Epoch, (int)link.User))];
        int[] epochsWithPath = new int[Users];
        reached.ToList().ForEach(each => epochsWithPath[each.Item2]++);
        if (epochsWithPath.Index().Where(user => user.Item < epochs.Length)
            .Select(user => Wording.NameOrNumber(UserNames, user.Index)).ToArray() is [_, ..] unreached)
        {
            Warn($"there is no path to user {Wording.All(unreached)}{(epochs.Length > 1 ? " in some epoch" : "")}. " +
                "Such a user's SE is 0, and is included in every metric.");
        }
    }

    public LinksFile File { get; }

    public GivenLinks Links { get; }

    public int Users { get; }

    /// <summary>The names from the users file, or else from the links file.</summary>
    public IReadOnlyList<string>? UserNames { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    private void Warn(string text) => _warnings.Add(File.Origin.Message(text));
}
