using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Simulates only the fronthaul of an epoch. It predicts the eAPs' message sizes, and gives the same loads as a run.</summary>
/// <remarks>It leaves out the load between cells.</remarks>
internal sealed class LinkSimulator
{
    private readonly DropGenerator _generator;

    /// <param name="rules">Runs the code of own rules. It is needed only if <see cref="NeedsCode"/> holds.</param>
    public LinkSimulator(Simulation simulation, IRuleHost? rules = null)
    {
        NetworkShape shape = new(simulation.Deployment, new Arena()) { RuleHost = rules };
        _generator = LinkFailures.NewGenerator(simulation, shape);
        Drop = new(shape);
        Transports = [.. simulation.Kinds.Select(kind => new Transport(simulation, shape, kind))];
        NeedsUsers = !simulation.Deployment.ServesEveryone && simulation.Kinds.Contains(Processing.Local);
    }

    /// <summary>The last epoch's drop. Its users are drawn only if <see cref="NeedsUsers"/> holds.</summary>
    public Drop Drop { get; }

    public Transport[] Transports { get; }

    /// <summary>Whether the load depends on where the users are.</summary>
    public bool NeedsUsers { get; }

    /// <summary>Whether the load depends on an own rule.</summary>
    public bool NeedsCode => NeedsUsers && Drop.Shape.Deployment is { PilotRule: OwnPilots } or { ClusterRule: OwnClusters };

    /// <summary>An eAP's traffic under central or local processing. A full run counts the samples in the real messages instead.</summary>
    public static Traffic ExpectedTraffic(AirInterface air, Processing processing, int antennas, int servedUsers) =>
        processing == Processing.Central
            ? new(antennas * air.PilotLength, antennas * air.UplinkSymbols, antennas * air.DownlinkSymbols)
            : new(0, servedUsers * air.UplinkSymbols, servedUsers * air.DownlinkSymbols);

    /// <summary>Returns the load on each of the <see cref="Transports"/>.</summary>
    public FronthaulLoad[] Simulate(int epoch)
    {
        Action<long, Drop> draw = NeedsUsers ? _generator.Draw : _generator.PlaceSites;
        draw(epoch, Drop);
        NetworkShape shape = Drop.Shape;
        return Array.ConvertAll(Transports, links =>
        {
            for (int site = 0; links.Processing != Processing.Streams && site < shape.Sites.Length; site++)
            {
                int served = NeedsUsers ? Drop.ServedUsers(site) : shape.Users;
                links.Traffic[site] = ExpectedTraffic(shape.Deployment.AirInterface, links.Processing, shape.Sites[site].Antennas, served);
            }

            links.Send(Drop);
            return links.MeasureLoad();
        });
    }

    /// <summary>Whether any epoch can have a packet below Ethernet's minimum.</summary>
    public static bool MayHaveShortFrames(Simulation simulation)
    {
        Deployment deployment = simulation.Deployment;
        PacketFormat format = new(simulation.Fronthaul);
        long blocks = new FrameClock(deployment.AirInterface, simulation.Fronthaul).Blocks;
        IEnumerable<int> arrays = deployment.Sites.Groups.Where(each => each.Site.IsEdge).Select(each => each.Site.Antennas).Distinct();
        int users = deployment.Users.Count;
        IEnumerable<int> served = deployment.ServesEveryone ? [users] : Enumerable.Range(1, users);
        return deployment.Sites.Edges > 0 && simulation.Fronthaul.Framing == Framing.Even && simulation.Schemes
            .Select(scheme => scheme.Processing).Except([Processing.Streams])
            .SelectMany(kind => kind == Processing.Central ? arrays : served,
                (kind, n) => ExpectedTraffic(deployment.AirInterface, kind, n, n))
            .SelectMany(traffic => new[] { traffic.Pilots, traffic.Uplink, traffic.Downlink })
            .Any(scalars => format.HasShortLastPacket(scalars * blocks));
    }
}
