using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

/// <summary>Where the sites should go, where the users were, and what each link carries.</summary>
public sealed class PlaceTests : IDisposable
{
    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    /// <summary>The figures are a NumPy version's, from 2000 epochs, and each is within 3%.</summary>
    [Fact]
    public void Placed_sites_raise_the_uplink_as_known_and_their_file_gives_the_same_samples()
    {
        void Run(string folder, params string[] sets) => HcfProcess.Run(
        [
            "run", "micro", "--out", _study.Scratch.PathOf(folder), "--set", "blocks=5", "--set", "schemes=uplink/mmse/full",
            .. sets.SelectMany(set => new[] { "--set", set }),
        ]).Succeeded();
        Run("placed", "epochs=2000", "architectures=hcf", "sweep.area.site_placement=[random, regular, k-means]");
        Run("given", "epochs=20", "architectures=custom", $"area.sites_file='{_study.Scratch.PathOf("placed/sites-case-2.csv")}'");

        Near.Equal([2.82, 4.60, 4.80], Column(_study.Read("placed/summary.csv"), "se_p05"), 0.03);
        Near.Equal([6.0, 8.3, 7.3], Column(_study.Read("placed/fronthaul.csv"), "fibre_km"), 0.03);
        Assert.Equal(Column(_study.Export("placed"), "se").Skip(2 * 2000 * 8).Take(20 * 8), Column(_study.Export("given"), "se"));
    }

    [Fact]
    public void An_export_has_the_places_of_the_users_file_and_a_map_the_names_of_the_sites()
    {
        string users = _study.Scratch.Write("users.csv", "x_m,y_m\n10,20\n-130,45\n260,-80\n0,300\n");
        string sites = _study.Scratch.Write("sites.csv", "name,x_m,y_m\nmill,0,50\nR&D,250,-60\n");
        string folder = _study.Scratch.PathOf("run");
        _study.Run("run", "--set", "architectures=custom", "--set", $"area.users_file='{users}'", "--set", $"area.sites_file='{sites}'")
            .Succeeded();

        HcfProcess.Run("export", folder, "--to", _study.Scratch.PathOf("s.csv"), "--places").Succeeded();
        HcfProcess.Run("coverage", folder, "--cell-m", "100").Succeeded();

        Assert.Equal(
            ["0 10 20", "1 -130 45", "2 260 -80", "3 0 300"],
            SmallStudy.Table(_study.Read("s.csv")).Select(row => $"{row["user"]} {row["x_m"]} {row["y_m"]}").Distinct());
        Assert.Equal(
            ["250 -50", "-150 50", "50 50", "50 350"],
            SmallStudy.Table(_study.Read("run/coverage.csv")).Select(row => $"{row["x_m"]} {row["y_m"]}").Distinct());
        Assert.Contains("site 1 (R&amp;D)", _study.Read("run/figures/coverage-uplink-mr-full-custom.svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void Links_are_listed_busiest_first_under_the_traces_names_and_agree_with_the_run()
    {
        string sites =
            _study.Scratch.Write("sites.csv", "name,x_m,y_m,role\ntower,0,0,cbs\nfar,300,0,eap\n=near,100,0,eap\nwest,-50,0,eap\n");
        string[] sets = ["architectures=custom", $"area.sites_file='{sites}'", "fronthaul.topology=tree", "fronthaul.link_gbps=1"];
        string folder = _study.Scratch.PathOf("run");
        _study.Run("run", ["--epochs", "1", .. sets.SelectMany(set => new[] { "--set", set })]).Succeeded();

        string csv = HcfProcess.Run("links", folder, "--case", "0").Succeeded().Output;

        Assert.Equal(
            ["2 '=near  2", "1 far 2 1", "3 west  1"],
            SmallStudy.Table(csv).Select(row => $"{row["site"]} {row["name"]} {row["parent"]} {row["sites_behind"]}"));
        Near.Equal([0.1, 0.2, 0.05], Column(csv, "fibre_km"), 1e-12);

        // An eAP's 4 antennas have 5 million samples of 32 bits a second, of which 101 in 200 go up, pilots included.
        Near.Equal([0.6464, 0.3232, 0.3232], Column(csv, "uplink_gbps"), 1e-12);
        Near.Equal([0.6336, 0.3168, 0.3168], Column(csv, "downlink_gbps"), 1e-12);
        Assert.Equal(Column(_study.Read("run/fronthaul.csv"), "peak_utilisation")[0], Column(csv, "peak_utilisation")[0]);
        Assert.Equal([true, false], Column(csv, "late_share").Where((_, row) => row != 1).Select(share => share > 0));

        HcfProcess.Run("inspect", folder, "--case", "0", "--epoch", "0", "--trace", _study.Scratch.PathOf("trace.json")).Succeeded();
        string trace = JsonSerializer.Deserialize<JsonElement>(_study.Read("trace.json")).GetProperty("traceEvents").EnumerateArray()
            .Where(each => each.GetProperty("ph").GetString() == "M")
            .Aggregate("", (names, each) => names + each.GetProperty("args").GetProperty("name").GetString());
        Assert.All([trace, _study.Read("run/figures/links-case-0-epoch-0-central.svg")], text =>
            Assert.All(["site 1 (far)", "site 2 (=near)", "cBS"], label => Assert.Contains(label, text, StringComparison.Ordinal)));
    }

    private static double[] Column(string csv, string column) => [.. SmallStudy.Table(csv).Select(row => SmallStudy.Number(row[column]))];
}
