using Akka.Configuration;

namespace Hcf.Cluster;

/// <summary>The times of joining and losing nodes. cluster-config/hcf.conf explains each.</summary>
internal sealed record MembershipPolicy(TimeSpan LostAfter, TimeSpan Patience, TimeSpan Retry)
{
    public static MembershipPolicy From(Config config) => new(
        config.GetTimeSpan("hcf.nodes.lost-after"), config.GetTimeSpan("hcf.nodes.patience"), config.GetTimeSpan("hcf.nodes.retry"));
}
