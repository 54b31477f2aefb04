using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Turns a cluster's channel estimates into its users' vectors, which combine in the uplink and precode in the downlink.</summary>
/// <remarks>
/// Here each lane holds one block, so the code reads as if there were only one. A site that is missing from a block has zero estimates.
/// </remarks>
internal abstract class Combiner
{
    /// <summary>Whether the method takes clusters that have <see cref="Cluster.Parts"/>. That saves time, and changes no result.</summary>
    public virtual bool JoinsOverlaps => false;

    /// <summary>
    /// For the best combiner, the uplink SINR of each user wanted in the last cluster, at the powers of <see cref="Prepare"/>. It is 0
    /// where only the vectors can tell. It is read only for that combiner.
    /// </summary>
    public virtual LaneSpan Sinr => default;

    /// <summary>Is called before the first block of each set of clusters, for work that all blocks share.</summary>
    /// <param name="eta">The users' power coefficients. The estimates will come multiplied by their roots.</param>
    public virtual void Prepare(ChannelStatistics statistics, Cluster[] clusters, LaneSpan eta, double quantisationNoise)
    {
    }

    /// <param name="estimates">Row i is ĥ of <see cref="Cluster.Heard"/>[i] over the cluster's antennas. It may be overwritten.</param>
    /// <param name="vectors">Row i receives the vector of <see cref="Cluster.Wanted"/>[i].</param>
    public abstract void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors);

    /// <summary>Finds <see cref="Sinr"/> alone, which may take less than the vectors do.</summary>
    public virtual void FindSinr(Cluster cluster, ComplexTable estimates) => throw new NotSupportedException();
}
