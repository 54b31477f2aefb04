using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

/// <summary>O-RAN framing, failures and own links in studies and their commands.</summary>
public sealed class OranStudyTests : IDisposable
{
    private const string Alone = "x_m,y_m,antennas\n200,0,4";

    private readonly OranRun _run = new();

    public void Dispose() => _run.Dispose();

    /// <summary>The expected values are from a NumPy version. The user's gain is so high that only the links limit its SE.</summary>
    [Theory]
    [InlineData(2.172, 0.003, "fronthaul.bits=4")]
    [InlineData(2.274, 0.003, "fronthaul.bits=4", "fronthaul.framing=even", "fronthaul.codec=bfp")]
    [InlineData(1.94, 0.03, "fronthaul.bits=none", "fronthaul.loss=0.01", "epochs=1000")]
    public void A_lone_user_has_the_known_SE(double se, double tolerance, params string[] sets)
    {
        string links = _run.Scratch.Write("links.csv", "site,user,gain_db\n0,0,-40");
        _run.Run(Alone, [$"area.links_file={links}", "channel.correlation=none", .. sets]);
        Assert.Equal(se, _run.Column("summary.csv", "se_mean")[0], tolerance);
    }

    [Fact]
    public void The_rates_of_every_architecture_follow_the_grid()
    {
        _run.Run(OranRun.One, "architectures=[custom,cellular]", "sweep.fronthaul.framing=[even,oran]");

        // On the grid, 42 blocks of 200 symbols take 2 ms.
        double[] se = _run.Column("summary.csv", "se_mean");
        Near.Equal([5 * se[0], 5 * se[1], 4.2 * se[2], 4.2 * se[3]], _run.Column("summary.csv", "mbps_mean"), 1e-12);
    }

    [Fact]
    public void A_sites_file_gives_links_their_own_rates_and_unavailabilities()
    {
        const string Sites = """
            name,x_m,y_m,role,parent,Link rate (Mb/s),unavailability
            hub,0,0,cbs,,,
            near,200,0,eap,hub,,
            middle,400,0,eap,near,600,0
            far,600,0,eap,middle,,
            lost,0,300,eap,hub,,1
            """;
        _run.Run(Sites, "fronthaul.link_gbps=10");
        Dictionary<string, string>[] links = SmallStudy.Table(HcfProcess.Run("links", _run.Folder, "--case", "0").Succeeded().Output);

        Assert.Equal(260.0 / 672, _run.Column("fronthaul.csv", "late_share")[0], 1e-9);
        Assert.Equal(0.25, _run.Column("fronthaul.csv", "cut_off_share")[0]);
        Assert.Equal(["near 0", "middle 0", "far 0", "lost 1"], links.Select(link => $"{link["name"]} {link["cut_off"]}"));
        Near.Equal(2 * 0.17248 / 0.6, SmallStudy.Number(links[1]["peak_utilisation"]), 1e-9);
        _run.Try(Sites.Replace("600,0\n", "700,0\n", StringComparison.Ordinal), "fronthaul.link_gbps=10").WasRefused("area.site_links");
    }

    [Theory]
    [InlineData("uplink/mmse/fractional,downlink/mr/max-min,downlink/local-mmse/equal", "network.clustering=user-centric")]
    [InlineData("uplink/{mmse,stream-mmse}/fractional,downlink/{mr,stream-mmse}/fractional", "fronthaul.stream_bits=12")]
    public void An_inspected_network_with_a_cut_gives_the_runs_samples(string schemes, string set)
    {
        string[] exact = ["fronthaul.framing=even", "fronthaul.codec=lloyd-max", "fronthaul.bits=none"];
        _run.Run(OranRun.Three, [.. exact, $"schemes={schemes}", set, "fronthaul.cut=middle", "epochs=1"]);
        HcfProcess.Run("export", _run.Folder, "--to", _run.Scratch.PathOf("samples.csv")).Succeeded();
        string network = _run.Scratch.Write("net.json", _run.Inspect().Succeeded().Output);
        Dictionary<string, string>[] samples = SmallStudy.Table(File.ReadAllText(_run.Scratch.PathOf("samples.csv")));

        Assert.All(samples.GroupBy(row => row["scheme"]), scheme => Near.Equal(
            [.. scheme.Select(row => SmallStudy.Number(row["se"]))],
            JsonElement.Parse(HcfProcess.Run("eval", network, "--scheme", scheme.Key, "--blocks", "20").Succeeded().Output)
                .GetProperty(scheme.Key).GetProperty("se").Deserialize<double[]>()!,
            1e-4));
    }

