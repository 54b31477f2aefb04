using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The nodes of one method, and their current batch of blocks. The nodes share work space, so only one runs at a time.</summary>
internal sealed class StreamNetwork
{
    private readonly StreamNode[] _nodes;
    private readonly FormingPowers _powers;
    private readonly ResidualNoise _noise;
    private readonly LaneTable _eta;
    private readonly ComplexTable _scratch;

    /// <param name="impairment">The outages. A site's outages must include those of its parent.</param>
    public StreamNetwork(NetworkShape shape, Method method, int? budget, Impairment impairment)
    {
        Shape = shape;
        Budget = budget;
        Impairment = impairment;
        Estimates = new(shape);
        Stack = new(shape.Arena, shape.Users);
        Solver = new(shape.Arena, shape.Users);
        _scratch = new(shape.Arena, 1, shape.Users);
        _powers = new(method, shape);
        _noise = new(shape);
        _eta = new(shape.Arena, 1, shape.Users);
        Arrays = [.. shape.Sites.Select((_, site) => new StreamAntennas(shape, site))];
        Hub = new(this, SiteTree.Hub);
        _nodes = [.. shape.Sites.Select((array, site) => array.IsEdge ? new StreamNode(this, site) : Hub)];
    }

    public NetworkShape Shape { get; }

    /// <summary>The bit budget of one fronthaul link's streams, for each of I and Q. Null for unquantised streams.</summary>
    public int? Budget { get; }

    public Impairment Impairment { get; }

    public BlockEstimates Estimates { get; }

    public RowStack Stack { get; }

    public StreamSolver Solver { get; }

    public StreamNode Hub { get; }

    /// <summary>[site]: its antennas.</summary>
    public StreamAntennas[] Arrays { get; }

    /// <summary>Whether the sites will need their <see cref="StreamAntennas.Vectors"/>.</summary>
    public bool KeepsVectors { get; set; }

    public LaneSpan Eta => _eta[0];

    public ComplexSpan Scratch => _scratch[0];

    /// <param name="site">A site, or <see cref="SiteTree.Hub"/>.</param>
    public StreamNode this[int site] => site == SiteTree.Hub ? Hub : _nodes[site];

    /// <summary>Sets the powers, and factors each site's noise, for a new drop.</summary>
    public void Prepare(ChannelStatistics statistics)
    {
        _powers.Of(statistics.Drop).Scalars.CopyTo(Eta.Scalars);
        foreach (StreamAntennas array in Arrays)
        {
            array.Prepare(statistics, Eta, _noise);
        }
    }
}
