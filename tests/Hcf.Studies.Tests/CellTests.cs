using Hcf.Radio;

namespace Hcf.Studies.Tests;

/// <summary>How studies and sites files describe cells, masts and sectors.</summary>
public class CellTests
{
    private const string Street =
        "preset = 'street'\nschemes = 'uplink/mmse/full'\nnetwork.central_rows = 1\narea.sites_file = 'sites.csv'";
    private const string TwoCells = "name,role,x_m,y_m,cell,parent\nA,cbs,-100,0,,\nB,cbs,100,0,,\n";

    [Theory]
    [InlineData("area.cells=5", "area.cells is 5, but area.shape \"hexagon\" takes 1, 7 or 19.")]
    [InlineData("area.cells=37", "takes 1, 7 or 19.")]
    [InlineData("area.cells=0", "area.cells must be 1, 7 or 19")]
    [InlineData("area.shape=square", "takes 1, 4, 9 or 16.")]
    [InlineData("area.shape=disc", "For several cells, use \"hexagon\" or \"square\".")]
    [InlineData("network.sectors=2", "network.sectors must be 1 or 3")]
    [InlineData("network.antennas=128", "has 128 antennas, which do not divide into 3 sectors")]
    [InlineData("network.central_rows=3", "network.central_rows")]
    [InlineData("network.users=147", "makes 1029 users, and the limit is 1024")]
    [InlineData("schemes=uplink/stream-mmse/full", "uplink/stream-mmse/full works only in one cell, but this case has 7 cells")]
    public void An_impossible_city_is_refused(string set, string cause) =>
        Assert.Contains(cause, Sample.Refusal("preset = 'city'", set), StringComparison.Ordinal);

