using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>
/// The sizes that determine an epoch's time and memory, for a typical drop. They are doubles, so that no product overflows.
/// </summary>
internal sealed class Workload
{
    /// <summary>Σ N and Σ N² over the arrays of the cBSs, if the clustering lets them serve every user. Otherwise both are 0.</summary>
    private readonly double _antennasForAll, _squaresForAll;

    /// <summary>The number of users that the cooperation lets one site serve.</summary>
    private readonly double _allowed;

    public Workload(Simulation simulation)
    {
        Simulation = simulation;
        foreach (IGrouping<(int Antennas, int Rows), int> arrays
            in Deployment.Sites.Groups.GroupBy(group => (group.Site.Antennas, group.Site.Rows), group => group.Count))
        {
            double count = arrays.Sum(), size = arrays.Key.Antennas;
            double dense = Deployment.IsDense(arrays.Key.Antennas, arrays.Key.Rows) ? count : 0;
            Aperture? aperture = Channel.ApertureOf(arrays.Key.Antennas, arrays.Key.Rows);
            (double operations, double terms) = aperture is { } array ? PlanarScattering.CostOf(array) : default;
            Sites += count;
            Antennas += count * size;
            Largest = Math.Max(Largest, size);
            Squares += count * size * size;
            Cubes += count * size * size * size;
            SiteCalls += count - (simulation.BlocksDrawn > 1 ? 0.8 * dense : 0);
            DenseSquares += dense * size * size;
            DenseCubes += dense * size * size * size;
            Scattering += count * operations;
            ScatteringTerms += terms;
        }

        Users = Deployment.Users.Count;
        Pilots = Deployment.AirInterface.PilotLength;
        Blocks = simulation.BlocksDrawn;
        _allowed = Math.Clamp(Deployment.UsersPerCell * CellsInReach(), 1, Users);
        Served = Math.Clamp(Deployment.ClusterRule.UsersPerSite(Deployment), 1, _allowed);
        if (Deployment.ClusterRule.CentralServesEveryone)
        {
            _antennasForAll = Deployment.Sites.CentralAntennas;
            _squaresForAll = Deployment.Sites.Groups.Where(group => !group.Site.IsEdge)
                .Sum(group => (double)group.Count * group.Site.Antennas * group.Site.Antennas);
        }

        ILookup<bool, Scheme> usesStreams = simulation.Schemes.Where(each => !each.IsClosedForm).ToLookup(each => each.UsesStreams);
        Streams = [.. usesStreams[true].GroupBy(each => each.Definition)];
        UsersMove = Deployment.UsersMove;
        Methods = [.. usesStreams[false].GroupBy(each => each.MethodFor(UsersMove))];
        foreach (Processing kind in simulation.Kinds)
        {
            Kinds++;
            if (!simulation.LinksAreIdeal)
            {
                Packets += PacketCounts.Of(simulation, kind, FlowsPerEdge(kind));
            }
        }
    }

    public Simulation Simulation { get; }

    public Deployment Deployment => Simulation.Deployment;

    public double Sites { get; }

    public double Antennas { get; }

    public double Largest { get; }

    /// <summary>Σ N² over the sites, where N is the number of antennas of a site.</summary>
    public double Squares { get; }

    public double Cubes { get; }

    public ChannelKind Channel => Deployment.Channel;

    /// <summary>The calls for one pilot or user at all sites. A dense site takes several of them in one call for a batch.</summary>
    public double SiteCalls { get; }

    /// <summary>The part of <see cref="Squares"/> whose sites have dense covariances.</summary>
    public double DenseSquares { get; }

    public double DenseCubes { get; }

    /// <summary>The vector operations that compute the correlations of one chunk of users, at all sites that model elevation.</summary>
    public double Scattering { get; }

    /// <summary>The number of table entries that these operations use.</summary>
    public double ScatteringTerms { get; }

    public double Users { get; }

    public double Pilots { get; }

    public double Blocks { get; }

    public bool Clustered => Served < Users;

    /// <summary>The central and local methods that need blocks, with their schemes.</summary>
    public IGrouping<Method, Scheme>[] Methods { get; }

    public bool UsersMove { get; }

    public IGrouping<Method, Scheme>[] Streams { get; }

    /// <summary>The number of streams on a typical link. Links near the leaves of a tree have fewer, and cost little.</summary>
    public double StreamsOfLink =>
        Math.Min(Users, (Antennas - Largest + 1) / Math.Max(Sites - 1, 1) * (Simulation.Fronthaul.TopologyModel.Forwards ? 4 : 1));

