using System.Text.Json;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

/// <summary>The files of tests/inputs, each of which is easily misread, as a new user would give them.</summary>
public sealed class InputsTests : IDisposable
{
    private static readonly string Inputs = Checkout.PathOf("tests", "inputs");

    private readonly Scratch _scratch = new();

    private string Out => _scratch.PathOf("run");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Grid_sites_without_a_cBS_have_their_hub_between_them()
    {
        Hcf("run", "grid-no-cbs.toml", "--out", Out).Succeeded();

        Assert.Equal(double.Hypot(0.1, 0.05), Figure("fronthaul.csv", "fibre_km"), 1e-9);
        Assert.InRange(Figure("summary.csv", "se_mean"), 0.5, 10);
    }

    [Fact]
    public void Sites_far_from_the_area_get_a_warning_whose_advice_mends_them()
    {
        string warning = Hcf("check", "micro", "--set", "area.sites_file=far-sites.csv").Succeeded().Error;
        Finished mended = RunSites("far-sites.csv", "--set", "area.centre=sites", "--epochs", "100").Succeeded();

        Assert.Contains("area.centre = \"sites\"", warning, StringComparison.Ordinal);
        Assert.DoesNotContain("WRN", mended.Error, StringComparison.Ordinal);
        Assert.InRange(Figure("summary.csv", "se_mean"), 0.1, 10);
    }

    [Fact]
    public void Files_in_different_coordinate_systems_are_refused() =>
        RunSites("grid-sites.csv", "--set", "area.users_file=near-users.csv").WasRefused("different coordinate systems");

    [Theory]
    [InlineData("silent-zero.toml", "leaves none for uplink/mr/full to send")]
    [InlineData("not-geojson/study.toml", "this is JSON, but not GeoJSON. Export")]
    public void A_study_that_could_give_no_true_result_is_refused(string study, string cause) =>
        Hcf("run", study, "--out", Out).WasRefused(cause);

    [Fact]
    public void Degrees_in_columns_of_metres_are_refused() => RunSites("degrees-as-metres.csv").WasRefused("look like degrees");

    [Theory]
    [InlineData("wraps around", "corner.toml")]
    [InlineData("not read: height_m, azimuth_deg, eirp_dbm, n_ant and type", "micro", "--set", "area.sites_file=planner-columns.csv")]
    [InlineData("the two columns are taken as x_m and y_m", "micro", "--set", "area.sites_file=from-matlab.txt")]
    [InlineData("channel.carrier_mhz is swept, but has no effect under the path-loss model \"umi\"", "idle-key.toml")]
    [InlineData("\"cost-hata\" is valid from 1500 to 2000 MHz", "macro", "--set", "channel.carrier_mhz=28000")]
    [InlineData("of the packets are late", "overload.toml")]
    [InlineData("uplink max-min", "max-min-under-loss.toml")]
    [InlineData("uplink max-min", "overload.toml", "--set", "schemes=uplink/mr/max-min")]
    [InlineData("too few epochs for an interval", "micro")]
    [InlineData("of its rate", "stale-link.toml")]
    [InlineData("exceeds the coherence time of 2 ms", "stale-link.toml")]
    [InlineData("most users are more than 30 dB below the noise", "micro", "--set", "radio.user_power_mw=1e-6")]
    [InlineData("outages can even raise the mean and the median SE", "loss-raises-se/study.toml")]
    [InlineData("the users' numbers start at 1", "blocked-users/study.toml")]
    [InlineData("user 1 is more than 30 dB below the noise", "no-path-marker/study.toml")]
    [InlineData("fit both the names in sites.csv and its rows", "pandas-index/study.toml")]
    [InlineData("azimuth_deg is read, but has no effect when the links file has angle_deg", "unused-azimuth/study.toml")]
    [InlineData("not read: highway and power", "osm-power-tag/study.toml")]
    public void A_warning_reaches_check_the_terminal_the_log_and_the_top_of_a_report_that_is_written_later(
        string text, params string[] study)
    {
        string check = Hcf(["check", .. study, "--epochs", "3"]).Succeeded().Error;
        string run = Hcf(["run", .. study, "--epochs", "3", "--out", Out]).Succeeded().Error;
        string report = HcfProcess.Run("report", Out).Succeeded().Error;

        IEnumerable<string> log = File.ReadLines(Path.Combine(Out, "log.clef")).Select(line => JsonElement.Parse(line))
            .Where(each => each.GetProperty("Event").GetString() == "Notice").Select(each => each.GetProperty("Notice").GetString()!);
        string page = File.ReadAllText(Path.Combine(Out, "report.html"));
        string top = System.Net.WebUtility.HtmlDecode(page[..page.IndexOf("<div class=\"answer\">", StringComparison.Ordinal)]);
        Assert.All([check, run, report, string.Join('\n', log), top], said => Assert.Equal(1, said.AsSpan().Count(text)));
    }