    [Theory]
    [InlineData(TwoCells + "e,,90,5,C,", "sites.csv:4: row 4 has the cell \"C\", which is unknown")]
    [InlineData(TwoCells + "e,,90,5,f,\nf,,80,5,,", "sites.csv:4: row 4 has the cell \"f\", but row 5 is not a cBS")]
    [InlineData(TwoCells + "C,cbs,0,90,A,", "sites.csv:4: row 4 has the cell \"A\", but it is the cBS of another cell")]
    [InlineData(TwoCells + "e,,90,5,,f\nf,,-80,5,,", "sites.csv:4: row 4 has the parent \"f\", which is in another cell")]
    [InlineData(TwoCells + "e,,90,5,,A", "sites.csv:4: row 4 has the parent \"A\", which is in another cell")]
    [InlineData("role,x_m,y_m,antennas,sectors\ncbs,0,0,8,3", "sites.csv:2: row 2 has 8 antennas, which do not divide into 3 sectors")]
    [InlineData("role,x_m,y_m,antennas,sectors\ncbs,0,0,6,3\ncbs,0,0,6,3", "sites.csv:2: row 2 has 3 sectors, but it shares its mast")]
    [InlineData("x_m,y_m,pattern\n0,0,sector\n9,9,omni", "sites.csv:3: unknown pattern \"omni\"")]
    public void A_sites_file_with_wrong_cells_is_refused_with_its_row(string csv, string start) =>
        Assert.StartsWith(start, Assert.Throws<BadInputException>(() => Load(csv)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_site_belongs_to_the_cBS_that_it_names_or_else_to_the_nearest() => Assert.Equal(
        [0, 1, 1, 0, 0], Load(TwoCells + "e,,90,5,,\nf,,90,50,A,\ng,,-1,0,,").Cases[0].Deployment.Sites.Select(site => site.Cell));

    [Fact]
    public void The_centre_of_the_sites_lies_between_the_cBSs() => Assert.Equal(
        [new(-100, -20), new(100, 20)],
        Sample.Load(Street, [("sites.csv", "role,x_m,y_m\ncbs,500,0\ncbs,700,40\n,710,90")], "area.centre=sites")
            .Cases[0].Deployment.Cells.Select(cell => cell.Hub));

    [Fact]
    public void Three_rows_with_one_place_and_a_pattern_are_the_same_mast_as_one_row_with_three_sectors()
    {
        const string Header = "role,x_m,y_m,antennas,azimuth_deg,sectors,pattern\n";
        Study rows = Load(Header + "cbs,5,5,4,40,,sector\ncbs,5,5,4,280,,sector\ncbs,5,5,4,160,,sector");
        IReadOnlyList<Site> expected = Load(Header + "cbs,5,5,12,40,3,").Cases[0].Scenario.Drop(1, 0).Sites;

        Assert.Empty(Sample.Warnings(rows));
        Assert.Single(rows.Cases[0].Deployment.Cells);
        Assert.All(
            expected.Zip(rows.Cases[0].Scenario.Drop(1, 0).Sites), pair => Near.Equal(pair.First.GainDb, pair.Second.GainDb, 1e-12));
    }

    [Theory]
    [InlineData("cbs", "its own shadowing and its own cell.")]
    [InlineData("eap", "its own shadowing.")]
    public void Rows_with_one_place_and_no_pattern_get_a_warning(string role, string effect) => Assert.Contains(
        $"They count as separate masts, each with {effect}",
        Assert.Single(Sample.Warnings(Load($"role,x_m,y_m,azimuth_deg\ncbs,90,0,0\n{role},5,5,0\n{role},5,5,120\n{role},5,5,240"))),
        StringComparison.Ordinal);

    [Fact]
    public void A_file_that_an_older_release_read_without_its_tilts_and_cells_keeps_its_meaning_and_gets_a_warning()
    {
        Study labelled = Load("role,x_m,y_m,tilt_deg,cell,sectors\ncbs,0,0,6,4711,1\n,50,0,3,4712,1");

        Assert.Equal(CaseText.Write(Load("role,x_m,y_m\ncbs,0,0\n,50,0").Cases[0]), CaseText.Write(labelled.Cases[0]));
        Assert.Contains(Sample.Warnings(labelled), warning => warning.Contains("read only with several cBSs", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("area.cells=7", 1)]
    [InlineData("area.cells=1", 0)]
    public void Max_min_over_several_cells_gets_a_warning(string cells, int warnings) => Assert.Equal(
        warnings,
        Sample.Warnings(Sample.Load("preset = 'city'\nschemes = 'downlink/mmse/max-min'", cells))
            .Count(warning => warning.Contains("the weakest user of the whole city", StringComparison.Ordinal)));

    [Theory]
    [InlineData("area.cells", "1,19")]
    [InlineData("area.shape", "hexagon,square", "area.cells=1")]
    [InlineData("area.spacing_m", "200,500")]
    [InlineData("network.sectors", "1,3")]
    [InlineData("network.central_pattern", "isotropic,sector")]
    [InlineData("network.ap_pattern", "isotropic,sector")]
    [InlineData("network.central_tilt_deg", "0,12")]
    [InlineData("network.ap_tilt_deg", "-5,20")]
    [InlineData("network.cooperation", "none,full")]
    [InlineData("network.border_margin_db", "3,20", "network.cooperation=border")]
    public void Each_key_of_a_city_can_be_swept_and_changes_the_results(string key, string values, params string[] more)
    {
        Study study = Sample.Load(
            "preset = 'city'\narchitectures = 'hcf'\nschemes = 'downlink/mr/equal'\nnetwork.users = 2", [$"sweep.{key}={values}", .. more]);
        IReadOnlyList<double>[] se =
            [.. study.Cases.Select(each => new Fronthaul.Simulator(each.ToSimulation()).Results(0, 1).Single().Schemes[0].Se)];

        Assert.NotEqual(se[0], se[1]);
        Assert.All(study.Cases, each => Assert.Equal(each.Settings(), CaseText.Read(CaseText.Write(each)).Settings()));
    }

    private static Study Load(string csv) => Sample.Load(Street, [("sites.csv", csv)]);
}
