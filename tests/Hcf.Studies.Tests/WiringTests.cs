using Hcf.Fronthaul;

namespace Hcf.Studies.Tests;

/// <summary>The parent column, and the settings that conflict with streams.</summary>
public class WiringTests
{
    private const string Header = "name,x_m,y_m,role,parent\n";
    private const string Sites = Header + "roof,0,400,,gate\ntower,0,0,cbs,\ngate,300,0,,tower\nshed,-100,0,,\n";

    [Theory]
    [InlineData(Sites)]
    [InlineData("x_m,y_m,role,Parent\n0,400,,2.0\n0,0,cbs,\n300,0,,1\n-100,0,,hub")]
    public void Every_kind_of_processing_has_the_files_wiring_also_after_being_stored(string sites)
    {
        Study study = Load(sites, "schemes=uplink/{mr,local-mr,stream-mmse}/full");

        Assert.Empty(Sample.Warnings(study));
        Assert.All([study.Cases[0], CaseText.Read(CaseText.Write(study.Cases[0]))], @case => Assert.Equal(
            [0.9, 0.9, 0.9], new Simulator(@case.ToSimulation()).Results(0, 1).Single().Loads.Select(load => Math.Round(load.FibreKm, 9))));
    }

    [Fact]
    public void A_topology_wins_over_the_column_with_a_warning_and_a_sweep_may_have_both()
    {
        Study star = Load(Sites + "odd,5,5,,nobody", "fronthaul.topology=star");
        Study swept = Load(Sites, "sweep.fronthaul.topology=given,tree");

        Assert.Contains("parent is not used", Assert.Single(Sample.Warnings(star)), StringComparison.Ordinal);
        Assert.Empty(Sample.Warnings(swept));
        Assert.Equal([Topology.Given, Topology.Star], Load(Sites, "architectures=custom,cf").Cases.Select(c => c.Fronthaul.Topology));
    }

    [Theory]
    [InlineData(Sites + "lab,5,5,,gaet", "s.csv:6: row 6 has the parent \"gaet\", which is unknown", "Did you mean \"gate\"?")]
    [InlineData(Header + "a,0,0,,\nb,9,0,,c\nc,0,9,,d\nd,9,9,,c", "s.csv:4: the parent of row 4 forms a cycle", "\"c\" to \"d\" to \"c\"")]
    [InlineData(Header + "a,0,0,,a\nb,9,0,,", "s.csv:2:", "\"a\" to \"a\"")]
    [InlineData(Header + "a,0,0,cbs,b\nb,9,0,,", "s.csv:2:", "it is the cBS")]
    [InlineData(Header + "a,0,0,,\na,9,0,,\nb,5,5,,a", "s.csv:4:", "2 sites have that name")]
    [InlineData("x_m,y_m,parent\n0,0,\n9,0,2", "s.csv:3:", "numbered from 0 to 1")]
    public void A_bad_parent_is_refused_with_its_row(string sites, params string[] mentions)
    {
        string message = Assert.Throws<BadInputException>(() => Load(sites)).Message;
        Assert.All(mentions, mention => Assert.Contains(mention, message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("fronthaul.topology = 'given'", "has no such file")]
    [InlineData("schemes = 'uplink/stream-mmse/full'\nsweep.network.clustering = ['none', 'near-best']", "cannot use clusters")]
    [InlineData("schemes = 'uplink/stream-mmse/full'\nfronthaul = { bits = 8, codec = 'bfp' }", "The codec \"bfp\" cannot")]
    [InlineData("schemes = 'uplink/stream-mmse/max-min'", "uplink/stream-mmse/")]
    public void What_cannot_be_combined_is_refused(string toml, string mention) =>
        Assert.Contains(mention, Sample.Refusal(toml), StringComparison.Ordinal);

    [Theory]
    [InlineData("\"parent\": 7", "which is unknown")]
    [InlineData("\"parent\": 1", "1 to 1")]
    public void A_bad_parent_in_a_network_file_is_refused(string parent, string mention)
    {
        using Scratch scratch = new();
        const string Site = "\"antennas\": 1, \"power_mw\": 1, \"gain_db\": [-90]";
        string path = scratch.Write("n.json", $$"""
            {"user_power_mw": 1, "noise_dbm": -98, "coherence_block": 9, "pilot_length": 1, "pilots": [0], "correlation": "none",
             "sites": [{ {{Site}} },
                       { {{Site}}, {{parent}} }]}
            """);

        string message = Assert.Throws<BadInputException>(() => OneNetwork.Read(path)).Message;

        Assert.All(["n.json:3:", mention], text => Assert.Contains(text, message, StringComparison.Ordinal));
    }

    private static Study Load(string sites, params string[] sets) => Sample.Load("area.sites_file = 's.csv'", [("s.csv", sites)], sets);
}
