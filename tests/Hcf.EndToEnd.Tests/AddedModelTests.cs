using Hcf.Radio;

namespace Hcf.EndToEnd.Tests;

/// <summary>A model or a metric is one class and one entry. The <see cref="AddedModels"/> prove it in the real program.</summary>
public sealed class AddedModelTests : IDisposable
{
    private const string Study = """
        epochs = 3
        schemes = ["downlink/mr/equal"]
        area = { sites_file = "sites.csv", users_file = "users.csv" }
        channel = { path_loss = "power-law", shadowing_db = 0, correlation = "none" }
        radio = { pilot_assignment = "paired", pilot_length = 2 }
        fronthaul = { topology = "line" }
        sweep = { channel = { exponent = [2.5, 3.5] } }
        """;

    private static readonly Position[] Sites = [new(0, 0), new(300, 400), new(300, 0)];
    private static readonly Position[] Users = [new(50, 20), new(250, 300), new(200, -90), new(-100, 100)];

    private readonly SmallStudy _small = new();
    private readonly string _study;

    public AddedModelTests()
    {
        _small.Scratch.Write("sites.csv", "x_m,y_m,antennas,power_mw,role\n0,0,4,200,cbs\n300,400,4,200,eap\n300,0,4,200,eap\n");
        _small.Scratch.Write("users.csv", "x_m,y_m\n" + string.Concat(Users.Select(user => $"{user.X},{user.Y}\n")));
        _study = _small.Scratch.Write("added.toml", Study);
    }

    public void Dispose() => _small.Dispose();

    [Fact]
    public void A_path_loss_model_a_pilot_assignment_a_topology_and_a_metric_each_reach_the_results()
    {
        WithModels("run", _study, "--out", _small.Scratch.PathOf("run")).Succeeded();
        WithModels("export", _small.Scratch.PathOf("run"), "--to", _small.Scratch.PathOf("samples.csv")).Succeeded();

        double[][] expected = [SeByHand(exponent: 2.5), SeByHand(exponent: 3.5)];
        Near.Equal([.. expected.SelectMany(se => Enumerable.Repeat(se, 3).SelectMany(each => each))], Column("samples.csv", "se"), 1e-9);
        Near.Equal([.. expected.Select(se => se.Min())], Column("run/summary.csv", "se_least"), 1e-9);
        Assert.Equal([2.5, 3.5], Column("run/summary.csv", "channel.exponent"));

        // The line runs 500 m and then 400 m. A star would need 800 m, and the shortest tree 700 m.
        Near.Equal([0.9, 0.9], Column("run/fronthaul.csv", "fibre_km"), 1e-12);
        Assert.Contains("Path-loss exponent", _small.Read("run/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_keys_their_help_and_their_validation_follow_from_the_catalogue()
    {
        string keys = WithModels("init").Succeeded().Output;

        Assert.All(["power-law", "paired", "\"line\"", "The exponent of the distance."], text => Assert.Contains(text, keys));
        WithModels("check", _study, "--set", "channel.exponent=7").WasRefused("channel.exponent", "from 2 to 6");
        WithModels("check", _study, "--set", "fronthaul.topology=lnie").WasRefused("\"line\"");
        Assert.Contains(
            "unless a site has the path-loss model \"power-law\"",
            WithModels("check", _study, "--set", "channel.path_loss=umi").Succeeded().Error);
    }

    [Fact]
    public void A_folder_from_before_a_metric_is_extended_without_it()
    {
        _small.Run("run", "--epochs", "5").Succeeded();
        _small.Run("whole", "--epochs", "9").Succeeded();

        WithModels(_small.Command("run", "--epochs", "9")).Succeeded();

        Assert.Equal(["", "", "", ""], SmallStudy.Table(_small.Read("run/summary.csv")).Select(row => row["se_least"]));
        Assert.Equal(_small.Export("whole"), _small.Export("run"));
    }

    [Fact]
    public void A_build_without_a_stored_metric_reads_the_other_columns_and_refuses_to_add_epochs()
    {
        WithModels(_small.Command("run", "--epochs", "5")).Succeeded();
        _small.Run("plain", "--epochs", "5").Succeeded();

        Finished report = HcfProcess.Run("report", _small.Scratch.PathOf("run")).Succeeded();

        Assert.Contains("The folder stores the metric \"se_least\"", report.Error + report.Output, StringComparison.Ordinal);
        Assert.All(["summary.csv", "fronthaul.csv"], file => Assert.Equal(_small.Read($"plain/{file}"), _small.Read($"run/{file}")));
        _small.Run("run", "--epochs", "9").WasRefused("\"se_least\", which this hcf cannot compute");
        Assert.Equal(_small.Export("plain"), _small.Export("run"));
    }

    [Fact]
    public void The_manual_shows_these_classes()
    {
        string manual = File.ReadAllText(Checkout.PathOf("docs", "architecture.md"));
        string[] classes =
            File.ReadAllText(Checkout.PathOf("tests", "Hcf.EndToEnd.Tests", "AddedModels.cs")).Split("\ninternal sealed ")[1..];

        Assert.Equal(4, classes.Length);
        Assert.All(classes, text => Assert.Contains(text.TrimEnd(), manual, StringComparison.Ordinal));
    }

    private static Finished WithModels(params string[] arguments) =>
        HcfProcess.RunInNewProcess(arguments, environment: StartupHook.MoreModels);

    /// <summary>The same network with its gains and pilots written out, so that no added model takes part.</summary>
    private static double[] SeByHand(double exponent)
    {
        double[] GainsDb(Position site) =>
            [.. Users.Select(user => -40 - 10 * exponent * Math.Log10(double.Hypot(user.X - site.X, user.Y - site.Y)))];
        Network network = new()
        {
            UserPowerMw = 200,
            NoiseDbm = -174 + 10 * Math.Log10(5e6) + 9,
            CoherenceBlock = 200,
            PilotLength = 2,
            Pilots = [0, 0, 1, 1],
            AngularSpreadDeg = null,
            Sites = [.. Sites.Select(site => new Site(4, 200, GainsDb(site), new double[Users.Length]))],
        };
        return [.. network.Evaluate([Scheme.Find("downlink/mr/equal")!])[0].Se];
    }

    private double[] Column(string file, string name) =>
        [.. SmallStudy.Table(_small.Read(file)).Select(row => SmallStudy.Number(row[name]))];
}
