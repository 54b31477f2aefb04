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

/// <summary>A clustering that needs only the public view of a drop.</summary>
internal abstract class PublicClusterRule(string name) : ClusterRule(name), IClusterRule
{
    public abstract bool[,] Clusters(IDrop drop);

    public sealed override void Choose(Drop drop, LaneTable serves)
    {
        bool[,] chosen = Clusters(drop.View);
        for (int s = 0; s < serves.Rows; s++)
        {
            for (int k = 0; k < serves.Columns; k++)
            {
                serves[s, k] = chosen[k, s] ? 1 : 0;
            }
        }
    }
}

/// <summary>Only a user's strongest site serves it.</summary>
internal class SmallCells(string name = "small-cells") : PublicClusterRule(name)
{
    public override bool[,] Clusters(IDrop drop)
    {
        bool[,] serves = new bool[drop.Users, drop.Sites];
        for (int k = 0; k < drop.Users; k++)
        {
            serves[k, drop.StrongestSite(k)] = true;
        }

        return serves;
    }

    public override double UsersPerSite(Deployment deployment) => (double)deployment.Users.Count / deployment.Sites.Count;
}

/// <summary>A user's strongest site serves it, and each site also serves its strongest user on each pilot.</summary>
internal sealed class UserCentric() : SmallCells("user-centric")
{
    public override bool[,] Clusters(IDrop drop)
    {
        bool[,] serves = base.Clusters(drop);
        int[] strongest = new int[drop.PilotLength];
        for (int s = 0; s < drop.Sites; s++)
        {
            Array.Fill(strongest, -1);
            for (int k = 0; k < drop.Users; k++)
            {
                ref int best = ref strongest[drop.Pilot(k)];
                best = best < 0 || drop.Gain(k, s) > drop.Gain(best, s) ? k : best;
            }

            for (int k = 0; k < drop.Users; k++)
            {
                serves[strongest[drop.Pilot(k)], s] = true;
            }
        }

        return serves;
    }

    public override double UsersPerSite(Deployment deployment) =>
        deployment.Sites.Count > 1 ? deployment.AirInterface.PilotLength : deployment.Users.Count;
}

/// <summary>The sites within a margin of a user's strongest site serve it. A cBS needs no fronthaul, so it serves every user.</summary>
internal sealed class NearBest() : ClusterRule("near-best", MarginDb)
{
    public static readonly Parameter MarginDb = new(
        "network.cluster_margin_db", new("Cluster margin", "dB"), "How much weaker than a user's strongest site a serving site may be.",
        Ranges.MarginDb, Default: 20);

    public override bool CentralServesEveryone => true;

    public override void Choose(Drop drop, LaneTable serves)
    {
        double margin = Math.Pow(10, -drop.Shape.Deployment.Parameters[MarginDb] / 10);
        for (int k = 0; k < serves.Columns; k++)
        {
            double minGain = drop.Gain[drop.View.StrongestSite(k), k] * margin;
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
