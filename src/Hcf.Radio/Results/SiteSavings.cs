using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The shares of their power that the sites leave unused in the downlink. A share is 0 if there is no such site.</summary>
/// <remarks>Only <paramref name="WithCutOff"/> includes the sites that are cut off.</remarks>
/// <param name="All">The unused share of the total power of all sites.</param>
/// <param name="Edge">The mean unused share of the eAPs.</param>
/// <param name="WithCutOff">As <paramref name="All"/>, for the energy model. A site that is cut off radiates nothing.</param>
internal readonly record struct SiteSavings(double All, double Central, double Edge, double WithCutOff)
{
    /// <param name="eta">η as [site, user].</param>
    /// <param name="isSent">Positive where η is really transmitted. Some rules also assign a share to a user without a path.</param>
    [MethodImpl(Lanes.Kernel)]
    public static SiteSavings Of(Drop drop, LaneTable eta, LaneTable isSent)
    {
        NetworkShape shape = drop.Shape;
        double savedW = 0, availableW = 0, centralSum = 0, edgeSum = 0, cutOffW = 0;
        int edges = shape.Deployment.Sites.Edges, centrals = shape.Sites.Length - edges;
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            if (drop.IsCutOff[s])
            {
                cutOffW += shape.Sites[s].PowerW;
                edges--;
                continue;
            }

            Lanes used = default;
            for (int chunk = 0; chunk < eta.Chunks; chunk++)
            {
                used += Lanes.IfPositive(isSent[s][chunk], eta[s][chunk]);
            }

            // Rounding can leave a site at full power slightly below its limit.
            double unused = 1 - used.Sum(), saving = unused < 1e-12 ? 0 : unused;
            savedW += saving * shape.Sites[s].PowerW;
            availableW += shape.Sites[s].PowerW;
            (shape.Sites[s].IsEdge ? ref edgeSum : ref centralSum) += saving;
        }

        return new(
            availableW > 0 ? savedW / availableW : 0, centralSum / Math.Max(centrals, 1), edgeSum / Math.Max(edges, 1),
            (savedW + cutOffW) / (availableW + cutOffW));
    }
}
