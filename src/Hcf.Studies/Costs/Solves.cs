namespace Hcf.Studies;

/// <summary>The number and the sizes of a combiner's clusters in a typical drop.</summary>
/// <param name="Estimated">The number of users whose channel estimates one cluster uses.</param>
/// <param name="Served">The number of users for which one cluster computes vectors.</param>
/// <param name="GroupSize">The number of clusters in a group that shares the Gram matrices of its sites.</param>
/// <param name="AllAntennas">Σ N, the antennas, over the sites of all clusters. A group counts each of its sites once.</param>
/// <param name="AllSquares">Σ N² over the same sites.</param>
internal readonly record struct Solves(
    double Count, double Estimated, double Antennas, double Served, double GroupSize, double AllAntennas, double AllSquares)
{
    public double Rank => Math.Min(Estimated, Antennas);
}
