using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

public sealed class EnergyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>Amplifiers 3.92, antennas 25.6, links 19.8 and traffic 3.84.</summary>
    [Fact]
    public void The_microcell_at_half_power_draws_what_a_hand_calculation_gives() =>
        Assert.Equal(
            53.16, new EnergyModel().Watts(ScenarioReader.Read(new Scenario()), Link.Downlink, unused: 0.5, hopGbps: 15.36), 1e-12);

    [Fact]
    public void Each_scheme_counts_its_own_amplifiers_and_other_constants_need_no_new_epoch()
    {
        string[] run = ["run", "micro", "--epochs", "5", "--set", "architectures=hcf", "--out", _scratch.Folder];
        HcfProcess.Run(run).Succeeded();
        Dictionary<string, string>[] rows = Table("summary.csv");
        double[] Column(string name) => [.. rows.Select(row => row[name].Length == 0 ? 0 : SmallStudy.Number(row[name]))];

        // At full power the sites' amplifiers draw 7.84 W, and the users' 0.49 × 1.6 / 0.4.
        double[] watts = [.. Column("power_saving").Zip([7.84, 7.84, 1.96, 1.96], (saving, most) => 49.24 + (1 - saving) * most)];
        Near.Equal(watts, Column("power_w"), 1e-12);
        Near.Equal([.. Column("sum_se_mean").Zip(watts, (se, power) => 5 * se / power)], Column("mbit_per_joule"), 1e-12);

        Assert.Contains("0 of them", HcfProcess.Run([.. run, "--set", "energy.antenna_w=1.2"]).Succeeded().Error, StringComparison.Ordinal);
        Near.Equal(watts[0] + 128, SmallStudy.Number(Table("summary.csv")[0]["power_w"]), 1e-12);
        Assert.Matches("1.2 W per antenna, 0.825 W per link.*leaves out", File.ReadAllText(_scratch.PathOf("report.html")));
    }

    [Fact]
    public void A_site_that_serves_nobody_sends_nothing_under_equal_power()
    {
        HcfProcess.Run(
            "run", "micro", "--epochs", "3", "--set", "architectures=cf", "--set", "network.users=1", "--set", "schemes=downlink/mr/equal",
            "--set", "network.clustering=small-cells", "--out", _scratch.Folder).Succeeded();

        // One site of 0.2 W sends for 100 or 99 of 200 symbols.
        Assert.Equal(0.25 + 25.6 + 26.4 + 5.12, SmallStudy.Number(Table("summary.csv")[0]["power_w"]), 0.003);
    }

    [Fact]
    public void The_share_of_a_user_without_a_path_is_not_sent_under_equal_power()
    {
        _scratch.Write("links.csv", "site,user,gain_db,angle_deg\n0,0,-90,0\n0,1,-95,40\n1,1,-90,10");
        string study = _scratch.Write("study.toml", """
            epochs = 1
            architectures = "cf"
            schemes = "downlink/{mr,local-mmse}/equal"
            area.links_file = "links.csv"
            network.antennas = 8
            radio.pilot_length = 4
            energy = { antenna_w = 0, link_w = 0, link_w_per_gbps = 0 }
            """);

        HcfProcess.Run("run", study, "--out", _scratch.Folder).Succeeded();

        // One site sends 0.2 W and the other half of that.
        Assert.All(Table("summary.csv"), row => Assert.Equal(0.49 * 0.3 / 0.4, SmallStudy.Number(row["power_w"]), 1e-12));
    }

    [Theory]
    [InlineData("power_w", "star", "It consumes")]
    [InlineData("busiest_link_gbps", "star", "Its busiest link carries")]
    [InlineData("cost", "tree", "cheapest design")]
    public void A_plan_minimises_the_column_that_it_is_asked_for(string column, string topology, string sentence)
    {
        Finished plan = HcfProcess.Run(
            "plan", "micro", "--set", "architectures=hcf", "--set", "schemes=downlink/mr/max-min",
            "--set", "sweep.fronthaul.topology=tree,star", "--target-se", "0.5", "--minimise", column, "--out", _scratch.Folder)
            .Succeeded();

        Dictionary<string, string> chosen = Table("plan.csv").Single(row => row["verdict"] == "chosen");
        Dictionary<string, string> figures =
            Table(column == "power_w" ? "summary.csv" : "fronthaul.csv").First(row => row["case"] == chosen["case"]);
        Assert.Equal(topology, chosen["fronthaul.topology"]);
        Assert.Contains(sentence, plan.Output.ReplaceLineEndings(" "), StringComparison.Ordinal);
        Near.Equal(SmallStudy.Number(figures[column]), SmallStudy.Number(chosen[column]), 0.01);
    }

    [Fact]
    public void An_older_folder_has_the_figures_that_can_be_had_and_empty_cells_for_the_rest()
    {
        File.Copy(Checkout.PathOf("tests", "fixtures", "format-1", "run.db"), _scratch.PathOf("run.db"));

        HcfProcess.Run("report", _scratch.Folder).Succeeded();

        // Its trees change with each epoch. The cellular cases have no links.
        Assert.All(Table("summary.csv"), row => Assert.Equal(row["architecture"] == "cellular", row["power_w"].Length > 0));
        Assert.All(Table("fronthaul.csv"), row => Assert.Equal(row["architecture"] == "cellular" ? "0" : "", row["hop_gbps"]));
    }

    private Dictionary<string, string>[] Table(string file) => SmallStudy.Table(File.ReadAllText(_scratch.PathOf(file)));
}
