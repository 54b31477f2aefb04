using MathNet.Numerics.Statistics;

namespace Hcf.Radio.Tests;

public class DropTests
{
    [Theory]
    [InlineData(PathLoss.Umi, 100, -103.9)]
    [InlineData(PathLoss.Umi, 0, -30.5)]
    [InlineData(PathLoss.CostHata, 1000, -140.715)]
    [InlineData(PathLoss.CostHata, 100, -105.715)]
    [InlineData(PathLoss.CostHata, 20, -87.220)]
    [InlineData(PathLoss.CostHata, 3, -81.200)]
    public void Path_loss_equals_a_hand_calculation(PathLoss model, double metres, double gainDb) =>
        Assert.Equal(gainDb, OneSite(new() { PathLoss = model }, new Position(metres, 0)).Drop(1, 0).Sites[0].GainDb[0], 1e-3);

    [Fact]
    public void The_height_gap_enters_the_distance_and_not_the_angle()
    {
        Site site = OneSite(new() { HeightGapM = 60 }, new Position(0, -80)).Drop(1, 0).Sites[0];
        Assert.Equal(-103.9, site.GainDb[0], 1e-9);
        Assert.Equal(-90, site.AngleDeg[0], 1e-9);
    }

    [Fact]
    public void A_square_wraps_around()
    {
        Site site = OneSite(new() { Shape = AreaShape.Square }, new Position(900, 0)).Drop(1, 0).Sites[0];
        Assert.Equal(-103.9, site.GainDb[0], 1e-9);
        Assert.Equal(180, Math.Abs(site.AngleDeg[0]), 1e-9);
    }

    [Fact]
    public void The_noise_is_thermal_noise_with_the_noise_figure() => Assert.Equal(-98.0103, new Scenario().Drop(1, 0).NoiseDbm, 1e-4);

    [Theory]
    [InlineData(AreaShape.Disc, Placement.UniformRadius, 250)]
    [InlineData(AreaShape.Disc, Placement.UniformArea, 333.3)]
    [InlineData(AreaShape.Square, Placement.UniformRadius, 382.6)]
    public void Users_lie_at_their_placements_mean_distance(AreaShape shape, Placement placement, double meanM)
    {
        Scenario scenario =
            new() { Shape = shape, Placement = placement, Users = 1000, ShadowingDb = 0, Antennas = 1, CentralAntennas = 1 };
        IEnumerable<double> gains = Enumerable.Range(0, 20).SelectMany(epoch => scenario.Drop(1, epoch).Sites[0].GainDb);
        Assert.Equal(meanM, gains.Average(gain => Math.Pow(10, (-30.5 - gain) / 36.7)), 4 * 145 / Math.Sqrt(20_000));
    }

    [Fact]
    public void Architectures_share_their_users_and_access_points()
    {
        Network cf = new Scenario { CentralAntennas = 0 }.Drop(7, 3), hcf = new Scenario().Drop(7, 3);
        Assert.Equal(new Scenario { CentralAntennas = 128 }.Drop(7, 3).Sites[0].GainDb, hcf.Sites[0].GainDb);
        Assert.All(hcf.Sites.Skip(1).Zip(cf.Sites), pair => Assert.Equal(pair.First.GainDb, pair.Second.GainDb));
        Assert.NotEqual(hcf.Sites[0].GainDb, new Scenario().Drop(7, 4).Sites[0].GainDb);
        Assert.NotEqual(hcf.Sites[0].GainDb, new Scenario().Drop(8, 3).Sites[0].GainDb);
    }

    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(9, 0.5, 1, 0.25)]
    public void Shadowing_has_its_deviation_and_its_correlation(double decorrelationM, double at9M, double at0M, double at18M)
    {
        Position[] users = [new(100, 0), new(109, 0), new(100, 0), new(118, 0)];
        Scenario scenario = OneSite(new() { ShadowingDecorrelationM = decorrelationM }, users) with { ShadowingDb = 4 };
        IReadOnlyList<double>[] gains = [.. Enumerable.Range(0, 4000).Select(epoch => scenario.Drop(1, epoch).Sites[0].GainDb)];
        foreach ((int user, double expected) in new[] { 1, at9M, at0M, at18M }.Index())
        {
            Assert.Equal(4, gains.Select(gain => gain[user]).StandardDeviation(), 0.2);
            Assert.Equal(expected,
                MathNet.Numerics.Statistics.Correlation.Pearson(gains.Select(gain => gain[0]), gains.Select(gain => gain[user])), 0.06);
        }
    }

    [Fact]
    public void Greedy_pilots_and_clusters_equal_a_hand_calculation()
    {
        Network network = new Scenario
        {
            GivenSites = [new(new(0, 0), 4, 200), new(new(400, 0), 4, 200)],
            GivenUsers = [new(10, 0), new(390, 0), new(30, 0), new(360, 0), new(50, 0)],
            Users = 5,
            PilotLength = 2,
            ShadowingDb = 0,
            PilotAssignment = PilotAssignment.Greedy,
            Clustering = Clustering.UserCentric,
        }.Drop(1, 0);

        Assert.Equal([0, 1, 1, 0, 1], network.Pilots);
        Assert.Equal([0, 2, 4], network.Sites[0].Serves!);
        Assert.Equal([1, 3], network.Sites[1].Serves!);
    }

    [Fact]
    public void Random_pilots_are_uniform()
    {
        Scenario scenario = new() { PilotAssignment = PilotAssignment.Random, Users = 1000, Antennas = 1, CentralAntennas = 1 };
        int[] pilots = [.. Enumerable.Range(0, 8).SelectMany(epoch => scenario.Drop(1, epoch).Pilots)];
        Assert.All(Enumerable.Range(0, 4), pilot => Assert.InRange(pilots.Count(chosen => chosen == pilot), 2000 - 160, 2000 + 160));
    }

    private static Scenario OneSite(Scenario scenario, params Position[] users) =>
        scenario with { GivenSites = [new(default, 4, 200)], GivenUsers = users, Users = users.Length, ShadowingDb = 0 };
}
