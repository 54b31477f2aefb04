namespace Hcf.Radio;

/// <summary>What one scheme gives the users of one network.</summary>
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

    /// <summary>Under every uplink rule but full power, the share of its power that each user sends, as a mean over the blocks.</summary>
    public IReadOnlyList<double>? UplinkEta { get; internal init; }

    /// <summary>Under every downlink rule but equal power, the share of a site's power that goes to a user, as [user][site].</summary>
    public IReadOnlyList<IReadOnlyList<double>>? DownlinkEta { get; internal init; }

    /// <summary>
    /// Under a max-min rule, the optimum is proven to be no more than this share above what was reached. Under sum-SE power, the residual
    /// of the conditions for a stationary point.
    /// </summary>
    public double? Gap { get; internal init; }
}
