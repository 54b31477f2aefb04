using Akka.Configuration;

namespace Hcf.Cluster;

/// <summary>The time limits for joining and losing nodes. cluster-config/hcf.conf explains each setting.</summary>
internal sealed record MembershipPolicy(TimeSpan LostAfter, TimeSpan Patience, TimeSpan Retry, TimeSpan Grace)
{
    /// <summary>A node that has sent any data within this time is alive, even if its heartbeats are missing.</summary>
    private const double RecentSeconds = 4;

    public static MembershipPolicy From(Config config) => new(
        config.GetTimeSpan("hcf.nodes.lost-after"),
        config.GetTimeSpan("hcf.nodes.patience"),
        config.GetTimeSpan("hcf.nodes.retry"),
        config.GetTimeSpan("hcf.nodes.grace"));

    /// <summary>The state of a node that Akka reports as unreachable. All times are in seconds.</summary>
    /// <param name="unreachable">The time since Akka reported the node.</param>
    /// <param name="quiet">The time since the node last sent data, or null if it has no connection.</param>
    /// <param name="age">The time since the node joined.</param>
    public NodeState StateOf(double unreachable, double? quiet, double age)
    {
        if (quiet is null)
        {
            return unreachable >= LostAfter.TotalSeconds ? NodeState.Lost : NodeState.Silent;
        }

        double missed = Math.Min(unreachable, quiet.Value - RecentSeconds);
        return missed >= (LostAfter + Grace).TotalSeconds ? NodeState.Lost
            : missed >= (age - missed < Grace.TotalSeconds ? Grace.TotalSeconds / 2 : 0) ? NodeState.Silent
            : NodeState.Active;
    }

    /// <summary>The seconds that a worker waits for a message from its coordinator.</summary>
    public double PatienceSeconds(bool isConnected) => (isConnected ? Patience + Grace : Patience).TotalSeconds;
}
