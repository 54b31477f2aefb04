using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

/// <summary>The commands that read a run, on a dropped city and on a sites file with several cBSs.</summary>
public sealed class CityCommandTests : IDisposable
{
    private const string Dropped = """
        preset = "city"
        architectures = "hcf"
        network = { antennas = 48, users = 2, cooperation = "border" }

        """;

    private const string Given = """
        preset = "street"
        area.sites_file = "sites.csv"
        network = { central_rows = 1, cooperation = "border" }

        """;

    private const string Sites = """
        name,role,x_m,y_m,antennas,sectors,pattern,azimuth_deg,tilt_deg,cell,parent
        West,cbs,-120,0,12,3,,30,10,,
        East,cbs,120,0,4,,sector,0,8,,
        East,cbs,120,0,4,,sector,120,8,,
        East,cbs,120,0,4,,sector,240,8,,
        a,,-100,120,4,,,,,,
        b,,20,90,4,,sector,180,,West,a
        c,,90,-130,4,,,,,,
        """;

    private readonly CityRun _city = new();

    public CityCommandTests() => _city.Scratch.Write("sites.csv", Sites);

    public static TheoryData<string> Studies => [Dropped, Given];

    public void Dispose() => _city.Dispose();

    [Theory]
    [MemberData(nameof(Studies))]
    public void An_inspected_epoch_gives_its_samples_in_eval(string study)
    {
        _city.Run(study + "epochs = 2\nschemes = 'uplink/mmse/full'");
        string networks = _city.Scratch.Write("networks.json", _city.Read("inspect", "--case", "0", "--epoch", "0-1").Output);

        string[] answers = HcfProcess.Run("eval", networks, "--scheme", "uplink/mmse/full").Succeeded().Output.TrimEnd().Split('\n');

        Near.Equal(
            _city.Samples(_city.Folder),
            [.. answers.SelectMany(line => CityRun.Numbers(JsonElement.Parse(line).GetProperty("uplink/mmse/full"), "se"))],
            1e-6);
        HcfProcess.Run("eval", _city.Scratch.Write("one.json", File.ReadLines(networks).First()), "--scheme", "uplink/stream-mmse/full")
            .WasRefused("one cell");
    }

    [Fact]
    public void The_links_and_the_maps_name_the_cell_of_each_site()
    {
        _city.Run(Given + "epochs = 200\nschemes = 'downlink/mr/equal'");

        Dictionary<string, string>[] links = SmallStudy.Table(_city.Read("links", "--case", "0").Output);
        _city.Read("coverage");

        Assert.Equal(["a 0", "b 0", "c 1"], links.Select(row => $"{row["name"]} {row["cell"]}").Order());
        Assert.Equal([1.5], _city.Column("fronthaul.csv", "links"));
        Assert.All(
            ["links-*", "coverage-*"],
            name => Assert.Matches(
                "(?s)West.*East", File.ReadAllText(Assert.Single(Directory.GetFiles(Path.Combine(_city.Folder, "figures"), name)))));
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void A_plans_choice_keeps_its_cells_and_sectors(string study)
    {
        _city.Run(study + "epochs = 200\nschemes = 'downlink/mr/equal'");

        HcfProcess.Run("plan", _city.Scratch.PathOf("study.toml"), "--target-se", "0.0001", "--out", _city.Scratch.PathOf("plan"))
            .Succeeded();
        HcfProcess.Run("run", _city.Scratch.PathOf("plan/chosen.toml"), "--out", _city.Scratch.PathOf("chosen")).Succeeded();

        Assert.Equal(_city.Samples(_city.Folder), _city.Samples(_city.Scratch.PathOf("chosen")));
    }

    [SkippableTheory]
    [InlineData("own.py", "def own(site_cell, user_cell):\n    return user_cell[:, None] == site_cell\n")]
    [InlineData("own.m", "function serves = own(d)\n  serves = d.user_cell(:) == d.site_cell(:)';\nend\n")]
    public void An_own_clustering_can_keep_each_user_in_its_cell(string file, string code)
    {
        _city.Scratch.Write(Interpreters.Require(file), code);
        _city.Run($"""
            preset = "city"
            epochs = 2
            architectures = "hcf"
            schemes = "downlink/mr/equal"
            rules.own.file = "{file}"
            [sweep.together]
            "network.cooperation" = ["none", "full"]
            "network.clustering" = ["none", "own"]
            """);

        double[][] cases = [.. _city.Samples(_city.Folder).Chunk(2 * 56)];

        Near.Equal(cases[0], cases[1], 1e-12);
    }
}
