namespace Hcf.Fronthaul;

/// <summary>The offered load of one fronthaul link in an epoch, including forwarded traffic.</summary>
/// <param name="Site">The site at the end that is farther from the hub.</param>
/// <param name="Parent">The site at the end that is nearer to the hub, or <see cref="Wiring.Hub"/>.</param>
/// <param name="SitesBehind">The number of eAPs whose traffic crosses the link, including <paramref name="Site"/>.</param>
/// <param name="UplinkGbps">The payload towards the hub.</param>
/// <param name="DownlinkGbps">The payload from the hub.</param>
/// <param name="Utilisation">The wire rate of the busier direction as a share of the link rate, or null without a link rate.</param>
internal sealed record LinkLoad(
    int Site, int Parent, double FibreKm, int SitesBehind, double UplinkGbps, double DownlinkGbps, double? Utilisation)
{
    public int Cell { get; init; }

    /// <summary>Whether the link is down, or behind a link that is down.</summary>
    public bool IsCutOff => SitesBehind == 0;

    /// <summary>The payload of the busier direction.</summary>
    public double Gbps => Math.Max(UplinkGbps, DownlinkGbps);
}
