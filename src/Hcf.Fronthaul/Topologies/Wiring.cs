using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The fibres of one drop. They run straight, and lead from each eAP towards the hub of its cell.</summary>
/// <remarks>A link has the index of the site at its far end.</remarks>
internal sealed class Wiring(NetworkShape shape, TopologyModel topology, ParameterValues parameters)
{
    /// <summary>The parent index that means the hub of the site's own cell.</summary>
    public const int Hub = SiteTree.Hub;

    private const double DelayUsPerKm = 5;
    private const int Unlinked = -2;

    private readonly int[][] _edgesOfCell =
    [
        .. shape.Sites.Index().Where(each => each.Item.IsEdge)
            .GroupBy(each => each.Item.Cell, each => each.Index, (_, edges) => edges.ToArray()),
    ];

    private readonly Position[] _hubOfSite = Array.ConvertAll(shape.Sites, site => shape.Deployment.Cells[site.Cell].Hub);
    private readonly double[] _lengthsKm = new double[shape.Sites.Length];
    private Position[] _positions = [];
    private bool[] _isCutOff = [];
    private int _linked;

    public ParameterValues Parameters => parameters;

    /// <summary>The tree that follows from the parents of the given sites.</summary>
    public Lazy<SiteTree> GivenTree { get; } = new(shape.Deployment.Sites.GivenTree);

    /// <summary>[site]: an eAP's next site towards the hub.</summary>
    public int[] Parents { get; } = new int[shape.Sites.Length];

    /// <summary>All eAPs, each after its parent.</summary>
    public int[] Built { get; } = new int[shape.Deployment.Sites.Edges];

    /// <summary>The eAPs that are not cut off, each after its parent.</summary>
    public int[] Outwards { get; private set; } = [];

    /// <summary>The length of the fibres of all cells.</summary>
    public double FibreKm { get; private set; }

    public double LengthKm(int link) => _lengthsKm[link];

    public double DelayUs(int link) => DelayUsPerKm * _lengthsKm[link];

    /// <summary>A site that is cut off has nothing to send. It becomes a child of the hub, so that no eAP counts its streams.</summary>
    public SiteTree ToTree() =>
        new(Parents.Select((parent, site) => _isCutOff[site] ? Hub : parent), site => !shape.Sites[site].IsEdge);

    /// <summary>[link]: the sum of a value over the link's far site and its descendants. A site that is cut off adds nothing.</summary>
    public int[] SumBehind(Func<int, int> value)
    {
        int[] sums = [.. Parents.Select((_, site) => _isCutOff[site] ? 0 : value(site))];
        foreach (int site in Enumerable.Reverse(Outwards).Where(site => Parents[site] != Hub))
        {
            sums[Parents[site]] += sums[site];
        }

        return sums;
    }

    [MethodImpl(Lanes.Kernel)]
    public void Connect(Drop drop)
    {
        _positions = drop.SitePlaces;
        _isCutOff = drop.IsCutOff;
        _linked = 0;
        FibreKm = 0;
        foreach (int[] edges in _edgesOfCell)
        {
            foreach (int site in edges)
            {
                Parents[site] = Unlinked;
            }

            topology.Connect(this, edges);
            foreach (int site in edges)
            {
                FibreKm += Parents[site] != Unlinked ? _lengthsKm[site] : throw Miswired(site);
            }
        }

        Outwards = _isCutOff.Contains(true) ? Array.FindAll(Built, site => !_isCutOff[site]) : Built;
    }

    /// <summary>Connects an eAP to the <see cref="Hub"/>, or to an eAP of its cell that is already connected.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Link(int site, int parent)
    {
        bool IsLinkedEdgeOfCell() =>
            Parents[parent] != Unlinked && shape.Sites[parent].IsEdge && shape.Sites[parent].Cell == shape.Sites[site].Cell;
        if (Parents[site] != Unlinked || (parent != Hub && !IsLinkedEdgeOfCell()))
        {
            throw Miswired(site);
        }

        Parents[site] = parent;
        Built[_linked++] = site;
        _lengthsKm[site] = DistanceKm(site, parent);
    }

    /// <param name="other">A site or the <see cref="Hub"/>.</param>
    [MethodImpl(Lanes.Inline)]
    public double DistanceKm(int site, int other)
    {
        Position a = _positions[site], b = other == Hub ? _hubOfSite[site] : _positions[other];
        return Math.Sqrt((a.X - b.X) * (a.X - b.X) + (a.Y - b.Y) * (a.Y - b.Y)) / 1e3;
    }

    /// <summary>The angle of a site as seen from its hub, in radians anticlockwise from east.</summary>
    public double BearingFromHub(int site) => Math.Atan2(_positions[site].Y - _hubOfSite[site].Y, _positions[site].X - _hubOfSite[site].X);

    private InvalidOperationException Miswired(int site) =>
        new($"The topology \"{topology}\" must link site {site} exactly once, and after its parent.");
}
