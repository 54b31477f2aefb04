namespace Hcf.Fronthaul;

/// <summary>The prices of the parts of a network, all in the same unit.</summary>
/// <param name="Site">The price of one site: the cBS or an eAP.</param>
/// <param name="Antenna">The price of one antenna.</param>
/// <param name="FibreKm">The price of one kilometre of fibre.</param>
public sealed record Prices(double Site = 1, double Antenna = 0.1, double FibreKm = 1)
{
    internal double CostOf(int sites, int antennas, double fibreKm) => Site * sites + Antenna * antennas + FibreKm * fibreKm;
}
