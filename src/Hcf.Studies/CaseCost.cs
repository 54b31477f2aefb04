using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>What a case is predicted to take.</summary>
/// <param name="SecondsPerEpoch">On one core.</param>
/// <param name="WorkerBytes">The memory of one worker.</param>
internal readonly record struct CaseCost(double SecondsPerEpoch, double WorkerBytes)
{
    /// <summary>All that this process may use, within any cap of its container or its garbage collector.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static CaseCost Of(Case @case)
    {
        Scenario scenario = @case.Scenario;
        return Of(scenario.Users, @case.Blocks, scenario.GivenSites?.Select(site => (1, site.Antennas))
            ?? [(scenario.HasCentralSite ? 1 : 0, scenario.CentralAntennas), (scenario.EdgeSites, scenario.ApAntennas)]);
    }

    public static CaseCost Of(Network network, int blocks) =>
        Of(network.Pilots.Count, blocks, network.Sites.Select(site => (1, site.Antennas)));

    private static CaseCost Of(double users, double blocks, IEnumerable<(int Count, int Antennas)> arrays)
    {
        (double sites, double antennas, double squares) = (0, 0, 0);
        foreach ((double count, double size) in arrays)
        {
            (sites, antennas, squares) = (sites + count, antennas + count * size, squares + count * size * size);
        }

        double paddedUsers = 8 * Math.Ceiling(users / 8);
        return new CaseCost(
            2.5e-11 * paddedUsers * (squares * (24 + blocks * (14 + users / 2)) + sites * 600 * users),
            8 * paddedUsers * (sites * (users + 30) + antennas * (24 + 2 * blocks)));
    }
}
