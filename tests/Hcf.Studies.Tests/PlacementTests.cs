using CsCheck;
using Hcf.Radio;

namespace Hcf.Studies.Tests;

public class PlacementTests
{
    [Fact]
    public void K_means_puts_a_site_at_the_middle_of_each_crowd()
    {
        Position[] sites = [new(0, 0), new(50, 50), new(-50, 50), new(9999, 9999)];

        KMeans.Run(sites, fixedSites: 1, [new(1, 1), new(300, 200), new(320, 240), new(-200, 100), new(-210, 100), new(-220, 130)]);

        Assert.Equal([new(0, 0), new(310, 220), new(-210, 110), new(9999, 9999)], sites);
    }

    [Fact]
    public void K_means_equals_a_plain_version() => Gen.Select(Gen.Int[1, 12], Gen.Int[1, 200]).Holds(
        sizes =>
        {
            Random random = new(sizes.Item2);
            Position[] Draw(int count) =>
                [.. Enumerable.Range(0, count).Select(_ => new Position(random.NextDouble(), random.NextDouble()))];
            (Position[] sites, Position[] users) = (Draw(sizes.Item1), Draw(sizes.Item2));
            Position[] plain = sites;
            for (int step = 0; step < 60; step++)
            {
                ILookup<Position, Position> crowds = users.ToLookup(user => plain.MinBy(site => Distance(site, user)));
                plain = Array.ConvertAll(plain, site => crowds[site].ToArray() is { Length: > 0 } crowd
                    ? new Position(crowd.Average(user => user.X), crowd.Average(user => user.Y))
                    : site);
            }

            KMeans.Run(sites, fixedSites: 0, users);

            Assert.All(plain.Zip(sites), pair => Assert.InRange(Distance(pair.First, pair.Second), 0, 1e-12));
        },
        count: 30);

    [Fact]
    public void Sixteen_regular_sites_in_a_square_are_a_grid()
    {
        Scenario scenario =
            Placed("regular", "preset=square", "architectures=cf", "network.antennas=64", "area.side_m=800", "network.ap_antennas=4");

        double[] lines = [-300, -100, 100, 300];
        Assert.Equal(lines.SelectMany(_ => lines, (y, x) => new Position(x, y)), scenario.PlacedSites!);
    }

    [Theory]
    [InlineData("regular", "micro")]
    [InlineData("k-means", "micro")]
    [InlineData("regular", "square")]
    [InlineData("k-means", "square")]
    public void Placed_sites_stand_apart_inside_the_area_and_alike_under_every_seed(string placement, string preset)
    {
        Scenario scenario = Placed(placement, $"preset={preset}");
        Position[] sites = [new(0, 0), .. scenario.PlacedSites!];

        Assert.Equal(ScenarioReader.Read(scenario).Sites.Edges, sites.Length - 1);
        Assert.All(sites,
            site => Assert.InRange(preset == "micro" ? Distance(site, default) : Math.Max(Math.Abs(site.X), Math.Abs(site.Y)), 0, 500));
        Assert.All(sites, site => Assert.Single(sites, other => Distance(site, other) < 30));
        Assert.Equal(scenario.PlacedSites, Placed(placement, $"preset={preset}", "seed=2").PlacedSites);
    }

    [Fact]
    public void A_stored_case_keeps_its_places()
    {
        Case placed = Sample.Load("area.site_placement = 'k-means'", "architectures=hcf").Cases[0];

        Assert.Equal(placed.Scenario.PlacedSites!, CaseText.Read(CaseText.Write(placed)).Scenario.PlacedSites!);
    }

    [Fact]
    public void Placement_without_sites_to_place_is_warned_of() => Assert.Contains(
        Sample.Warnings(Sample.Load("area.site_placement = 'regular'", "architectures=cellular")),
        text => text.Contains("area.site_placement", StringComparison.Ordinal) && text.Contains("no effect", StringComparison.Ordinal));

    private static double Distance(Position a, Position b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    private static Scenario Placed(string placement, params string[] sets) =>
        Sample.Load($"architectures = 'hcf'\narea.site_placement = '{placement}'", sets).Cases[0].Scenario;
}
