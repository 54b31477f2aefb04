namespace Hcf.Radio;

/// <summary>Users whose vectors span the same sites, and so come from one solve.</summary>
/// <param name="Sites">M_k.</param>
/// <param name="Heard">The users whose estimates the method takes into account: S_k, or all.</param>
/// <param name="Wanted">The users to make vectors for, as places in <paramref name="Heard"/>.</param>
/// <param name="Antennas">Of all the sites together.</param>
internal sealed record Cluster(int[] Sites, int[] Heard, int[] Wanted, int Antennas)
{
    /// <summary>Groups the users by their serving sites among <paramref name="sites"/>. Users with none are left out.</summary>
    /// <param name="partial">Whether only users who share a site are heard. Clusters that hear the same users share one array.</param>
    public static List<Cluster> Form(Drop drop, Range sites, bool partial)
    {
        int[] everyone = [.. Enumerable.Range(0, drop.Shape.Users)];
        int[] candidates = [.. Enumerable.Range(sites.Start.Value, sites.End.Value - sites.Start.Value)];
        List<(int[] Sites, List<int> Users)> groups = [];
        foreach (int user in everyone)
        {
            int[] serving = Array.FindAll(candidates, s => drop.Serves[s, user] > 0);
            int known = groups.FindIndex(group => group.Sites.AsSpan().SequenceEqual(serving));
            if (known >= 0)
            {
                groups[known].Users.Add(user);
            }
            else if (serving.Length > 0)
            {
                groups.Add((serving, [user]));
            }
        }

        List<Cluster> clusters = [];
        foreach ((int[] serving, List<int> users) in groups)
        {
            int[] heard = partial ? Array.FindAll(everyone, j => Array.Exists(serving, s => drop.Serves[s, j] > 0)) : everyone;
            heard = clusters.Find(cluster => cluster.Heard.AsSpan().SequenceEqual(heard))?.Heard ?? heard;
            clusters.Add(
                new(serving, heard, [.. users.Select(k => Array.IndexOf(heard, k))], serving.Sum(s => drop.Shape.Sites[s].Antennas)));
        }

        return clusters;
    }
}
