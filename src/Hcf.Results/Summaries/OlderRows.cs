using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Recovers the metrics that the rows of older releases lack, where that is possible.</summary>
internal static class OlderRows
{
    public static FronthaulSummary Complete(FronthaulSummary load, Case @case) =>
        WithZeros(WithCongestion(WithLinkLoads(load, @case), @case));

    /// <summary>Under equal power, a site sends its full power unless it serves nobody or has no path to one of its users.</summary>
    public static double? UnusedPower(Case @case) =>
        @case.Deployment is { ClusterRule: NoClusters or UserCentric, Propagation.Links: null } ? 0 : null;

    /// <summary>Rows without a load between cells have only one cell, and rows without a share of cut-off eAPs have no failures.</summary>
    private static FronthaulSummary WithZeros(FronthaulSummary load)
    {
        Dictionary<FronthaulMetric, double> means = new(load.Means);
        means.TryAdd(Metrics.BackhaulGbps, 0);
        means.TryAdd(Metrics.CutOffShare, 0);
        return load with { Means = means };
    }

    /// <summary>Adds the congested share, unless packets can be lost both at random and in a full buffer.</summary>
    private static FronthaulSummary WithCongestion(FronthaulSummary load, Case @case)
    {
        double? overflowed = @case.Fronthaul.Loss == 0 ? load[Metrics.LostShare] : @case.Fronthaul.LinkGbps is null ? 0 : null;
        return load.Means.ContainsKey(Metrics.CongestedShare) || overflowed is null ? load : load with
        {
            Means = new Dictionary<FronthaulMetric, double>(load.Means)
            {
                [Metrics.CongestedShare] = load[Metrics.LateShare] + overflowed.Value,
            },
        };
    }

    /// <summary>Adds the busiest link's payload and the payload with forwarding, if they are the same in every epoch.</summary>
    /// <remarks>A star forwards nothing, so there the payload with forwarding always equals the payload.</remarks>
    private static FronthaulSummary WithLinkLoads(FronthaulSummary load, Case @case)
    {
        if (load.Means.ContainsKey(Metrics.HopGbps))
        {
            return load;
        }

        Dictionary<FronthaulMetric, double> means = new(load.Means);
        bool isStar = !@case.Fronthaul.TopologyModel.Forwards || @case.Deployment.Sites.Edges == 0;
        bool followsUsers = load.Processing == Processing.Local && !@case.Deployment.ServesEveryone;
        if (!followsUsers && (isStar || @case.Deployment.Sites.AreFixed))
        {
            LinkSimulator trial = new(@case.ToSimulation().WithIdealLinks());
            FronthaulLoad first = trial.Simulate(0).First(each => each.Processing == load.Processing);
            means[Metrics.BusiestLinkGbps] = first.BusiestLinkGbps;
            means[Metrics.HopGbps] = first.HopGbps;
        }
        else if (isStar)
        {
            means[Metrics.HopGbps] = load[Metrics.PayloadGbps];
        }

        return load with { Means = means };
    }
}
