using System.Text.Json;
using static System.FormattableString;

namespace Hcf.EndToEnd.Tests;

/// <summary>Compares cities with figures from outside this program. docs/cells.md names the sources.</summary>
public sealed class KnownCityTests : IDisposable
{
    private const string OnlyGains = """
        schemes = "downlink/mr/equal"
        blocks = 1
        network.central_rows = 1
        radio.pilot_length = 100

        """;

    private readonly CityRun _city = new();

    public void Dispose() => _city.Dispose();

    [Fact]
    public void The_pattern_and_the_tilt_give_the_known_gains_and_angles()
    {
        Dictionary<string, double>[] cases =
        [
            .. SmallStudy.Table(File.ReadAllText(Checkout.PathOf("tests", "vectors", "antenna-gain.csv")))
                .Select(row => row.ToDictionary(cell => cell.Key, cell => SmallStudy.Number(cell.Value))),
        ];

        // Case i is the link between site i and user i. Each site has its own place, so that it is its own mast.
        string User(Dictionary<string, double> row, int i)
        {
            (double up, double ground) = double.SinCosPi(row["user_elevation_deg"] / 180);
            (double east, double north) = double.SinCosPi(row["user_azimuth_deg"] / 180);
            return Invariant($"{i + 30 * ground * east},{30 * ground * north},{50 + 30 * up}");
        }

        _city.Scratch.Write("users.csv", $"x_m,y_m,height_m\n{string.Join('\n', cases.Select(User))}");
        _city.Scratch.Write("sites.csv", "x_m,y_m,height_m,azimuth_deg,tilt_deg\n"
            + string.Join('\n', cases.Select((row, i) => Invariant($"{i},0,50,{row["site_azimuth_deg"]},{row["tilt_deg"]}"))));
        _city.Run(OnlyGains + """
            epochs = 1
            area = { sites_file = "sites.csv", users_file = "users.csv" }
            channel.elevation_spread_deg = 5
            sweep.network.ap_pattern = ["isotropic", "sector"]
            """);

        (JsonElement[] isotropic, JsonElement[] sector) = (_city.Inspect(0, 0)[0], _city.Inspect(1, 0)[0]);

        Assert.Equal(50, cases.Length);
        Assert.All(cases.Index(), each =>
        {
            (int i, Dictionary<string, double> known) = each;
            double Found(string key) => CityRun.Numbers(sector[i], key)[i];
            Assert.Equal(known["gain_db"], Found("gain_db") - CityRun.Numbers(isotropic[i], "gain_db")[i], 1e-5);
            Assert.Equal(known["elevation_deg"], Found("elevation_deg"), 1e-5);
            Assert.Equal(0, Math.IEEERemainder(known["angle_deg"] - Found("angle_deg"), 360), 1e-5);
        });
    }

    [Fact]
    public void The_sectors_of_a_mast_differ_only_by_their_pattern()
    {
        _city.Run("preset = 'city'\narchitectures = 'cellular'\nschemes = 'downlink/mr/equal'\nepochs = 2");
        static double[] WithoutPattern(JsonElement site) =>
        [
            .. CityRun.Numbers(site, "gain_db").Zip(CityRun.Numbers(site, "angle_deg"), CityRun.Numbers(site, "elevation_deg"))
                .Select(link => link.First - 8 + Math.Min(12 * (link.Second * link.Second + link.Third * link.Third) / (65 * 65), 30)),
        ];

        Assert.All(_city.Inspect(0, 1).SelectMany(sites => sites.Chunk(3)), mast => Assert.All(mast[1..], sector =>
        {
            Near.Equal(WithoutPattern(mast[0]), WithoutPattern(sector), 1e-9);
            Assert.Equal(CityRun.Numbers(mast[0], "k_factor_db"), CityRun.Numbers(sector, "k_factor_db"));
        }));
    }

    [Fact]
    public void The_office_has_the_coupling_and_geometry_of_the_3GPP_calibration()
    {
        _city.Scratch.Write("sites.csv", "role,x_m,y_m,height_m,azimuth_deg,antennas,sectors\n"
            + string.Join('\n', Enumerable.Range(0, 12).Select(at => $"cbs,{10 + at / 2 * 20},{15 + at % 2 * 20},3,60,3,3")));
        Random random = new(1);
        _city.Scratch.Write("users.csv", "x_m,y_m\n" + string.Join('\n', Enumerable.Range(0, 980)
            .Select(at => Invariant($"{(at / 20 + random.NextDouble()) * 120 / 49},{(at % 20 + random.NextDouble()) * 50 / 20}"))));

        Calibration found = Calibrate(steerDeg: 20, """
            area = { sites_file = "sites.csv", users_file = "users.csv" }
            channel = { path_loss = "inh-open", carrier_mhz = 6000, user_height_m = 1, elevation_spread_deg = 5 }
            """);

        Within([-71.1, -59.3, -45.0], found.CouplingDb, 0.7);
        Within([-4.4, 3.0, 17.9], found.GeometryDb, 0.7);
    }

