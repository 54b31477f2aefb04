using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The shares of their power that the sites leave unused in the downlink. A share is 0 if there is no such site.</summary>
/// <param name="All">The unused share of the total power of all sites.</param>
/// <param name="Edge">The mean unused share of the eAPs.</param>
internal readonly record struct SiteSavings(double All, double Central, double Edge)
{
    /// <param name="eta">η as [site, user].</param>
    /// <param name="isSent">Positive where η is really transmitted. Some rules also assign a share to a user without a path.</param>
    [MethodImpl(Lanes.Kernel)]
    public static SiteSavings Of(NetworkShape shape, LaneTable eta, LaneTable isSent)
    {
        double savedW = 0, availableW = 0, centralSum = 0, edgeSum = 0;
        for (int s = 0; s < shape.Sites.Length; s++)
        {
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

        int edges = shape.Deployment.Sites.Edges;
        return new(savedW / availableW, centralSum / Math.Max(shape.Sites.Length - edges, 1), edgeSum / Math.Max(edges, 1));
    }
}
