using System.Collections;

namespace Hcf.Radio;

/// <summary>Consecutive sites that differ only in their cells, positions, azimuths and random keys.</summary>
/// <param name="First">The index of the group's first site, which is <paramref name="Site"/>.</param>
internal readonly record struct SiteGroup(int First, int Count, DeployedSite Site);

/// <summary>The sites of a deployment. Each is computed when it is read, because a sweep may hold millions of them.</summary>
internal sealed class SiteList : IReadOnlyList<DeployedSite>
{
    private readonly Func<int, DeployedSite> _siteAt;

    /// <param name="groupSizes">The sizes of the <see cref="Groups"/>, in order.</param>
    public SiteList(IEnumerable<int> groupSizes, Func<int, DeployedSite> siteAt)
    {
        _siteAt = siteAt;
        Groups = GroupsOf(groupSizes);
        Count = groupSizes.Sum(size => Math.Max(size, 0));
        Antennas = (int)Math.Min(Groups.Sum(group => (long)group.Count * group.Site.Antennas), int.MaxValue);
        Edges = Groups.Sum(group => group.Site.IsEdge ? group.Count : 0);
        AreFixed = Groups.All(group => group.Site.Place is not null);
        PathLossModels = [.. Groups.Select(group => group.Site.PathLoss).OfType<PathLossModel>().Distinct()];
    }

    public int Count { get; }

    /// <summary>The number of eAPs, and so of fronthaul links.</summary>
    public int Edges { get; }

    /// <summary>The number of masts. The sectors of a site share one.</summary>
    public int Masts { get => field == 0 ? Count : field; init; }

    public bool HasCentral => Edges < Count;

    public int Antennas { get; }

    /// <summary>The antennas that need no fronthaul link.</summary>
    public int CentralAntennas => Groups.Sum(group => group.Site.IsEdge ? 0 : group.Count * group.Site.Antennas);

    /// <summary>Whether every site has the same position in all epochs.</summary>
    public bool AreFixed { get; }

    /// <summary>Whether the input lists the sites one by one.</summary>
    public bool AreGiven { get; init; }

    /// <summary>The path-loss models that at least one site uses.</summary>
    public IReadOnlyList<PathLossModel> PathLossModels { get; }

    /// <summary>Whether at least one site has a model of TR 38.901, which has LOS and NLOS links.</summary>
    public bool HaveStandardModel => PathLossModels.Any(model => model.IsStandard);

    public IEnumerable<SiteGroup> Groups { get; }

    /// <summary>One eAP for each combination of an own link rate and an own unavailability.</summary>
    public IReadOnlyList<DeployedSite> LinkKinds => field ??=
        [.. Groups.Select(group => group.Site).Where(site => site.IsEdge).DistinctBy(site => (site.LinkGbps, site.Unavailability))];

    /// <summary>The sites that have the same position in all epochs.</summary>
    public IEnumerable<(int Index, Position Place, DeployedSite Site)> Fixed =>
        this.Index().Where(each => each.Item.Place is not null).Select(each => (each.Index, each.Item.Place!.Value, each.Item));

    public DeployedSite this[int index] => _siteAt(index);

    /// <summary>The wiring that the sites' <see cref="DeployedSite.Parent"/> describe.</summary>
    public SiteTree GivenTree() => SiteTree.Of([.. this.Select(site => (site.Parent, !site.IsEdge))]);

    public IEnumerator<DeployedSite> GetEnumerator() => Enumerable.Range(0, Count).Select(_siteAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<SiteGroup> GroupsOf(IEnumerable<int> sizes)
    {
        int first = 0;
        foreach (int size in sizes.Where(size => size > 0))
        {
            yield return new(first, size, _siteAt(first));
            first += size;
        }
    }
}
