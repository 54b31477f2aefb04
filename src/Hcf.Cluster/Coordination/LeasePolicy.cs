using Akka.Configuration;

namespace Hcf.Cluster;

/// <summary>The sizes and time limits of leases. cluster-config/hcf.conf explains each setting.</summary>
internal sealed record LeasePolicy(
    double LeaseSeconds,
    long LeaseBytes,
    long UnstoredBytes,
    double LostSeconds,
    double OverdueSeconds,
    double StragglingSeconds,
    int Attempts,
    int MostPerSecond,
    double FirstRoundSeconds)
{
    public static LeasePolicy From(Config config) => new(
        config.GetTimeSpan("hcf.leases.duration").TotalSeconds,
        Math.Min(config.GetLong("hcf.leases.result-bytes"), config.GetLong("hcf.nodes.message-bytes") / 2),
        config.GetLong("hcf.leases.unstored-bytes"),
        config.GetTimeSpan("hcf.leases.lost-after").TotalSeconds,
        config.GetTimeSpan("hcf.leases.overdue-after").TotalSeconds,
        config.GetTimeSpan("hcf.leases.straggling-after").TotalSeconds,
        config.GetInt("hcf.leases.attempts"),
        config.GetInt("hcf.leases.most-per-second"),
        config.GetTimeSpan("hcf.leases.first-round").TotalSeconds);
}