    [Theory]
    [InlineData("geographic-crs/sites.geojson", "82.4 -55.5 4", "-82.4 55.5 4")]
    [InlineData("commented-row.csv", "a 0 0 4")]
    [InlineData("from-r.csv", "1 0 0 8 cbs", "2 100 50 4")]
    [InlineData("from-matlab.txt", "0 0 4", "-120.5 250 4")]
    [InlineData("units.csv", "0 0 8", "10.5 20 4")]
    [InlineData("lat-lon.csv", "Tower 0 0 32 cbs", "Gate 260.5 233.5 4")]
    [InlineData("sites.geojson", "Tower 0 0 32 cbs", "Gate 260.5 233.5 4")]
    public void The_run_stores_the_sites_that_the_file_means(string file, params string[] sites)
    {
        RunSites(file).Succeeded();

        using var run = RunReader.Open(Out);
        Case stored = run.Parts[0].Case;
        string Text(GivenSite site, int at) =>
            $"{stored.SiteNames?[at]} {site.Position.X:0.#} {site.Position.Y:0.#} {site.Antennas} {(site.IsCentral ? "cbs" : "")}".Trim();
        Assert.Equal(sites, stored.Scenario.GivenSites!.Select(Text));
    }

    [Fact]
    public void Check_says_how_it_understood_a_file_and_the_names_reach_the_map_and_the_network()
    {
        string check = Hcf("check", "micro", "--set", "area.sites_file=lat-lon.csv").Succeeded().Output;
        RunSites("lat-lon.csv").Succeeded();
        string network = HcfProcess.Run("inspect", Out, "--case", "0", "--epoch", "0").Succeeded().Output;

        Assert.Contains(
            """
            lat-lon.csv: 2 sites, CSV with commas
              read      name, lat, lon, antennas, role
              not read  height_m
              names     "Tower" and "Gate"
              extent    260.5 m west to east, 233.5 m south to north
              centre    lat 48.137, lon 11.571 (the cBS)
            """,
            check.ReplaceLineEndings("\n"),
            StringComparison.Ordinal);
        Assert.Contains(
            ">site 1 (Gate)</text>", File.ReadAllText(Path.Combine(Out, "figures", "map-custom.svg")), StringComparison.Ordinal);
        Assert.Equal("Gate", JsonElement.Parse(network).GetProperty("sites")[1].GetProperty("name").GetString());
        HcfProcess.Run("eval", _scratch.Write("network.json", network)).Succeeded();
    }

    [Fact]
    public void Check_counts_the_gains_that_are_NaN()
    {
        string links = _scratch.Write("links.csv", "site,user,gain_db\n0,0,-90\n0,1,NaN\n0,2,\n");

        string check = Hcf("check", "no-path-marker/study.toml", "--set", $"area.links_file={links}").Succeeded().Output;

        Assert.Contains("2 rows without a gain, 1 of them with NaN", check, StringComparison.Ordinal);
    }

    [Fact]
    public void Overloaded_links_show_in_the_table()
    {
        string output = Hcf("run", "overload.toml", "--out", Out).Succeeded().Output;

        Assert.Matches(@"saving against cf +late +lost\r?\n", output);
        Assert.Matches($@"\ncf .* {Figure("fronthaul.csv", "late_share"):0.#%} +{Figure("fronthaul.csv", "lost_share"):0.#%}\r?\n", output);
        Assert.InRange(Figure("fronthaul.csv", "late_share"), 0.1, 1);
    }

    [Fact]
    public void A_linear_gain_is_refused() => Hcf("eval", "linear-gain.json").WasRefused("linear gain", "-104.56");

