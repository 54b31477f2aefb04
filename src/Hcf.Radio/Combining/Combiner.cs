using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Turns a cluster's channel estimates into its users' vectors, which combine in the uplink and precode in the downlink.</summary>
/// <remarks>Each lane holds one block, so the code reads as if there were one block. A site in outage has zero estimates.</remarks>
internal abstract class Combiner
{
    /// <summary>Whether the combiner accepts clusters with <see cref="Cluster.Parts"/>. This saves time, and changes no result.</summary>
    public virtual bool JoinsOverlaps => false;

    /// <summary>
    /// The uplink SINR of each wanted user of the last cluster, at the powers of <see cref="Prepare"/>. It is 0 where the SINR must be
    /// computed from the vectors. Only the optimal combiner needs to provide it.
    /// </summary>
    public virtual LaneSpan Sinr => default;

    /// <summary>The number of lanes that hold a block in the current batch. The other lanes have zero estimates.</summary>
    public int Blocks { get; set; }

    /// <summary>Does the work that all blocks share. It is called before the first block of each set of clusters.</summary>
    /// <param name="eta">[user]: the power coefficients η. The estimates will arrive multiplied by √(η r̄).</param>
    /// <param name="kept">[user]: r̄ of <see cref="Ageing"/>. If it is empty, every r̄ is 1.</param>
    public virtual void Prepare(ChannelStatistics statistics, Cluster[] clusters, LaneSpan eta, LaneSpan kept, double quantisationNoise)
    {
    }

    /// <param name="estimates">Row i is ĥ of <see cref="Cluster.Included"/>[i] over the cluster's antennas. It may be overwritten.</param>
    /// <param name="vectors">Row i receives the vector of <see cref="Cluster.Wanted"/>[i].</param>
    public abstract void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors);

    /// <summary>Whether <see cref="Combine"/> leaves this cluster's estimates as they are. They then need not be copied.</summary>
    public virtual bool OnlyReads(Cluster cluster) => false;

    /// <summary>Finds only <see cref="Sinr"/>, which may be faster than computing the vectors.</summary>
    public virtual void FindSinr(Cluster cluster, ComplexTable estimates) => throw new NotSupportedException();
}
