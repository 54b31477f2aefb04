namespace Hcf.Studies.Tests;

public class SweepTests
{
    [Fact]
    public void The_first_key_is_slowest_and_the_architecture_fastest()
    {
        Study study = Sample.Load("architectures = ['hcf', 'cf']\n[sweep]\n'network.users' = [16, 8]\n'fronthaul.bits' = [4, 'none']");

        Assert.Equal(["network.users", "fronthaul.bits"], study.SweptKeys);
        Assert.Equal(
            ["16 4 hcf", "16 4 cf", "16 none hcf", "16 none cf", "8 4 hcf", "8 4 cf", "8 none hcf", "8 none cf"],
            study.Cases.Select(c => $"{c.Swept["network.users"]} {c.Swept["fronthaul.bits"]} {c.Architecture}"));
        Assert.Equal([8, 8, 8, 8, 4, 4, 4, 4], study.Cases.Select(c => c.Scenario.PilotLength));
        Assert.Equal([4, 4, null, null, 4, 4, null, null], study.Cases.Select(c => c.Fronthaul.Bits));
    }

    [Theory]
    [InlineData("[sweep]\n\"fronthaul.bits\" = [4, 8]")]
    [InlineData("[sweep]\nfronthaul.bits = [4, 8]")]
    [InlineData("[sweep.fronthaul]\nbits = [4.0, 8e0]")]
    [InlineData("sweep = { fronthaul = { bits = [4, 8] } }")]
    [InlineData("[SWEEP]\n'Fronthaul.Bits' = [4, 8]\n[fronthaul]\nbits = 2")]
    [InlineData("[fronthaul]\nbits = 2\n[sweep]\nfronthaul.bits = [4, 8]")]
    [InlineData("", "sweep.\"fronthaul.bits\"=[4,8]")]
    [InlineData("fronthaul.bits = 2", "sweep.fronthaul.bits=[4,8]")]
    [InlineData("sweep.fronthaul.bits = [1, 2, 3]", "sweep.fronthaul.bits = [4, 8]")]
    [InlineData("", "sweep={'fronthaul.bits'=[4,8]}")]
    public void Every_spelling_of_a_sweep_means_the_same(string toml, params string[] sets)
    {
        Study study = Sample.Load(toml, sets);

        Assert.Equal(["fronthaul.bits"], study.SweptKeys);
        Assert.Equal([4, 4, 4, 4, 8, 8, 8, 8], study.Cases.Select(c => c.Fronthaul.Bits));
    }

    [Fact]
    public void A_swept_preset_supplies_only_what_is_not_given()
    {
        Study study = Sample.Load("architectures = 'cf'\nnetwork.users = 6\nsweep.preset = ['macro', 'square']");

        Assert.Equal([(384, 6, 3), (400, 6, 10)], study.Cases.Select(c => (c.Scenario.Antennas, c.Scenario.Users, c.Scenario.PilotLength)));
    }

    [Fact]
    public void Setting_a_swept_key_replaces_its_sweep()
    {
        Study study = StudyLoader.Load("paper", ["preset=macro"]);

        Assert.Empty(study.SweptKeys);
        Sample.AssertSameCases(StudyLoader.Load("paper-macro", []), study);
    }

    [Fact]
    public void The_last_override_wins() => Assert.Equal(1_000_000, Sample.Load("epochs = 5", "epochs=7", "EPOCHS=1e6").Epochs);

    [Theory]
    [InlineData("architectures=[cf, hcf]")]
    [InlineData("architectures=[\"cf\",'HCF']")]
    public void A_list_may_have_lost_its_quotes_to_the_shell(string set) =>
        Assert.Equal(["cf", "hcf"], Sample.Load("", set).Cases.Select(c => c.Architecture));

    [Theory]
    [InlineData("name=2024", "2024")]
    [InlineData("name==1+1", "=1+1")]
    [InlineData("name=[draft] run #2", "[draft] run #2")]
    [InlineData("name=\"in quotes\"", "in quotes")]
    public void A_name_on_the_command_line_is_text(string set, string name) => Assert.Equal(name, Sample.Load("", set).Name);

    [Fact]
    public void The_most_cases_allowed_are_loaded()
    {
        Study study = Sample.Load($"[sweep]\nnetwork.users = {Upto(50)}\narea.radius_m = {Upto(50)}");

        Assert.Equal(10_000, study.Cases.Count);
        Assert.Equal(
            (50, 50.0, "hcf-half"), (study.Cases[^1].Scenario.Users, study.Cases[^1].Scenario.RadiusM, study.Cases[^1].Architecture));
    }

    [Fact]
    public void A_sweep_too_large_to_count_in_64_bits_is_refused_with_its_size()
    {
        string[] keys = ["area.radius_m", "area.side_m", "area.height_gap_m", "cost.site", "cost.antenna", "cost.fibre_km", "blocks"];

        string message = Sample.Refusal("[sweep]\n" + string.Join('\n', keys.Select(key => $"{key} = {Upto(1000)}")));

        Assert.StartsWith("study.toml:8: the sweep makes 4000000000000000000000 cases", message, StringComparison.Ordinal);
        Assert.Contains("the limit is 10000", message, StringComparison.Ordinal);
    }

    private static string Upto(int last) => $"[{string.Join(", ", Enumerable.Range(1, last))}]";
}
