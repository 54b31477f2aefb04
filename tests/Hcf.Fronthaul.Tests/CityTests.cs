using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>Properties of cities, on small random networks that are each fixed by a seed.</summary>
public class CityTests
{
    private const double ApartM = 3e5;

    private static readonly string[] Schemes =
    [
        "uplink/mmse/full", "uplink/mr/fractional", "uplink/local-mmse/full", "downlink/mmse/fractional", "downlink/mr/max-min",
        "downlink/local-mmse/equal",
    ];

    private static readonly Scenario Hexagons = new()
    {
        Shape = AreaShape.Hexagon,
        Cells = 7,
        Users = 2,
        PilotLength = 4,
        Antennas = 14,
        CentralAntennas = 6,
        Sectors = 3,
        HeightGapM = 30,
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    /// <summary>The schemes have closed forms and nothing is shadowed, so no result depends on the random key of a site.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Cells_that_are_far_apart_each_give_the_result_of_that_cell_alone(int seed)
    {
        Random random = new(seed);
        Scenario[] cells = [.. Enumerable.Range(0, random.Next(2, 5)).Select(cell => GivenCell(random, cell * ApartM))];
        Scenario city = Joined(cells) with { Cooperation = (Cooperation)(seed % 2) };
        FronthaulSettings links = new() { Topology = (Topology)(seed % 3), Bits = seed % 4 == 0 ? 3 : null };
        EpochResult Run(Scenario scenario) => Trials.Of(scenario, links, "downlink/mr/equal", "downlink/mr/fractional").Run();

        (EpochResult together, EpochResult[] alone) = (Run(city), Array.ConvertAll(cells, Run));

        Assert.All(
            together.Schemes.Index(),
            each => Near.Equal([.. alone.SelectMany(cell => cell.Schemes[each.Index].Se)], each.Item.Se, 1e-6));
        Assert.Equal((alone.Sum(cell => cell.Loads[0].Links), 0), (together.Loads[0].Links, together.Loads[0].BackhaulGbps));
        Func<FronthaulLoad, double>[] means = [load => load.FibreKm, load => load.Cost, load => load.PayloadGbps, load => load.HopGbps];
        Assert.All(means, of => Near.Equal(alone.Average(cell => of(cell.Loads[0])), of(together.Loads[0]), 1e-9));
    }

    /// <summary>The first cell's sites and users have the same random keys in both networks, so they get the same fading.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_far_cell_does_not_change_the_MMSE_of_the_first(int seed)
    {
        Random random = new(seed);
        Scenario[] cells = [GivenCell(random, 0), GivenCell(random, ApartM)];
        EpochResult Run(Scenario scenario) => Trials.Of(scenario, new(), "uplink/mmse/full", "uplink/local-mmse/full").Run();

        Assert.All(
            Run(cells[0]).Schemes.Zip(Run(Joined(cells)).Schemes), pair => Near.Equal(pair.First.Se, [.. pair.Second.Se.Take(3)], 1e-6));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Full_cooperation_equals_one_network_of_the_same_sites(int seed)
    {
        Random random = new(seed);
        Scenario city = Joined([.. Enumerable.Range(0, 3).Select(cell => GivenCell(random, 250 * cell))]) with
        {
            Cooperation = Cooperation.Full,
            ShadowingDb = 6,
            Clustering = (Clustering)(seed % 2),
        };
        Scenario one = city with
        {
            GivenSites = [.. city.GivenSites!.Select((site, row) => site with { IsCentral = row == 0, Cell = null })],
        };

        (EpochResult full, EpochResult expected) = (Trials.Of(city, new(), Schemes).Run(), Trials.Of(one, new(), Schemes).Run());

        Assert.Equal((3, 1), (full.Loads[0].Cells, expected.Loads[0].Cells));
        Assert.All(expected.Schemes.Zip(full.Schemes), pair => Near.Equal(pair.First.Se, pair.Second.Se, 1e-9));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_cell_without_a_pattern_is_not_changed_by_the_keys_of_cities(int seed)
    {
        Scenario plain = Trials.Small with { Shape = (AreaShape)(seed % 2) };
        Scenario keyed = plain with
        {
            CentralPattern = AntennaPattern.Isotropic,
            ApPattern = AntennaPattern.Isotropic,
            Cooperation = (Cooperation)(seed % 3),
            BorderMarginDb = seed,
            SpacingM = 10 + seed,
        };

        Assert.Equal(SeOf(plain, seed), SeOf(keyed, seed));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void More_cooperation_never_lowers_a_users_uplink_and_the_extreme_margins_equal_none_and_full(int seed)
    {
        Scenario city = seed % 2 == 0 ? Hexagons : Hexagons with { Shape = AreaShape.Square, Cells = 4, SideM = 300 };
        double[] Border(double marginDb) => SeOf(city with { Cooperation = Cooperation.Border, BorderMarginDb = marginDb }, seed);
        (double[] none, double[] full) = (SeOf(city, seed), SeOf(city with { Cooperation = Cooperation.Full }, seed));
        double[] border = Border(10);

        Near.Equal(none, Border(0), 1e-9);
        Near.Equal(full, Border(300), 1e-6);
        for (int user = 0; user < city.Users * city.Cells; user++)
        {
            Assert.InRange(border[user], none[user] - 1e-9, full[user] + 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_load_between_cells_follows_from_which_sites_serve_the_users_of_other_cells(int seed)
    {
        Scenario city = Hexagons with { Cooperation = Cooperation.Border, BorderMarginDb = 5 + 3 * seed };
        IReadOnlyList<Site> sites = city.Drop(1, seed).Sites;
        (int Site, int User, int Cell)[] foreign =
        [
            .. sites.Index().SelectMany(each => each.Item.Serves!, (each, user) => (each.Index, user, CellOf(user)))
                .Where(service => sites[service.Index].Cell != service.Item3),
        ];
        int CellOf(int user) => sites.MaxBy(site => site.GainDb[user])!.Cell;

        // Each block lasts 2 ms, so 5 MHz carry 50 blocks of 200 symbols. A scalar has 32 bits, and there are 7 cells.
        const double GbpsPerScalar = 50 * 32 / 2e-3 / 1e9 / 7;
        double central = foreign.DistinctBy(each => (each.Site, each.Cell)).Sum(each => sites[each.Site].Antennas * 200);
        double local = foreign.DistinctBy(each => (each.User, sites[each.Site].Cell)).Count() * (200 - 4);

        Assert.NotEmpty(foreign);
        Near.Equal(
            [central * GbpsPerScalar, local * GbpsPerScalar],
            [.. Trials.Of(city, new(), "uplink/mr/full", "uplink/local-mr/full").Run(seed).Loads.Select(load => load.BackhaulGbps)],
            1e-12);
    }

    [Theory]
    [InlineData(Topology.Star)]
    [InlineData(Topology.Tree)]
    [InlineData(Topology.Chain)]
    public void Every_fibre_stays_in_its_cell_and_impaired_links_lower_the_SE(Topology topology)
    {
        Scenario city = Hexagons with { Antennas = 22 };
        FronthaulSettings ideal = new() { Topology = topology, Stripes = 2 };
        double Mean(FronthaulSettings links) => Trials.Of(city, links, "uplink/mmse/full").Run().Schemes[0].Se.Average();
        Wiring wiring = Trials.Of(city, ideal).RunInside().Links.Wiring;
        IReadOnlyList<Site> sites = city.Drop(1, 0).Sites;

        Assert.Equal(7 * 4, wiring.Outwards.Length);
        Assert.All(wiring.Outwards, site => Assert.InRange(wiring.LengthKm(site), 0, 2 * 0.5 / Math.Sqrt(3)));
        Assert.All(
            wiring.Outwards.Where(site => wiring.Parents[site] != Wiring.Hub),
            site => Assert.Equal(sites[site].Cell, sites[wiring.Parents[site]].Cell));
        Assert.All(
            [ideal with { Bits = 2 }, ideal with { Loss = 0.2 }, ideal with { LinkGbps = 0.3 }],
            links => Assert.InRange(Mean(links), 0.01, 0.97 * Mean(ideal)));
    }

    [Theory]
    [InlineData("uplink/mmse/full", 4)]
    [InlineData("downlink/mr/equal", 4)]
    [InlineData("downlink/local-mmse/equal", 4)]
    [InlineData("uplink/stream-mmse/full", 1)]
    public void Symbols_that_are_sent_through_sectors_have_the_predicted_error(string scheme, int cells)
    {
        Scenario city = Hexagons with
        {
            Shape = AreaShape.Square,
            Cells = cells,
            SideM = 150,
            HeightGapM = 60,
            CoherenceBlock = 24,
            Cooperation = Cooperation.Border,
        };

        Experiment experiment = Trials.Of(city, new(), scheme) with { SendsSignals = true, Blocks = 1500 };

        ErrorPower errors = experiment.RunInside().Report.Errors![0];

        Assert.InRange(Enumerable.Range(0, 2 * cells).Average(user => errors.Measured(user) / errors.Predicted(user)), 0.93, 1.07);
    }

    [Fact]
    public void Exact_streams_to_a_cBS_with_sectors_give_the_SE_of_central_MMSE()
    {
        EpochResult result = Trials.Of(
            Hexagons with { Cells = 1, Users = 5, Antennas = 22 }, new() { Topology = Topology.Tree }, "uplink/mmse/full",
            "uplink/stream-mmse/full", "downlink/mmse/fractional", "downlink/stream-mmse/fractional").Run();

        Near.Equal(result.Schemes[0].Se, result.Schemes[1].Se, 1e-8);
        Near.Equal(result.Schemes[2].Se, result.Schemes[3].Se, 1e-8);
    }

    [Fact]
    public void A_mast_with_three_sectors_costs_one_site() => Assert.Equal(
        3, (Trials.Of(Hexagons, new()) with { Prices = new() { Site = 1, Antenna = 0, FibreKm = 0 } }).Run().Loads[0].Cost, 1e-12);

    private static double[] SeOf(Scenario scenario, int epoch) =>
        [.. Trials.Of(scenario, new(), [.. Schemes.Where(name => !name.EndsWith("max-min", StringComparison.Ordinal))]).Run(epoch)
            .Schemes.SelectMany(scheme => scheme.Se)];

    /// <summary>A cBS with three sectors, some eAPs, and three users on three pilots.</summary>
    private static Scenario GivenCell(Random random, double x)
    {
        Position Somewhere() => new(x + random.Next(-150, 150), random.Next(-150, 150));
        return new()
        {
            GivenSites =
            [
                new(new(x, 0), 6, 600, IsCentral: true) { Sectors = 3, AzimuthDeg = random.Next(360), TiltDeg = random.Next(15) },
                .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => new GivenSite(Somewhere(), random.Next(1, 5), 200)),
            ],
            GivenUsers = [Somewhere(), Somewhere(), Somewhere()],
            Users = 3,
            PilotLength = 3,
            HeightGapM = 20,
            ShadowingDb = 0,
        };
    }

    private static Scenario Joined(Scenario[] cells) => cells[0] with
    {
        GivenSites = [.. cells.SelectMany(cell => cell.GivenSites!)],
        GivenUsers = [.. cells.SelectMany(cell => cell.GivenUsers!)],
        Users = cells.Sum(cell => cell.Users),
    };
}
