using System.Numerics;

namespace Hcf.Radio;

/// <summary>A rule for <c>radio.pilot_assignment</c>.</summary>
public interface IPilotRule
{
    /// <summary>[user]: a pilot from 0 to τ_p − 1.</summary>
    int[] Pilots(IDrop drop);
}

/// <summary>A rule for <c>network.clustering</c>.</summary>
public interface IClusterRule
{
    /// <summary>[user, site]: whether the site serves the user.</summary>
    bool[,] Clusters(IDrop drop);
}

/// <summary>A power rule for any uplink, or for a downlink in which a user's precoder spans all its sites.</summary>
public interface IUserPowerRule
{
    /// <summary>[user]: η from 0 to 1 in the uplink. In the downlink, the powers are relative, and are scaled to the limits.</summary>
    double[] Powers(IDrop drop);
}

/// <summary>A power rule for a downlink in which each site splits its own power: maximum ratio, and the local methods.</summary>
public interface ISitePowerRule
{
    /// <summary>[user, site]: η, with a sum of at most 1 at each site. It is 0 where the site does not serve the user.</summary>
    double[,] Shares(IDrop drop, IDownlinkTerms terms);
}

/// <summary>The terms of the downlink SINR ξ_k = (Σ_s A ν_ks)² / (Σ_j (Σ_s B ν_js)² + Σ_j Σ_s C² ν²_js + 1), with ν = √η.</summary>
/// <remarks>The index k is the user who receives, and j is the user for whom a signal is meant.</remarks>
public interface IDownlinkTerms
{
    /// <summary>The mean gain A_ks.</summary>
    double A(int k, int site);

    /// <summary>The pilot contamination B_kjs. It is 0 unless j is another user on k's pilot.</summary>
    double B(int k, int j, int site);

    /// <summary>The interference C²_kjs.</summary>
    double C2(int k, int j, int site);
}

/// <summary>A combining method. Its vectors also precode the downlink.</summary>
public interface ICombiningRule
{
    /// <summary>[block, antenna, wanted user]: the combining vectors.</summary>
    Complex[,,] Vectors(IDrop drop, ClusterChannels cluster);
}

/// <summary>The channels at the antennas of one cluster, in a batch of blocks. The noise power is 1.</summary>
/// <param name="Estimates">Ĥ as [block, antenna, user], for all users. Column j includes the factor √(p η_j).</param>
/// <param name="Error">[antenna, antenna]: p Σ_j η_j Θ_j, plus the quantisation noise of the fronthaul.</param>
/// <param name="Wanted">The users whose vectors are wanted.</param>
/// <param name="Sites">The sites of the cluster, in the order of their antennas.</param>
public sealed record ClusterChannels(Complex[,,] Estimates, Complex[,] Error, int[] Wanted, int[] Sites);
