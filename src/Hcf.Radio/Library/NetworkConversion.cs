using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Converts between the public <see cref="Network"/> and a deployment with one drop.</summary>
internal static class NetworkConversion
{
    /// <summary>Resolves a network whose individual values are in range. They may still contradict each other.</summary>
    public static Deployment Read(Network network)
    {
        int central = network.Sites.Index().FirstOrDefault(each => each.Item.IsCentral, (-1, null!)).Index;
        int[] cells = [.. network.Sites.Select(site => site.Cell).Distinct().Order()];
        DeployedSite Resolve(Site site, int key) => new(
            site.IsCentral ? SiteRole.Central : SiteRole.Edge, Array.BinarySearch(cells, site.Cell), key, site.Antennas, site.Rows,
            site.PowerMw)
        {
            Parent = site.Parent,
            PhaseErrorDeg = site.PhaseErrorDeg,
        };
        SiteList sites =
            new(Enumerable.Repeat(1, network.Sites.Count), s => Resolve(network.Sites[s], ScenarioReader.RandomKey(s, central)));
        return new()
        {
            // A network has no positions, so nothing reads its hubs.
            Cells = new Cell[cells.Length],
            Sites = sites,
            Users = new(network.Pilots.Count, network.UserPowerMw) { OwnSpeedsKmh = network.SpeedKmh },
            AirInterface = new(network.CoherenceBlock, network.PilotLength, network.NoiseDbm) { CoherenceTimeMs = network.CoherenceTimeMs },
            Propagation = new() { CarrierMhz = network.CarrierMhz },
            Channel = ChannelKind.Of(network),
            PilotRule = new GivenPilots(network),
            ClusterRule = new GivenClusters(network),
            Cooperation = Cooperation.Full,
        };
    }

    /// <exception cref="ArgumentException">The network's values are inconsistent.</exception>
    public static NetworkShape ShapeOf(Network network, IRuleHost? rules = null)
    {
        Problem.ThrowFirst(ValueChecks.Of(network));
        Deployment deployment = Read(network);
        Problem.ThrowFirst(ValueChecks.Of(deployment.Sites).Concat(Validation.Of(deployment)));
        return new(deployment, new Arena()) { RuleHost = rules };
    }

    /// <summary>Writes a network into a drop of its own shape.</summary>
    public static Drop Fill(Network network, Drop drop)
    {
        drop.Seed = network.Seed;
        drop.Epoch = network.Epoch;
        drop.IsObserved = network.Sites[0].Observation is not null;
        drop.Observations = drop.IsObserved ? [.. network.Sites.Select(site => site.Observation!.SelectMany(row => row).ToArray())] : null;
        foreach ((int s, Site site) in network.Sites.Index())
        {
            for (int k = 0; k < drop.Shape.Users; k++)
            {
                drop.SetGain(s, k, site.GainDb[k], site.KFactorDb?[k] ?? double.NegativeInfinity);
                drop.SetDirection(s, k, site.AngleDeg[k], site.ElevationDeg?[k] ?? 0);
            }
        }

        drop.Associate();
        return drop;
    }

    /// <summary>Draws one epoch of a deployment.</summary>
    public static Network Draw(Deployment deployment, long seed, long epoch)
    {
        NetworkShape shape = new(deployment, new Arena());
        Drop drop = new(shape);
        new DropGenerator(shape, seed).Draw(epoch, drop);
        return Of(drop);
    }

    /// <summary>A copy of a drop that was drawn.</summary>
    public static Network Of(Drop drop)
    {
        NetworkShape shape = drop.Shape;
        Deployment deployment = shape.Deployment;
        return new()
        {
            UserPowerMw = deployment.Users.PowerMw,
            NoiseDbm = deployment.AirInterface.NoiseDbm,
            CoherenceBlock = deployment.AirInterface.CoherenceBlock,
            PilotLength = shape.PilotLength,
            Pilots = [.. drop.Pilots],
            AngularSpreadDeg = shape.Channel.SpreadDeg,
            ElevationSpreadDeg = shape.Channel.SpreadDeg is null ? 0 : shape.Channel.ElevationSpreadDeg ?? 0,
            SpeedKmh = shape.UsersMove ? [.. shape.Everyone.Select(deployment.Users.SpeedOf)] : null,
            CarrierMhz = deployment.Propagation.CarrierMhz,
            CoherenceTimeMs = deployment.AirInterface.CoherenceTimeMs,
            Seed = drop.Seed,
            Epoch = drop.Epoch,
            Sites = [.. shape.Sites.Select((site, s) => SiteOf(drop, site, s))],
        };
    }

    private static Site SiteOf(Drop drop, DeployedSite site, int s)
    {
        double[] Each(Func<int, double> value) => [.. drop.Shape.Everyone.Select(value)];
        return new(site.Antennas, site.PowerMw, Each(k => drop.View.GainDb(k, s)), Each(k => drop.View.AngleDeg(k, s)))
        {
            Rows = site.Rows,
            ElevationDeg = drop.Elevation is null ? null : Each(k => drop.View.ElevationDeg(k, s)),
            KFactorDb = drop.KFactor is { } kFactor ? Each(k => 10 * Math.Log10(kFactor[s, k])) : null,
            IsCentral = !site.IsEdge,
            Cell = site.Cell,
            PhaseErrorDeg = site.PhaseErrorDeg,
            Serves = drop.ServedUsers(s) == drop.Shape.Users ? null : [.. drop.ServedBy(s)],
        };
    }

    private sealed class GivenPilots(Network network) : PilotRule("given")
    {
        public override void Assign(Drop drop, Span<int> pilots) => network.Pilots.ToArray().CopyTo(pilots);

        public override double CoPilotUsers(double users, double pilots) => network.Pilots.CountBy(pilot => pilot).Max(p => p.Value) - 1;
    }

    private sealed class GivenClusters(Network network) : ClusterRule("given")
    {
        public override bool ServesEveryone => !network.Sites.Any(site => site.Serves?.Distinct().Count() < network.Pilots.Count);

        public override void Choose(Drop drop, LaneTable serves)
        {
            foreach ((int s, Site site) in network.Sites.Index())
            {
                foreach (int k in site.Serves ?? drop.Shape.Everyone)
                {
                    serves[s, k] = 1;
                }
            }
        }

        public override double UsersPerSite(Deployment deployment) => network.Sites.Average(s => s.Serves?.Count ?? network.Pilots.Count);
    }
}
