using System.Globalization;
using MathNet.Numerics.Statistics;

namespace Hcf.Radio.Tests;

/// <summary>The path-loss models of TR 38.901, and the links that they draw. Statistics are checked to four standard errors.</summary>
public class StandardPathLossTests
{
    private const int Sites = 400, Epochs = 20, Links = Sites * Epochs;

    private static readonly Scenario Street =
        new() { PathLoss = PathLoss.UmiStreet, CarrierMhz = 3500, ApHeightM = 10, UserHeightM = 1.5, Fading = Fading.Rician };

    [Fact]
    public void Loss_los_probability_and_shadowing_equal_the_table_in_the_model_and_in_a_drop()
    {
        string[] rows = [.. File.ReadLines(Checkout.PathOf("tests", "vectors", "path-loss.csv")).Skip(1)];
        Assert.Equal(233, rows.Length);
        Assert.All(rows, row =>
        {
            double[] cell = [.. row.Split(',').Skip(1).Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
            PathLoss name = Enum.Parse<PathLoss>(row.Split(',')[0].Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
            (StandardPathLoss model, bool isLos) = ((StandardPathLoss)PathLossModels.All.Of(name), cell[0] == 1);
            RadioPath link = new(GroundM: cell[2], SiteM: cell[3], UserM: cell[4], CarrierGhz: cell[1]);
            Assert.Equal(cell[5], model.LossDb(link, isLos), 1e-6);
            Assert.Equal(cell[6], model.LosProbability(link), 1e-6);
            Assert.Equal(cell[7], model.ShadowingDb(link, isLos), 1e-6);

            Scenario scenario = Street with { PathLoss = name, CarrierMhz = 1e3 * cell[1], ApHeightM = cell[3], UserHeightM = cell[4] };
            Site[] alike =
                [.. Draw(scenario with { StandardShadowingDb = 0 }, 1, [new(0, cell[2])]).Where(site => Los(site) == isLos)];
            if ((isLos ? cell[6] : 1 - cell[6]) > 0.05)
            {
                Assert.Contains(alike, site => Math.Abs(site.GainDb[0] + cell[5]) < 1e-6);
            }
        });
    }

    [Fact]
    public void Each_link_draws_its_own_los_state_and_has_that_states_shadowing_and_k_factor()
    {
        Site[] links = Draw(Street, Epochs, [new(50, 0), new(50, 0)]);
        (Site[] los, Site[] nlos) = ([.. links.Where(site => Los(site))], [.. links.Where(site => !Los(site))]);

        // 18/50 + (32/50) e^(−50/36), and the two losses at 50.717 m.
        const double Probability = 0.51959;
        Assert.Equal(Probability, (double)los.Length / Links, 2 / Math.Sqrt(Links));
        Assert.Equal(Probability, los.Average(site => Los(site, 1) ? 1.0 : 0), 2 / Math.Sqrt(los.Length));
        AssertGaussian(-79.090, 4, los.Select(site => site.GainDb[0]));
        AssertGaussian(-94.181, 7.82, nlos.Select(site => site.GainDb[0]));
        AssertGaussian(9, 5, los.Select(site => site.KFactorDb![0]));
    }

    [Theory]
    [InlineData(true, 10)]
    [InlineData(false, 13)]
    public void Shadowing_of_two_users_is_correlated_by_one_over_e_at_the_decorrelation_distance(bool isLos, double metres)
    {
        Site[] both =
        [
            .. Draw(Street, Epochs, [new(50, metres / 2), new(50, -metres / 2)])
                .Where(site => Los(site) == isLos && Los(site, 1) == isLos),
        ];

        double correlation =
            MathNet.Numerics.Statistics.Correlation.Pearson(both.Select(site => site.GainDb[0]), both.Select(site => site.GainDb[1]));

        Assert.Equal(1 / Math.E, correlation, 4 / Math.Sqrt(both.Length));
    }

    [Theory]
    [InlineData(0.7, 10.2367, 17.7466)]
    [InlineData(3.5, 12.6975, 26.8498)]
    [InlineData(28, 17.8288, 37.9490)]
    public void Walls_have_the_standards_mean_loss(double carrierGhz, double lowDb, double highDb)
    {
        Assert.Equal(lowDb, Walls.MeanLossDb(carrierGhz, isHighLoss: false), 1e-4);
        Assert.Equal(highDb, Walls.MeanLossDb(carrierGhz, isHighLoss: true), 1e-4);
    }

    [Fact]
    public void An_indoor_user_has_one_wall_for_all_sites_and_no_line_of_sight()
    {
        // At 15 m every link is LOS, so the gains differ only by the building.
        Scenario near = Street with { StandardShadowingDb = 0, Users = 100, GivenUsers = [.. Enumerable.Repeat(new Position(15, 0), 100)] };
        near = near with { GivenSites = [new(default, 1, 1), new(default, 1, 1)] };
        Network[] drops = [.. Enumerable.Range(0, 100).Select(epoch => (near with { IndoorShare = 0.8 }).Drop(1, epoch))];
        double outdoorsDb = near.Drop(1, 0).Sites[0].GainDb[0];

        double[] lossesDb =
            [.. drops.SelectMany(drop => drop.Sites[0].GainDb.Where((_, k) => !Los(drop.Sites[0], k))).Select(db => outdoorsDb - db)];

        Assert.All(drops, drop => Assert.Equal(drop.Sites[0].GainDb, drop.Sites[1].GainDb));
        Assert.Equal(0.8, lossesDb.Length / 1e4, 4 * 0.004);
        // Each wall type has half of the users. The smaller of two uniform depths has the mean 25/3 m and the variance 25²/18.
        AssertGaussian(
            (12.6975 + 26.8498) / 2 + 25 / 6.0, Math.Sqrt((4.4 * 4.4 + 6.5 * 6.5) / 2 + 7.07615 * 7.07615 + 625 / 72.0), lossesDb);
    }

    /// <summary>The simple loss is uniform from 20 to 32.5 dB. The percentile of the mix is from its CDF, integrated with SciPy.</summary>
    [Theory]
    [InlineData(WallLoss.Simple, 20 + (0.95 * 12.5), 0.1)]
    [InlineData(WallLoss.Mixed, 40.21, 0.3)]
    public void Each_wall_loss_has_its_95th_percentile_and_the_same_users_indoors(WallLoss model, double percentileDb, double withinDb)
    {
        Scenario near = Street with { StandardShadowingDb = 0, Users = 100, GivenUsers = [.. Enumerable.Repeat(new Position(15, 0), 100)] };
        near = near with { GivenSites = [new(default, 1, 1)], WallLoss = model };
        double outdoorsDb = near.Drop(1, 0).Sites[0].GainDb[0];

        double[] lossesDb =
        [
            .. Enumerable.Range(0, 200).SelectMany(epoch => (near with { IndoorShare = 1 }).Drop(1, epoch).Sites[0].GainDb)
                .Select(gainDb => outdoorsDb - gainDb),
        ];

        Assert.Equal(percentileDb, lossesDb.Quantile(0.95), withinDb);
        Assert.Equal(model == WallLoss.Simple, lossesDb.All(lossDb => lossDb is > 19.999 and < 32.501));
        Assert.Equal(
            (near with { IndoorShare = 0.5, WallLoss = WallLoss.Mixed }).Drop(1, 0).Sites[0].KFactorDb,
            (near with { IndoorShare = 0.5 }).Drop(1, 0).Sites[0].KFactorDb);
    }

    [Fact]
    public void An_indoor_user_has_the_shadowing_of_buildings()
    {
        double[] gainsDb = [.. Draw(Street with { IndoorShare = 1 }, 1, [new(15, 0)]).Select(site => site.GainDb[0])];
        Assert.Equal(7, gainsDb.StandardDeviation(), 4 * 7 / Math.Sqrt(2 * Sites));
    }

    [Fact]
    public void A_high_user_of_a_macrocell_has_a_raised_environment_height_with_the_odds_g()
    {
        // G = 1.25 · 0.95^1.5 · 8 · e^(−4/3).
        double share = 1 / (1 + 2.44077);
        var model = (StandardPathLoss)PathLossModels.All.Of(PathLoss.Uma);
        RadioPath link = new(200, 25, 22.5, 3.5);

        Assert.Equal(1, model.EnvironmentM(link, share - 1e-4, 0.5));
        Assert.Equal([12, 15, 18, 21], ((double[])[0, 0.3, 0.6, 0.99]).Select(draw => model.EnvironmentM(link, share + 1e-4, draw)));
    }

    [Fact]
    public void Draws_are_paired_across_architectures_fading_arrays_and_carriers()
    {
        Scenario hcf = Street with { CentralPathLoss = PathLoss.Uma, CentralHeightM = 25, IndoorShare = 0.3, RadiusM = 100 };
        static IEnumerable<double> Gains(Scenario scenario, Range sites) =>
            scenario.Drop(7, 3).Sites.Take(sites).SelectMany(site => site.GainDb);
        static IEnumerable<double> KFactors(Scenario scenario) => scenario.Drop(7, 3).Sites.SelectMany(site => site.KFactorDb!);

        Assert.Equal(Gains(hcf, 1..), Gains(hcf with { CentralAntennas = 0 }, ..24));
        Assert.Equal(Gains(hcf, ..1), Gains(hcf with { CentralAntennas = 128 }, ..1));
        Assert.Equal(Gains(hcf, ..), Gains(hcf with { Fading = Fading.Rayleigh, ApRows = 2, ElevationSpreadDeg = 5 }, ..));
        Assert.Equal(KFactors(hcf), KFactors(hcf with { CarrierMhz = 28_000 }));
        Assert.Equal(Gains(hcf with { PathLoss = PathLoss.Umi }, 1..), Gains(new() { RadiusM = 100 }, 1..));
    }

    [Fact]
    public void A_cbs_has_its_own_model_and_height_and_a_site_its_own_height_and_azimuth()
    {
        Network network = (Street with
        {
            CentralPathLoss = PathLoss.Uma,
            CentralHeightM = 25,
            StandardShadowingDb = 0,
            ElevationSpreadDeg = 0,
            GivenSites = [new(default, 4, 1, IsCentral: true), new(default, 4, 1) { HeightM = 16.5, AzimuthDeg = 30 }],
            GivenUsers = [new(0, 15), new(3, 0)],
            Users = 2,
        }).Drop(1, 0);
        (Site tower, Site lamp) = (network.Sites[0], network.Sites[1]);

        // Both users are LOS, and the distance of the second is raised to 10 m.
        Near.Equal([-70.6775, -69.8399], tower.GainDb, 1e-5);
        Near.Equal([-71.1401, -69.6561], lamp.GainDb, 1e-5);
        Near.Equal([90, 0, 30, -60], [.. tower.AngleDeg, .. lamp.AngleDeg], 1e-12);
        Near.Equal([-57.45, -82.725, -45, -78.69], [.. tower.ElevationDeg!, .. lamp.ElevationDeg!], 1e-5);
    }

    [Fact]
    public void The_library_refuses_a_site_below_its_users_where_the_model_does() => Assert.Contains(
        "higher than their users",
        Assert.Throws<ArgumentException>(() => (Street with { PathLoss = PathLoss.InfSh, ApHeightM = 1 }).Drop(1, 0)).Message,
        StringComparison.Ordinal);

    private static bool Los(Site site, int user = 0) => double.IsFinite(site.KFactorDb![user]);

    /// <summary>Many sites at the origin.</summary>
    private static Site[] Draw(Scenario scenario, int epochs, Position[] users)
    {
        GivenSite[] sites = [.. Enumerable.Repeat(new GivenSite(default, 1, 1), Sites)];
        scenario = scenario with { GivenSites = sites, GivenUsers = users, Users = users.Length };
        return [.. Enumerable.Range(0, epochs).SelectMany(epoch => scenario.Drop(1, epoch).Sites)];
    }

    private static void AssertGaussian(double mean, double deviation, IEnumerable<double> samples)
    {
        DescriptiveStatistics found = new(samples);
        Assert.Equal(mean, found.Mean, 4 * deviation / Math.Sqrt(found.Count));
        Assert.Equal(deviation, found.StandardDeviation, 4 * deviation / Math.Sqrt(2 * found.Count));
    }
}
