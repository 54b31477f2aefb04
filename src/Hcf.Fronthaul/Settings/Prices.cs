using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The prices of the parts of a network, all in the same unit.</summary>
/// <param name="Site">The price of one site: a cBS or an eAP. The sectors of a mast count as one site.</param>
/// <param name="Antenna">The price of one antenna.</param>
/// <param name="FibreKm">The price of one kilometre of fibre.</param>
public sealed record Prices(double Site = 1, double Antenna = 0.1, double FibreKm = 1)
{
    /// <summary>The cost of the mean cell, which has this length of fibre.</summary>
    internal double CostOf(Deployment deployment, double fibreKm) =>
        (Site * deployment.Sites.Masts + Antenna * deployment.Sites.Antennas) / deployment.Cells.Count + FibreKm * fibreKm;
}