    /// <summary>The number of kinds of processing that are used.</summary>
    public int Kinds { get; }

    public PacketCounts Packets { get; }

    /// <summary>The number of chunks. A chunk is a 512-bit vector, which holds eight users.</summary>
    public double Chunks => Math.Ceiling(Users / 8);

    /// <summary>The number of other users on a user's pilot.</summary>
    public double CoPilotUsers => Deployment.PilotRule.CoPilotUsers(Users, Pilots);

    /// <summary>The number of users that one site serves.</summary>
    public double Served { get; }

    /// <summary>Σ N over all pairs of a site and a user that it serves.</summary>
    public double ServedAntennas => Served * Antennas + (_allowed - Served) * _antennasForAll;

    /// <summary>Σ N² over all pairs of a site and a user that it serves.</summary>
    public double ServedSquares => Served * Squares + (_allowed - Served) * _squaresForAll;

    /// <summary>The estimated number of sites in the largest cluster of a few users.</summary>
    public double ClusterSites => Math.Min(2 * Sites * Served / Users, Sites);

    /// <summary>The expected number of chunks that contain a user of one site.</summary>
    public double ServedChunks => Clustered ? Chunks * (1 - Math.Pow(1 - 1 / Chunks, Served)) : Chunks;

    /// <summary>The number of batches of eight blocks.</summary>
    public double Batches => Math.Ceiling(Blocks / 8);

    /// <summary>Whether a site keeps its estimates of every user.</summary>
    public bool KeepsEstimates => Served * BlockEstimates.KeptFrom >= Users;

    /// <summary>The share of the chunks that contain the first user of some pilot.</summary>
    public double PilotChunkShare => Math.Min(Math.Ceiling(Pilots / 8) / Chunks, 1);

    /// <summary>Whether the scheme computes each block's vectors several times.</summary>
    public static bool RecomputesVectors(Scheme scheme) => scheme is { IsSolved: true, Definition.FormedWith: not null };

    /// <summary>The solves of a method that has a combiner, in one batch.</summary>
    public Solves SolvesOf(Method method)
    {
        if (method.Processing == Processing.Local)
        {
            return new(Sites, Users, Antennas / Sites, ServedAntennas / Antennas, 1, Antennas, Squares);
        }

        // The sites of a user also serve the other users near them.
        double sites = Math.Max(Sites * Served / Users, 1), antennas = Math.Max(ServedAntennas / Users, Antennas / Sites);
        double estimated = method.IsPartial && _antennasForAll == 0
            ? Math.Min(Served * (1 + 1.1 * Math.Sqrt(sites - 1)), Users)
            : Users;
        // Without cooperation and clustering, the users of a cell share one solve.
        double count = !Clustered ? 1
            : Deployment is { ClusterRule.ServesEveryone: true, Cooperation: Cooperation.None } ? Deployment.Cells.Count
            : Math.Min(Users, Sites * sites * sites);
        double stacked = count * antennas;
        double squares = Math.Max(count * ServedSquares / Users, Squares);
        bool sharesGrams = method.Solver == SolverKind.WhitenedRidge && estimated == Users && estimated <= antennas;
        double groupSize = sharesGrams ? Math.Min(Cluster.MaxJoined((int)estimated), count) : 1;
        double groups = Math.Ceiling(count / groupSize);
        return new(
            count, estimated, antennas, Users / count, groupSize,
            Math.Min(stacked, groups * Antennas), Math.Min(squares, groups * Squares));
    }

    /// <summary>How many cells' users a site may serve. The gain falls by about 37 dB when the area grows a hundredfold.</summary>
    private double CellsInReach() =>
        Deployment.CooperatesFully ? Deployment.Cells.Count
        : Deployment.Cooperation == Cooperation.None ? 1
        : 1 + (Math.Pow(10, Deployment.BorderMarginDb / 18.5) - 1) * Deployment.Cells.Count / Sites;

    /// <summary>The antennas, users or streams whose samples a typical eAP sends.</summary>
    private double FlowsPerEdge(Processing kind) => kind switch
    {
        Processing.Central => (Antennas - Deployment.Sites.CentralAntennas) / Deployment.Sites.Edges,
        Processing.Local => Served,
        _ => Math.Min(StreamsOfLink, 2.0 * Simulation.StreamBits / new PacketFormat(Simulation.Fronthaul).BitsPerSample ?? StreamsOfLink),
    };
}
