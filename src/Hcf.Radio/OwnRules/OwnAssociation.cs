using Hcf.Numerics;

namespace Hcf.Radio;

internal static class OwnAssociation
{
    /// <summary>A copy with the default pilots and clusters, for work that must not run code and does not depend on them.</summary>
    public static Deployment WithDefaultAssociation(this Deployment deployment) =>
        deployment with { PilotRule = new RoundRobinPilots(), ClusterRule = new NoClusters() };
}

/// <summary>The pilots of an own rule.</summary>
internal sealed class OwnPilots(string name) : PilotRule(name)
{
    public override void Assign(Drop drop, Span<int> pilots) => new AnswerCheck(drop, Name, RuleUse.Pilots).Pilots().CopyTo(pilots);
}

/// <summary>The clusters of an own rule.</summary>
internal sealed class OwnClusters(string name) : ClusterRule(name)
{
    public override void Choose(Drop drop, LaneTable serves)
    {
        ReadOnlySpan<double> chosen = new AnswerCheck(drop, Name, RuleUse.Clusters).Clusters();
        for (int at = 0; at < chosen.Length; at++)
        {
            serves[at % serves.Rows, at / serves.Rows] = chosen[at];
        }
    }
}
