using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

internal static class Topologies
{
    public static TopologyModel Given { get; } = new GivenTopology();

    public static Catalogue<TopologyModel> All { get; } = new(new Star(), new SpanningTree(), new Chains(), Given);
}

/// <summary>Each eAP has its own fibre to the hub.</summary>
internal sealed class Star() : TopologyModel("star")
{
    public override bool Forwards => false;

    public override void Connect(Wiring wiring, int[] edges)
    {
        foreach (int site in edges)
        {
            wiring.Link(site, Wiring.Hub);
        }
    }

    public override (double Depth, double BehindBusiest) TypicalPaths(double edges, ParameterValues parameters) => (1, 1);
}

/// <summary>The minimum spanning tree, by Prim's algorithm.</summary>
internal sealed class SpanningTree() : TopologyModel("tree")
{
    public override void Connect(Wiring wiring, int[] edges) => JoinNearest(wiring, edges, branches: true);

    /// <summary>Repeatedly connects the nearest eAP that is not yet connected.</summary>
    /// <param name="branches">Whether the parent may be any connected site. Otherwise it is the last one, which gives a chain.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void JoinNearest(Wiring wiring, int[] edges, bool branches)
    {
        (int Site, int Parent, double Km)[] candidates =
            Array.ConvertAll(edges, site => (site, Wiring.Hub, wiring.DistanceKm(site, Wiring.Hub)));
        for (int joined = 0; joined < candidates.Length; joined++)
        {
            int nearest = joined;
            for (int i = joined + 1; i < candidates.Length; i++)
            {
                nearest = candidates[i].Km < candidates[nearest].Km ? i : nearest;
            }

            (int site, int parent, _) = candidates[nearest];
            candidates[nearest] = candidates[joined];
            wiring.Link(site, parent);
            foreach (ref (int Site, int Parent, double Km) candidate in candidates.AsSpan(joined + 1))
            {
                double km = wiring.DistanceKm(candidate.Site, site);
                candidate = !branches || km < candidate.Km ? (candidate.Site, site, km) : candidate;
            }
        }
    }
}

/// <summary>Daisy chains. Each chain has an equal share of the eAPs, from one sector around the hub.</summary>
internal sealed class Chains() : TopologyModel("chain", Stripes)
{
    public static readonly Parameter Stripes = new(
        "fronthaul.stripes", new("Chains") { Counts = ("chain", "") }, "The number of chains in the topology \"chain\".",
        NumberRange.Whole(1, Ranges.MaxSites), Default: 4);

    public override void Connect(Wiring wiring, int[] edges)
    {
        int[] around = [.. edges.OrderBy(wiring.BearingFromHub)];
        int stripes = (int)Math.Min(wiring.Parameters[Stripes], edges.Length);
        for (int stripe = 0; stripe < stripes; stripe++)
        {
            Range share = (stripe * edges.Length / stripes)..((stripe + 1) * edges.Length / stripes);
            SpanningTree.JoinNearest(wiring, around[share], branches: false);
        }
    }

    public override (double Depth, double BehindBusiest) TypicalPaths(double edges, ParameterValues parameters)
    {
        double longest = Math.Ceiling(edges / parameters[Stripes]);
        return ((longest + 1) / 2, longest);
    }
}

/// <summary>Each site names its parent. Sites that name none are wired to the hub.</summary>
internal sealed class GivenTopology() : TopologyModel("given")
{
    public override void Connect(Wiring wiring, int[] edges)
    {
        foreach (int site in wiring.GivenTree.Value.Outwards.Intersect(edges))
        {
            wiring.Link(site, wiring.GivenTree.Value.ParentOf(site));
        }
    }
}
