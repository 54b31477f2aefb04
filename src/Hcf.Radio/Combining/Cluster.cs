using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Users who have the same serving sites, so that one solve gives all their vectors.</summary>
/// <param name="Sites">The serving sites M_k, in ascending order.</param>
/// <param name="Included">The included users, whose estimates the method uses: S_k, or all users.</param>
/// <param name="Wanted">The users to make vectors for, as indices into <paramref name="Included"/>.</param>
/// <param name="Offsets">The index of each site's first antenna in the stacked vector, followed by the total.</param>
internal sealed record Cluster(int[] Sites, int[] Included, int[] Wanted, int[] Offsets)
{
    /// <summary>The limit on the total Gram matrix entries of joined clusters. With eight lanes, they take 32 MiB.</summary>
    private const int MaxGramEntries = 1 << 18;

    private static readonly EqualityComparer<int[]> ByContent = EqualityComparer<int[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b), members => members.Aggregate(0, HashCode.Combine));

    public int Antennas => Offsets[^1];

    /// <summary>For each site, its wanted users, as indices into <see cref="Wanted"/> and into <see cref="Drop.ServedBy"/>.</summary>
    public required (int Wanted, int Served)[][] RowsAt { get; init; }

    /// <summary>The joined clusters, with their sites as indices into <see cref="Sites"/>. Null if this is a single cluster.</summary>
    public RidgeParts? Parts { get; private init; }

    /// <summary>Groups the users by their serving sites. Users without a serving site are left out.</summary>
    /// <param name="partial">Whether to include only the users who share a site. Equal sets of included users share one array.</param>
    public static Cluster[] Form(Drop drop, bool partial)
    {
        List<int>[] serving = Array.ConvertAll(drop.Shape.Everyone, _ => new List<int>());
        for (int s = 0; s < drop.Shape.Sites.Length; s++)
        {
            foreach (int user in drop.ServedBy(s))
            {
                serving[user].Add(s);
            }
        }

        Dictionary<int[], int[]> known = new(ByContent);
        List<Cluster> clusters = [];
        foreach (IGrouping<int[], int> users in
            drop.Shape.Everyone.Where(k => serving[k].Count > 0).GroupBy(k => serving[k].ToArray(), ByContent))
        {
            int[] included = partial ? [.. users.Key.SelectMany(drop.ServedBy).Distinct().Order()] : drop.Shape.Everyone;
            included = known.TryAdd(included, included) ? included : known[included];
            clusters.Add(Of(drop, users.Key, included, [.. users.Select(k => Array.BinarySearch(included, k))]));
        }

        return [.. clusters];
    }

    /// <summary>The cluster of a single site, for a local method.</summary>
    public static Cluster OfSite(Drop drop, int site, bool partial)
    {
        int[] served = drop.ServedBy(site);
        return Of(drop, [site], partial ? served : drop.Shape.Everyone, partial ? [.. Enumerable.Range(0, served.Length)] : served);
    }

    /// <summary>The largest number of clusters that may be joined, if each includes this many users.</summary>
    public static int MaxJoined(int included) => (int)Math.Clamp(2.0 * MaxGramEntries / included / included, 1, included);

    /// <summary>Joins overlapping clusters to share work. They must include the same users, and no more users than antennas.</summary>
    public static Cluster[] JoinOverlaps(Drop drop, Cluster[] clusters)
    {
        ILookup<bool, Cluster> isTall = clusters.ToLookup(cluster => cluster.Included.Length <= cluster.Antennas);
        return
        [
            .. isTall[false],
            .. isTall[true].GroupBy(cluster => cluster.Included)
                .SelectMany(group => group.Chunk(MaxJoined(group.Key.Length))).SelectMany(Join),
        ];

        Cluster[] Join(Cluster[] parts)
        {
            int[] sites = [.. parts.SelectMany(part => part.Sites).Distinct().Order()];
            if (parts.Sum(part => part.Antennas) < 1.5 * sites.Sum(s => drop.Shape.Sites[s].Antennas))
            {
                return parts;
            }

            Cluster whole = Of(drop, sites, parts[0].Included, [.. parts.SelectMany(part => part.Wanted)]);
            int[] IndicesOf(Cluster part) => Array.ConvertAll(part.Sites, s => Array.BinarySearch(sites, s));
            return [whole with { Parts = new(whole.Offsets, [.. parts.Select(part => (IndicesOf(part), part.Wanted))]) }];
        }
    }

    private static Cluster Of(Drop drop, int[] sites, int[] included, int[] wanted)
    {
        int end = 0;
        return new(sites, included, wanted, [0, .. sites.Select(s => end += drop.Shape.Sites[s].Antennas)])
        {
            RowsAt = Array.ConvertAll(sites, RowsOf),
        };

        (int, int)[] RowsOf(int site)
        {
            List<(int, int)> rows = [];
            for (int row = 0; row < wanted.Length; row++)
            {
                if (drop.Serves[site, included[wanted[row]]] > 0)
                {
                    rows.Add((row, Array.BinarySearch(drop.ServedBy(site), included[wanted[row]])));
                }
            }

            return [.. rows];
        }
    }
}
