namespace Hcf.Radio;

/// <summary>The results of one scheme for the users of one network.</summary>
public sealed class SchemeResult
{
    internal SchemeResult(Scheme scheme, IReadOnlyList<double> se)
    {
        Scheme = scheme;
        Se = se;
    }

    /// <summary>The scheme.</summary>
    public Scheme Scheme { get; }

    /// <summary>Each user's spectral efficiency in bit/s/Hz.</summary>
    public IReadOnlyList<double> Se { get; }

    /// <summary>The share of its power that each user transmits, as a mean over the blocks. Null for full power and the downlink.</summary>
    public IReadOnlyList<double>? UplinkEta { get; internal init; }

    /// <summary>[user][site]: the share of a site's power that goes to a user. Null for equal power and the uplink.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? DownlinkEta { get; internal init; }

    /// <summary>
    /// Under a max-min rule, the proven relative gap between the result and the optimum. Under sum-SE power, the residual of the conditions
    /// for a stationary point. With moving users or phase errors, a downlink in which each site splits its power has no such proof.
    /// Its gap is that between the extreme SINRs of the users.
    /// </summary>
    public double? Gap { get; internal init; }
}
