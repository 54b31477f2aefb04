namespace Hcf.Radio.Tests;

public class HardSolveTests
{
    /// <summary>In these drops a site's only user is limited by its own beam, so full steps of the dual iteration never converge.</summary>
    [Theory]
    [InlineData(457242456, 8, 2, 0, 1, 2, 10, 500)]
    [InlineData(199488992, 96, 12, 8, 2, 3, 0, 2000)]
    public void Max_min_converges_where_the_plain_iteration_oscillates(
        long seed, int firstEpoch, int antennas, int central, int apAntennas, int users, double spreadDeg, double radiusM)
    {
        Scenario scenario = new()
        {
            Antennas = antennas,
            CentralAntennas = central,
            ApAntennas = apAntennas,
            Users = users,
            PilotLength = users + 3,
            PilotAssignment = central == 0 ? PilotAssignment.Random : PilotAssignment.RoundRobin,
            AngularSpreadDeg = spreadDeg,
            RadiusM = radiusM,
            ShadowingDb = 30,
            BandwidthMhz = 0.5,
        };
        for (int epoch = firstEpoch; epoch < firstEpoch + 8; epoch++)
        {
            Assert.InRange(scenario.Drop(seed, epoch).Evaluate("downlink/mr-published/max-min", gap: 1e-6).Gap!.Value, 0, 1e-6);
        }
    }

    /// <summary>
    /// With fewer sites than users on a pilot, the beams are solved by site. Extra sites without a path force a solve by user.
    /// </summary>
    [Fact]
    public void Max_min_on_crowded_pilots_is_the_same_whichever_way_the_beams_are_solved()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Random random = new(seed);
            int users = random.Next(6, 20), antennas = random.Next(1, 5);
            Network few = new Scenario
            {
                Users = users,
                PilotLength = random.Next(1, 3),
                ApAntennas = antennas,
                Antennas = antennas * random.Next(1, users / 2),
                CentralAntennas = 0,
                ShadowingDb = 25 * random.NextDouble(),
                RadiusM = Math.Pow(10, 1 + 2.5 * random.NextDouble()),
            }.Drop(seed, 0);
            Site pathless = few.Sites[0] with { GainDb = [.. few.Pilots.Select(_ => double.NegativeInfinity)] };
            Network many = few with { Sites = [.. few.Sites, .. Enumerable.Repeat(pathless, users)] };

            Near.Equal(many.Evaluate("downlink/mr/max-min").Se.Min(), few.Evaluate("downlink/mr/max-min").Se.Min(), 1e-4, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(-100)]
    [InlineData(-300)]
    [InlineData(-480)]
    public void Max_min_is_proven_for_users_whose_gains_differ_by_hundreds_of_db(double offsetDb)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Network drawn = RandomNetworks.Draw(seed).WithObservation();
            Network network = drawn with
            {
                Sites = [.. drawn.Sites.Select(site => site with { GainDb = [site.GainDb[0] + offsetDb, .. site.GainDb.Skip(1)] })],
            };
            foreach (string scheme in (string[])["uplink/mr/max-min", "downlink/mr/max-min", "uplink/mmse/max-min"])
            {
                SchemeResult result = network.Evaluate(scheme);
                Assert.True(result.Se.Min() > 0, scheme);
                Assert.InRange(result.Gap!.Value, 0, 1e-4);
            }
        }
    }
}
