namespace Hcf.Radio;

/// <summary>What one scheme gives the users of one network.</summary>
public sealed class SchemeResult
{
    internal SchemeResult(Scheme scheme, IReadOnlyList<double> se) => (Scheme, Se) = (scheme, se);

    /// <summary>The scheme.</summary>
    public Scheme Scheme { get; }

    /// <summary>Each user's spectral efficiency in bit/s/Hz.</summary>
    public IReadOnlyList<double> Se { get; }

    /// <summary>Under uplink max-min, the share of its power that each user sends, as a mean over the blocks.</summary>
    public IReadOnlyList<double>? UplinkEta { get; internal init; }

    /// <summary>Under downlink max-min or fractional power, the share of a site's power that goes to a user, as [user][site].</summary>
    public IReadOnlyList<IReadOnlyList<double>>? DownlinkEta { get; internal init; }

    /// <summary>Under max-min, the optimal SINR is proven to be no more than this share above the one reached.</summary>
    public double? Gap { get; internal init; }
}
