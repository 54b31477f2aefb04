using Hcf.Numerics;

namespace Hcf.Radio;

internal static class ClusterRules
{
    public static Catalogue<ClusterRule> All { get; } = new(new NoClusters(), new UserCentric(), new NearBest(), new SmallCells());
}

/// <summary>Every site serves every user.</summary>
internal sealed class NoClusters() : ClusterRule("none")
{
    public override bool ServesEveryone => true;

    public override void Choose(Drop drop, LaneTable serves)
    {
        for (int s = 0; s < serves.Rows; s++)
        {
            serves.Row(s).Fill(1);
        }
    }
}

/// <summary>Only a user's strongest site serves it.</summary>
internal class SmallCells(string name = "small-cells") : ClusterRule(name)
{
    public override void Choose(Drop drop, LaneTable serves)
    {
        for (int k = 0; k < serves.Columns; k++)
        {
            serves[drop.StrongestSite(k), k] = 1;
        }
    }

    public override double UsersPerSite(Deployment deployment) => (double)deployment.Users.Count / deployment.Sites.Count;
}

/// <summary>A user's strongest site serves it, and each site also serves its strongest user on each pilot.</summary>
internal sealed class UserCentric() : SmallCells("user-centric")
{
    public override void Choose(Drop drop, LaneTable serves)
    {
        base.Choose(drop, serves);
        int[] strongest = new int[drop.Shape.PilotLength];
        for (int s = 0; s < serves.Rows; s++)
        {
            Array.Fill(strongest, -1);
            for (int k = 0; k < serves.Columns; k++)
            {
                ref int best = ref strongest[drop.Pilots[k]];
                best = best < 0 || drop.Gain[s, k] > drop.Gain[s, best] ? k : best;
            }

            foreach (int pilot in drop.Pilots)
            {
                serves[s, strongest[pilot]] = 1;
            }
        }
    }

    public override double UsersPerSite(Deployment deployment) =>
        deployment.Sites.Count > 1 ? deployment.AirInterface.PilotLength : deployment.Users.Count;
}

/// <summary>The sites within a margin of a user's strongest site serve it. A cBS needs no fronthaul, so it serves every user.</summary>
internal sealed class NearBest() : ClusterRule("near-best", MarginDb)
{
    public static readonly Parameter MarginDb = new(
        "network.cluster_margin_db", new("Cluster margin", "dB"), "How much weaker than a user's strongest site a serving site may be.",
        new(0, 300), Default: 20);

    public override bool CentralServesEveryone => true;

    public override void Choose(Drop drop, LaneTable serves)
    {
        double margin = Math.Pow(10, -drop.Shape.Deployment.Parameters[MarginDb] / 10);
        for (int k = 0; k < serves.Columns; k++)
        {
            double minGain = drop.Gain[drop.StrongestSite(k), k] * margin;
            for (int s = 0; s < serves.Rows; s++)
            {
                serves[s, k] = drop.Gain[s, k] >= minGain || !drop.Shape.Sites[s].IsEdge ? 1 : 0;
            }
        }
    }

    /// <summary>The gain falls by about 37 dB when the area grows a hundredfold.</summary>
    public override double UsersPerSite(Deployment deployment) => (double)deployment.Users.Count / deployment.Sites.Count
        * Math.Min(Math.Pow(10, deployment.Parameters[MarginDb] / 18.5), 0.4 * deployment.Sites.Count + 1);
}
