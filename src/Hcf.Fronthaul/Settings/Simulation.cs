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

    public override double PrecoderDelayUs => Deployment.Sites.Edges > 0 ? Fronthaul.PrecoderDelayUs : 0;

    /// <summary>Whether at least one link has a rate.</summary>
    public bool HasRates => Deployment.Sites.LinkKinds.Any(site => Fronthaul.RateOf(site) is not null);

    /// <summary>Whether every packet arrives in time, so that none needs to be simulated.</summary>
    public bool LinksAreIdeal => SkipsPackets || Deployment.Sites.Edges == 0 || (!HasRates && Fronthaul.Loss == 0);

    /// <summary>Whether the queues or the losses are random, so that no two frames are equal.</summary>
    public bool FramesDiffer => Fronthaul.Loss > 0 || (Fronthaul.Background > 0 && HasRates);

    public bool LinksCanFail =>
        !SkipsFailures && (Fronthaul.Cut is not null || Deployment.Sites.LinkKinds.Any(site => Fronthaul.UnavailabilityOf(site) > 0));

    private bool SkipsPackets { get; init; }

    private bool SkipsFailures { get; init; }

    /// <summary>How many epochs share one message to each eAP.</summary>
    public int EpochsAtOnce()
    {
        long dense = Deployment.Sites.Groups.Where(group => Deployment.IsDense(group.Site.Antennas, group.Site.Rows))
            .Sum(group => (long)group.Count * group.Site.Antennas * group.Site.Antennas);
        long bytes = (104L * Deployment.Sites.Antennas + 28 * dense) * Lanes.Covering(Deployment.Users.Count) * Lanes.Count;
        return SendsSignals ? 1
            : (int)Math.Clamp(Math.Min(CacheBudgetBytes / bytes, MostBlocksOfEpochs / BlocksDrawn), 1, MostEpochsAtOnce);
    }

    /// <summary>A copy that simulates no packets, for metrics that do not depend on which packets arrive. Links still fail.</summary>
    public Simulation WithIdealLinks() => this with { SkipsPackets = true };

    public Simulation WithoutFailures() => this with { SkipsFailures = true };
}
