namespace Hcf.Fronthaul;

/// <summary>What the parts of a network cost, in any one unit.</summary>
/// <param name="Site">Each array: the cBS and every eAP.</param>
/// <param name="Antenna">Each antenna.</param>
/// <param name="FibreKm">Each kilometre of fibre.</param>
public sealed record Prices(double Site = 1, double Antenna = 0.1, double FibreKm = 1)
{
    internal double CostOf(int sites, int antennas, double fibreKm) => Site * sites + Antenna * antennas + FibreKm * fibreKm;
}
