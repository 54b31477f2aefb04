using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>What a case is predicted to take.</summary>
/// <param name="SecondsPerEpoch">On one core.</param>
/// <param name="WorkerBytes">The memory of one worker.</param>
internal readonly record struct CaseCost(double SecondsPerEpoch, double WorkerBytes)
{
    public static CaseCost Of(Case @case)
    {
        Scenario scenario = @case.Scenario;
        double users = scenario.Users;
        double blocks = @case.Blocks;
        double paddedUsers = 8 * Math.Ceiling(users / 8);
        (double sites, double antennas, double squares) = Sizes(scenario);
        return new CaseCost(
            2.5e-11 * paddedUsers * (squares * (24 + blocks * (14 + users / 2)) + sites * 600 * users),
            8 * paddedUsers * (sites * (users + 30) + antennas * (24 + 2 * blocks)));
    }

    /// <summary>The sums over the sites of 1, N and N².</summary>
    private static (double Sites, double Antennas, double Squares) Sizes(Scenario scenario)
    {
        if (scenario.GivenSites is { } given)
        {
            return (given.Count, given.Sum(site => site.Antennas), given.Sum(site => (double)site.Antennas * site.Antennas));
        }

        return (scenario.EdgeSites + (scenario.HasCentralSite ? 1 : 0), scenario.Antennas,
            Math.Pow(scenario.CentralAntennas, 2) + scenario.EdgeSites * Math.Pow(scenario.ApAntennas, 2));
    }
}
