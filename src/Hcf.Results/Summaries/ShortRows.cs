using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>What can still be had of the figures that the rows of formats 1 and 2 lack.</summary>
internal static class ShortRows
{
    /// <summary>Adds the busiest link and the hops where every epoch has the same, and the hops of a star. The rest are NaN.</summary>
    public static double[] Complete(Case @case, Processing processing, IReadOnlyList<double> means)
    {
        bool isStar = @case.Fronthaul.Topology == Topology.Star || @case.Scenario.EdgeSites == 0;
        bool followsUsers = processing == Processing.Local && @case.Scenario.Clustering != Clustering.None;
        if (followsUsers || !(isStar || @case.Scenario.HasFixedSites))
        {
            return [.. means, double.NaN, isStar ? means[(int)FronthaulFigure.PayloadGbps] : double.NaN];
        }

        FronthaulLoad load = LinkTrial.OfIdealLinks(@case.ToExperiment()).Carry(0).First(each => each.Processing == processing);
        return [.. means, load.BusiestLinkGbps, load.HopGbps];
    }

    /// <summary>Under equal power every site sends all that it may, unless it serves nobody or has no path to one of its users.</summary>
    public static double? Unused(Case @case) =>
        @case.Scenario is { Clustering: Clustering.None or Clustering.UserCentric, Links: null } ? 0 : null;
}