    [Fact]
    public void A_plan_does_not_prefer_a_design_because_its_failures_lower_the_load()
    {
        Finished plan = HcfProcess.Run(
            "plan", "oran", "--target-se", "0.01", "--minimise", "payload_gbps", "--epochs", "200", "--out", _run.Folder, "--set",
            "architectures=hcf", "--set", "schemes=downlink/mr/equal", "--set", "sweep.fronthaul.unavailability=[0,0.1]");
        Assert.Matches(@"is\s+case\s+0\s", plan.Succeeded().Output);
    }

    [Fact]
    public void A_name_cuts_all_sectors_of_its_site_and_a_number_cuts_one()
    {
        _run.Run(
            "name,x_m,y_m,antennas,role,sectors\nhub,0,0,32,cbs,1\nmast,200,0,12,eap,3\npole,0,200,4,eap,1",
            "sweep.fronthaul.cut=[mast,mast/2,2,pole,none]");
        double[] se = _run.Column("summary.csv", "se_mean");

        Assert.Equal([0.75, 0.25, 0.25, 0.25, 0], _run.Column("fronthaul.csv", "cut_off_share"));
        Assert.True(se[1] == se[2] && se[2] != se[3]);
    }

    [Fact]
    public void A_folder_refuses_names_that_move_its_cut_to_another_site()
    {
        const string Header = "name,x_m,y_m\n";
        _run.Run(Header + "a,200,0\nb,0,300", "fronthaul.cut=a");
        _run.Try(Header + "b,200,0\na,0,300", "fronthaul.cut=a").WasRefused("fronthaul.cut");
    }

    [Fact]
    public void A_cut_that_is_a_name_and_also_a_number_means_the_name_with_a_warning()
    {
        Finished run = _run.Run("name,x_m,y_m,parent\n1,200,0,\n2,400,0,1", "fronthaul.cut=1");

        Assert.Equal([1], _run.Column("fronthaul.csv", "cut_off_share"));
        Assert.Contains("fronthaul.cut is read as a name", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("radio.bandwidth_mhz=7", "radio.bandwidth_mhz is 7", "5, 10, 15, 20, 25, 30, 40 and 50 MHz")]
    [InlineData("radio.bandwidth_mhz=200", "at 30 kHz", "radio.subcarrier_khz to 120")]
    [InlineData("radio.subcarrier_khz=45", "15, 30, 60 or 120")]
    [InlineData("radio.coherence_block=9000", "hold 8400 samples")]
    [InlineData("fronthaul.mtu=43", "one PRB at 9 bits", "at least 44")]
    [InlineData("fronthaul.bits=1", "\"oran-bfp\", which takes 2 to 16")]
    [InlineData("fronthaul.codec=bfp", "Set fronthaul.codec to \"oran-bfp\"")]
    [InlineData("schemes=uplink/local-mmse/full", "needs central processing", "uses local processing")]
    [InlineData("schemes=uplink/stream-mmse/full", "needs central processing", "uses streams")]
    [InlineData("fronthaul.cut=midle", "which is unknown", "Did you mean \"middle\"?")]
    [InlineData("fronthaul.cut=4", "which is unknown", "the eAPs 1 to 3")]
    [InlineData("fronthaul.cut=hub", "is a cBS")]
    [InlineData("fronthaul.cut=true", "a site's name or number")]
    [InlineData("fronthaul.background=0.96", "0 to 0.95")]
    public void A_wrong_value_is_refused_with_its_cause(string set, params string[] mentions) =>
        _run.Try(OranRun.Three, set).WasRefused(mentions);

    [Theory]
    [InlineData("unavailability", "1.5", "from 0 to 1")]
    [InlineData("unavailability (%)", "0.5", "Divide it by 100")]
    [InlineData("link_gbps", "0", "link_gbps in")]
    public void A_wrong_value_of_a_link_is_refused(string column, string value, string mention) =>
        _run.Try($"x_m,y_m,{column}\n200,0,{value}").WasRefused(mention);
}
