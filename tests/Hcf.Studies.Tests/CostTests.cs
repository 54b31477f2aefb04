using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies.Tests;

public class CostTests
{
    [Theory]
    [InlineData(199, 1)]
    [InlineData(4, 0.1)]
    public void A_given_networks_memory_follows_the_users_that_its_sites_serve(int served, double share)
    {
        Network drawn = new Scenario { Antennas = 500, CentralAntennas = 0, ApAntennas = 1, Users = 200, PilotLength = 40 }.Drop(1, 0);
        Network network = drawn with { Sites = [.. drawn.Sites.Select(site => site with { Serves = [.. Enumerable.Range(0, served)] })] };
        Simulation simulation = new(NetworkConversion.Read(network), [Scheme.Find("downlink/mr/max-min")!])
        {
            Blocks = 1,
            MaxMinGap = 1e-4,
        };

        double bytes = CaseCost.Of(simulation).WorkerBytes;

        // If all sites serve all users, C² alone needs a double for each site and each pair of users.
        Assert.InRange(bytes / (8.0 * 500 * 200 * 200), share / 2, 2.5 * share);
    }
}
