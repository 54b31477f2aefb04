namespace Hcf.Fronthaul;

/// <summary>What one link is offered in an epoch, with all that it forwards.</summary>
/// <param name="Site">The site at its far end.</param>
/// <param name="Parent">The site at its near end, or <see cref="Wiring.Hub"/>.</param>
/// <param name="SitesBehind">The eAPs whose traffic crosses it, its own included.</param>
/// <param name="UplinkGbps">The payload towards the hub.</param>
/// <param name="DownlinkGbps">The payload from it.</param>
/// <param name="Utilisation">The busier direction's load on the wire as a share of the link's rate; null if it has none.</param>
internal sealed record LinkLoad(
    int Site, int Parent, double FibreKm, int SitesBehind, double UplinkGbps, double DownlinkGbps, double? Utilisation)
{
    /// <summary>The payload of the busier direction.</summary>
    public double Gbps => Math.Max(UplinkGbps, DownlinkGbps);
}
