using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A resolved case or experiment: everything that the results of an epoch depend on.</summary>
internal sealed record Simulation(Deployment Deployment, IReadOnlyList<Scheme> Schemes) : EpochSettings(Deployment, Schemes)
{
    /// <summary>Several epochs share a message, to reduce the number of messages. Their statistics must still fit into the cache.</summary>
    private const int MostEpochsAtOnce = 8, MostBlocksOfEpochs = 32, CacheBudgetBytes = 4 << 20;

    public FronthaulSettings Fronthaul { get; init; } = new();

    public Prices Prices { get; init; } = new();

    public long Seed { get; init; }

    /// <summary>Whether each epoch also sends real symbols, and measures their error.</summary>
    public bool SendsSignals { get; init; }

    public override int? StreamBits => Fronthaul.StreamBits;

    /// <summary>How many epochs share one message to each eAP.</summary>
    public int EpochsAtOnce()
    {
        long dense = Deployment.Sites.Groups.Where(group => Deployment.IsDense(group.Site.Antennas, group.Site.Rows))
            .Sum(group => (long)group.Count * group.Site.Antennas * group.Site.Antennas);
        long bytes = (104L * Deployment.Sites.Antennas + 28 * dense) * Lanes.Covering(Deployment.Users.Count) * Lanes.Count;
        return SendsSignals ? 1
            : (int)Math.Clamp(Math.Min(CacheBudgetBytes / bytes, MostBlocksOfEpochs / BlocksDrawn), 1, MostEpochsAtOnce);
    }

    /// <summary>A copy that simulates no packets, for metrics that do not depend on which packets arrive.</summary>
    public Simulation WithIdealLinks() => this with { Fronthaul = Fronthaul with { LinkGbps = null, Loss = 0 } };
}
