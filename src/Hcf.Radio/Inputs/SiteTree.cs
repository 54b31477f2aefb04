namespace Hcf.Radio;

/// <summary>Each eAP's next hop on the way to the hub of its cell.</summary>
internal sealed class SiteTree
{
    public const int Hub = -1;

    private readonly int[] _parents;
    private readonly List<int>[] _children;

    /// <param name="parents">Each site's parent. The entry of a cBS is not read, and a cBS as a parent means the hub.</param>
    public SiteTree(IEnumerable<int> parents, Func<int, bool> isCentral)
    {
        _parents = [.. parents.Select(parent => parent == Hub || isCentral(parent) ? Hub : parent)];
        _children = [.. Enumerable.Range(0, _parents.Length + 1).Select(_ => new List<int>())];
        int[] edges = [.. Enumerable.Range(0, _parents.Length).Where(site => !isCentral(site))];
        foreach (int site in edges)
        {
            _children[_parents[site] + 1].Add(site);
        }

        List<int> outwards = [.. ChildrenOf(Hub)];
        for (int i = 0; i < outwards.Count; i++)
        {
            outwards.AddRange(ChildrenOf(outwards[i]));
        }

        Outwards = [.. outwards];
        Cycle = Outwards.Length < edges.Length ? CycleFrom(edges.Except(Outwards).First()) : null;
    }

    /// <summary>The eAPs that lead to the hub, each after its parent.</summary>
    public int[] Outwards { get; }

    /// <summary>A cycle of sites, in which each site's parent is the next site. Null if all sites lead to the hub.</summary>
    public int[]? Cycle { get; }

    /// <param name="sites">A parent is null for the hub.</param>
    public static SiteTree Of(IReadOnlyList<(int? Parent, bool IsCentral)> sites) =>
        new(sites.Select(site => site.Parent ?? Hub), site => sites[site].IsCentral);

    public int ParentOf(int site) => _parents[site];

    /// <param name="site">A site, or <see cref="Hub"/>.</param>
    public IReadOnlyList<int> ChildrenOf(int site) => _children[site + 1];

    private int[] CycleFrom(int site)
    {
        List<int> path = [];
        for (; !path.Contains(site); site = _parents[site])
        {
            path.Add(site);
        }

        return [.. path.Skip(path.IndexOf(site))];
    }
}
