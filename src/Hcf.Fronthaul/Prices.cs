namespace Hcf.Fronthaul;

/// <summary>What the parts of a network cost, in any one unit.</summary>
/// <param name="Site">Each place with equipment: every eAP, and the cBS or the processor that stands in for it.</param>
/// <param name="Antenna">Each antenna.</param>
/// <param name="FibreKm">Each kilometre of fibre.</param>
public sealed record Prices(double Site = 1, double Antenna = 0.1, double FibreKm = 1);
