using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Turns a cluster's channel estimates into its users' vectors, which combine in the uplink and precode in the downlink.</summary>
/// <remarks>
/// Here each lane holds one block, so the code reads as if there were only one. A site that is missing from a block has zero estimates.
/// </remarks>
internal abstract class Combiner
{
    /// <summary>Whether the method hears only the users who share a site with the wanted one.</summary>
    public virtual bool IsPartial => false;

    /// <summary>Is called before the first block of each set of clusters, for work that all blocks share.</summary>
    /// <param name="eta">One row: the users' power coefficients. The estimates will come multiplied by their roots.</param>
    public virtual void Prepare(ChannelStatistics statistics, LaneTable eta, double quantisationNoise)
    {
    }

    /// <param name="estimates">Row i is ĥ of <see cref="Cluster.Heard"/>[i] over the cluster's antennas. It may be overwritten.</param>
    /// <param name="vectors">Row i receives the vector of <see cref="Cluster.Wanted"/>[i].</param>
    public abstract void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors);
}