    [Theory]
    [InlineData("-Infinity")]
    [InlineData("null")]
    public void A_user_without_a_path_has_no_SE_and_max_min_leaves_them_out(string word)
    {
        string json = File.ReadAllText(Path.Combine(Inputs, "no-path.json")).Replace("-Infinity", word, StringComparison.Ordinal);

        var answer = JsonElement.Parse(Hcf("eval", _scratch.Write("network.json", json)).Succeeded().Output);

        // One user alone at full power has the SINR N p γ / (p β + 1), where γ = p β² / (p β + 1).
        double snr = 200 * Math.Pow(10, (-100 + 98) / 10.0), sinr = 4 * snr * snr / (snr + 1) / (snr + 1);
        Assert.All(answer.EnumerateObject(), scheme => Assert.Equal(0, scheme.Value.GetProperty("se")[1].GetDouble()));
        Near.Equal(0.995 * Math.Log2(1 + sinr), answer.GetProperty("downlink/mr/max-min").GetProperty("se")[0].GetDouble(), 1e-4);
    }

    [Fact]
    public void A_network_file_that_does_not_fit_in_memory_is_refused()
    {
        string sites = string.Join(',', Enumerable.Repeat(
            $"{{\"antennas\":4,\"power_mw\":200,\"gain_db\":[{string.Join(',', Enumerable.Repeat("-101.123456789", 1000))}]}}", 4000));
        string file = _scratch.Write("large.json", $$"""
            {"user_power_mw":200,"noise_dbm":-98,"coherence_block":200,"pilot_length":1,"correlation":"none",
             "pilots":[{{string.Join(',', new int[1000])}}],"sites":[{{sites}}]}
            """);

        HcfProcess.Run(["eval", file], environment: new() { ["DOTNET_GCHeapHardLimit"] = "0x10000000" })
            .WasRefused("memory", "the limit here is 268 MB");
    }

    [Fact]
    public void Files_that_are_named_in_Chinese_keep_their_letters_in_the_figures_names()
    {
        string longest = new('城', 80);
        Array.ForEach(["东区", "西区", longest], name => _scratch.Write($"{name}.csv", "x_m,y_m\n0,0\n50,50"));

        string output = HcfProcess.Run(
            ["run", "micro", "--epochs", "2", "--set", "name=校园", "--set", $"sweep.area.sites_file=东区.csv,西区.csv,{longest}.csv"],
            _scratch.Folder).Succeeded().Output;

        string folder = Assert.Single(Directory.GetDirectories(_scratch.PathOf("runs"), "校园-*"));
        Assert.Contains("Saved in runs", output, StringComparison.Ordinal);
        Assert.All(
            ["东区.csv", "西区.csv", "城城城*"],
            name => Assert.Single(Directory.GetFiles(Path.Combine(folder, "figures"), $"map-custom-area.sites_file-{name}.svg")));
    }

    [Theory]
    [InlineData("schemes=downlink/mr/{equal,max-min}")]
    [InlineData("schemes=[downlink/mr/{equal, max-min}]")]
    [InlineData("schemes=downlink/mr/equal", "schemes=downlink/mr/max-min")]
    public void Lists_numbers_braces_and_spaces_are_taken_as_people_and_shells_write_them(params string[] schemes)
    {
        string study = _scratch.Write("study.toml", "name\u00A0=\u00A0'a\u00A0b'\n\u202Fepochs = 100\u00A0# many");

        Hcf(["run", study, "--out", Out, "--set", "architectures=cf,hcf", "--set", "area.radius_m=.5", "--set", .. schemes]).Succeeded();

        using var run = RunReader.Open(Out);
        Assert.Equal("a\u00A0b", run.Contents.Name);
        Assert.Equal([("cf", 0.5), ("hcf", 0.5)], run.Parts.Select(each => (each.Case.Architecture, each.Case.Scenario.RadiusM)));
        Assert.Equal(["downlink/mr/equal", "downlink/mr/max-min"], run.Parts[0].Case.Schemes.Select(scheme => scheme.Name));
    }

    [Theory]
    [InlineData("uplink/mr/{full,max-min}")]
    [InlineData("uplink/mr/full", "uplink/mr/max-min")]
    public void Eval_takes_braces_too(params string[] schemes) => Assert.Equal(
        ["uplink/mr/full", "uplink/mr/max-min"],
        JsonElement.Parse(Hcf(["eval", "no-path.json", "--scheme", .. schemes]).Succeeded().Output)
            .EnumerateObject().Select(each => each.Name));

    private static Finished Hcf(params string[] arguments) => HcfProcess.Run(arguments, Inputs);

    private Finished RunSites(string file, params string[] more) => Hcf(
        ["run", "micro", "--out", Out, "--set", "epochs=2", "--set", $"area.sites_file={file}", .. more]);

    private double Figure(string file, string column) =>
        SmallStudy.Number(SmallStudy.Table(File.ReadAllText(Path.Combine(Out, file)))[0][column]);
}
