using Akka.Configuration;

namespace Hcf.Cluster;

/// <summary>The times of joining and losing nodes. cluster-config/hcf.conf explains each.</summary>
internal sealed record MembershipPolicy(TimeSpan LostAfter, TimeSpan Patience, TimeSpan Retry, TimeSpan Grace)
{
    /// <summary>A node from which anything has come in this time is alive, whatever has become of its heartbeats.</summary>
    private const double RecentSeconds = 4;

    public static MembershipPolicy From(Config config) => new(
        config.GetTimeSpan("hcf.nodes.lost-after"),
        config.GetTimeSpan("hcf.nodes.patience"),
        config.GetTimeSpan("hcf.nodes.retry"),
        config.GetTimeSpan("hcf.nodes.grace"));

    /// <summary>What to make of a node whose heartbeats Akka misses. All times are seconds.</summary>
    /// <param name="doubted">Since Akka said so.</param>
    /// <param name="quiet">Since anything came from it; null without a connection.</param>
    /// <param name="age">Since it joined.</param>
    public NodeState Judge(double doubted, double? quiet, double age)
    {
        if (quiet is null)
        {
            return doubted >= LostAfter.TotalSeconds ? NodeState.Lost : NodeState.Silent;
        }

        double missed = Math.Min(doubted, quiet.Value - RecentSeconds);
        return missed >= (LostAfter + Grace).TotalSeconds ? NodeState.Lost
            : missed >= (age - missed < Grace.TotalSeconds ? Grace.TotalSeconds / 2 : 0) ? NodeState.Silent
            : NodeState.Active;
    }

    /// <summary>The seconds that a worker waits for a word from its coordinator.</summary>
    public double PatienceSeconds(bool isConnected) => (isConnected ? Patience + Grace : Patience).TotalSeconds;
}