    /// <summary>The figures are from NumPy, with every user at 1.5 m. Without wrapping, the median geometry would be 10.1 dB.</summary>
    [Fact]
    public void Nineteen_cells_that_wrap_around_have_the_known_coupling_and_geometry()
    {
        Calibration found = Calibrate(steerDeg: 12, """
            preset = "city"
            architectures = "cellular"
            area.cells = 19
            network.users = 53
            network.antennas = 3
            network.central_tilt_deg = 0
            channel = { carrier_mhz = 6000, indoor_share = 0.8 }
            """);

        Within([-148.9, -119.1, -86.3], found.CouplingDb, 1.5);
        Within([-0.94, 8.42, 25.17], found.GeometryDb, 0.4);
    }

    [Fact]
    public void Four_cells_have_the_mean_SE_of_the_code_of_Bjornson_and_Sanguinetti()
    {
        _city.Run("""
            preset = "square"
            epochs = 200
            architectures = "cellular"
            schemes = "uplink/{mr,rzf,mmse}/full"
            area = { cells = 4, side_m = 500 }
            network = { users = 10, antennas = 100 }
            radio.noise_figure_db = 5
            """);

        Within([2.34, 4.39, 4.80], _city.Column("summary.csv", "se_mean"), 0.2);
    }

    /// <summary>The figures are from 300 epochs in NumPy. They list the uplink and the downlink of cellular, HCF and CF.</summary>
    /// <remarks>One cell has a seventh of the users, so it needs seven times the epochs for the same precision.</remarks>
    [Theory]
    [InlineData(2100, "area.cells = 1", new[] { 2.55, 3.55, 9.07, 8.82 }, 0)]
    [InlineData(300, "", new[] { 1.90, 2.71, 4.41, 4.48, 4.84, 4.85 }, 0)]
    [InlineData(300, "network.cooperation = 'border'", new[] { 2.84, 3.68, 5.12, 5.15, 5.45, 5.45 }, 16.6)]
    [InlineData(300, "network.cooperation = 'full'", new[] { 3.10, 3.49, 6.06, 5.15, 6.31, 5.29 }, 368.64)]
    public void The_preset_has_the_known_SE_and_load_between_cells(int epochs, string keys, double[] se, double centralGbps)
    {
        _city.Run($"""
            preset = "city"
            epochs = {epochs}
            architectures = ["cellular", "hcf"{(se.Length > 4 ? ", 'cf'" : "")}]
            schemes = ["uplink/mmse/full", "downlink/mmse/fractional"]
            {keys}
            """);

        Within(se, _city.Column("summary.csv", "se_p05"), 0.3);
        Near.Equal(centralGbps, _city.Column("fronthaul.csv", "backhaul_gbps")[1], centralGbps > 300 ? 1e-12 : 0.05);
    }

    [Fact]
    public void Local_processing_has_the_known_load_between_cells()
    {
        _city.Run("""
            preset = "city"
            epochs = 100
            architectures = "hcf"
            schemes = "uplink/local-mr/full"
            sweep.network.cooperation = ["border", "full"]
            """);

        Near.Equal([2.7, 29.5], _city.Column("fronthaul.csv", "backhaul_gbps"), 0.05);
    }

    private static void Within(double[] expected, double[] found, double tolerance)
    {
        Assert.Equal(expected.Length, found.Length);
        Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    private Calibration Calibrate(double steerDeg, string keys)
    {
        _city.Run($"{OnlyGains}epochs = 10\n{keys}");
        Calibration found = new(steerDeg);
        foreach (JsonElement[] sites in _city.Inspect(0, 9))
        {
            (double, double)[][] links =
                [.. sites.Select(site => CityRun.Numbers(site, "gain_db").Zip(CityRun.Numbers(site, "elevation_deg")).ToArray())];
            for (int user = 0; user < links[0].Length; user++)
            {
                found.Add(links.Select(site => site[user]));
            }
        }

        return found;
    }
}
