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
        _warnings.AddRange(new[] { sites.Warning, users.Warning }.OfType<string>().Select(file.Origin.Says));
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
                    "or tell drops apart by an epoch column.");
            }

            if (double.IsFinite(row.Values.GainDb))
            {
                links.Add(row.Values with { Epoch = epoch, Site = (short)site, User = (short)user });
            }
        }

        if (Enumerable.Range(0, epochs.Length).Except(links.Select(link => link.Epoch)).ToArray() is [int silent, ..])
        {
            throw file.Origin.Fault($"no link{(epochs.Length > 1 ? $" of epoch {epochs[silent]}" : "")} has a gain, so nobody is served.");
        }

        Links = new(links);
        if (epochs.Length > 1 && epochs[^1] != epochs.Length - 1)
        {
            Warn($"the epochs {epochs[0]} to {epochs[^1]} are numbered from 0 to {epochs.Length - 1} in the results, in their order.");
        }

        if (users.Names?.GroupBy(name => string.Concat(name.Where(char.IsLetterOrDigit)), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(alike => alike.Count() > 1 && !alike.Key.All(char.IsDigit)) is { } twins)
        {
            Warn($"{Wording.All(twins.Select(Wording.Quote))} are taken as different users. If they are one, spell them alike.");
        }

        int[] unused = [.. Enumerable.Range(0, sites.Count).Except(links.Select(link => (int)link.Site))];
        if (unused.Length > 0)
        {
            Warn($"no link has site {Wording.All(unused.Select(site => Wording.NameOrNumber(siteNames, site)))}. " +
                "Sites are numbered from 0, and one without a path adds nothing to the SE.");
        }

        HashSet<(int, int)> reached = [.. links.Select(link => (link.Epoch, (int)link.User))];
        int[] times = new int[Users];
        reached.ToList().ForEach(each => times[each.Item2]++);
        if (times.Index().Where(user => user.Item < epochs.Length)
            .Select(user => Wording.NameOrNumber(UserNames, user.Index)).ToArray() is [_, ..] cut)
        {
            Warn($"there is no path to user {Wording.All(cut)}{(epochs.Length > 1 ? " in some epoch" : "")}. Such a user's SE is 0, " +
                "and counts in every figure.");
        }
    }

    public LinksFile File { get; }

    public GivenLinks Links { get; }

    public int Users { get; }

    /// <summary>From the users file, or else from the links.</summary>
    public IReadOnlyList<string>? UserNames { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    private void Warn(string text) => _warnings.Add(File.Origin.Says(text));
}
