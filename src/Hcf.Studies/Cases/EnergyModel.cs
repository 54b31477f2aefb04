using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The power consumption of a network, as in Ngo et al. (arXiv 1702.07601). No sample depends on it.</summary>
internal sealed record EnergyModel(
    double AmplifierEfficiency = 0.4, double AntennaW = 0.2, double LinkW = 0.825, double LinkWPerGbps = 0.25)
{
    /// <summary>The power of the mean cell. The links between cells consume none.</summary>
    /// <param name="direction">Selects the amplifiers: those of the sites in the downlink, and those of the users in the uplink.</param>
    /// <param name="unused">The share of their maximum power that these amplifiers do not transmit.</param>
    /// <param name="hopGbps">The payload summed over the mean cell's fronthaul links, including forwarded traffic.</param>
    public double Watts(Deployment deployment, Link direction, double unused, double hopGbps)
    {
        (int symbols, double mostMw) = direction == Link.Uplink
            ? (deployment.AirInterface.UplinkSymbols, deployment.Users.Count * deployment.Users.PowerMw)
            : (deployment.AirInterface.DownlinkSymbols, deployment.Sites.Sum(site => site.PowerMw));
        double radiatedW = (double)symbols / deployment.AirInterface.CoherenceBlock * mostMw / 1e3 * (1 - unused);
        return (radiatedW / AmplifierEfficiency + AntennaW * deployment.Sites.Antennas + LinkW * deployment.Sites.Edges)
            / deployment.Cells.Count + LinkWPerGbps * hopGbps;
    }
}
