using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The power that a network draws, after Ngo et al. (arXiv 1702.07601). No sample depends on it.</summary>
internal sealed record EnergyModel(
    double AmplifierEfficiency = 0.4, double AntennaW = 0.2, double LinkW = 0.825, double LinkWPerGbps = 0.25)
{
    /// <param name="link">Whose amplifiers count: the sites' in the downlink, and the users' in the uplink.</param>
    /// <param name="unused">The share of their power that those do not send.</param>
    /// <param name="hopGbps">The payload of all links, with what they forward.</param>
    public double Watts(Deployment deployment, Link link, double unused, double hopGbps)
    {
        (int symbols, double mostMw) = link == Link.Uplink
            ? (deployment.Air.UplinkSymbols, deployment.Users.Count * deployment.Users.PowerMw)
            : (deployment.Air.DownlinkSymbols, deployment.Sites.Sum(site => site.PowerMw));
        double radiatedW = (double)symbols / deployment.Air.CoherenceBlock * mostMw / 1e3 * (1 - unused);
        return radiatedW / AmplifierEfficiency + AntennaW * deployment.Sites.Antennas + LinkW * deployment.Sites.Edges
            + LinkWPerGbps * hopGbps;
    }
}
