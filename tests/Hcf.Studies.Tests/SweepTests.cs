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
    [InlineData("[sweep.'fronthaul.bits']\nfrom = 4\nto = 8\nstep = 4")]
    [InlineData("[sweep.together]\nfronthaul.bits = [4, 8]")]
    [InlineData("sweep.fronthaul.bits = { from = 1, to = 3, step = 1 }", "sweep.fronthaul.bits={from=4,to=8,factor=2}")]
    public void Every_spelling_of_a_sweep_means_the_same(string toml, params string[] sets)
    {
        Study study = Sample.Load(toml, sets);

        Assert.Equal(["fronthaul.bits"], study.SweptKeys);
        Assert.Equal([4, 4, 4, 4, 8, 8, 8, 8], study.Cases.Select(c => c.Fronthaul.Bits));
    }

    [Theory]
    [InlineData("{ from = 0, to = 0.3, step = 0.1 }", "0, 0.1, 0.2, 0.3")]
    [InlineData("{ from = 2, to = 9, step = 3 }", "2, 5, 8")]
    [InlineData("{ from = 8, to = 2, step = -3 }", "8, 5, 2")]
    [InlineData("{ from = 4, to = 4, step = 1 }", "4")]
    [InlineData("{ from = 0.001, to = 1, factor = 10 }", "0.001, 0.01, 0.1, 1")]
    [InlineData("{ FACTOR = 0.5, to = 1, from = 6 }", "6, 3, 1.5")]
    public void A_range_gives_the_numbers_that_a_list_would_have(string range, string values)
    {
        Study study = Sample.Load($"architectures = 'hcf'\n[sweep]\n'channel.shadowing_db' = {range}");

        Assert.Equal(values, string.Join(", ", study.Cases.Select(c => c.ValueOf("channel.shadowing_db"))));
        Sample.AssertSameCases(study, Sample.Load(study.ToToml()));
    }

    [Theory]
    [InlineData("{ from = 8, to = 2, step = 1 }", "is empty")]
    [InlineData("{ from = 8, to = 2, factor = 2 }", "is empty")]
    [InlineData("{ from = 1, to = 1e9, step = 1 }", "is too long")]
    [InlineData("{ from = 1, to = 2, step = 1e-320 }", "is too long")]
    [InlineData("{ from = 1, to = 2, step = 0 }", "cannot go from 1 to 2")]
    [InlineData("{ from = 0, to = 8, factor = 2 }", "cannot go from 0 to 8")]
    [InlineData("{ from = 1, to = 8 }", "either step or factor")]
    [InlineData("{ from = 1, to = 8, step = 1, factor = 2 }", "either step or factor")]
    [InlineData("{ from = 1, to = 8, stpe = 1 }", "Did you mean \"step\"?")]
    [InlineData("{ from = 1, to = nan, step = 1 }", "\"to\" in the range")]
    [InlineData("{ from = 1, to = 2, step = 0.5 }", "1.5")]
    public void A_bad_range_is_refused_with_its_line_and_its_fault(string range, string fault)
    {
        string message = Sample.Refusal($"[sweep]\n'network.users' = {range}");

        Assert.StartsWith("study.toml:2: ", message, StringComparison.Ordinal);
        Assert.Contains(fault, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Lists_that_go_together_advance_side_by_side_as_one_key()
    {
        Study study = Sample.Load("""
            architectures = 'cf'
            [sweep]
            'fronthaul.bits' = [4, 8]
            [sweep.together]
            'network.users' = [4, 8, 16]
            'network.antennas' = { from = 32, to = 128, factor = 2 }
            """);

        Assert.Equal(
            ["4 4 32", "4 8 64", "4 16 128", "8 4 32", "8 8 64", "8 16 128"],
            study.Cases.Select(c => $"{c.Fronthaul.Bits} {c.Scenario.Users} {c.Scenario.Antennas}"));
        Sample.AssertSameCases(study, Sample.Load(study.ToToml()));
    }

    [Fact]
    public void Lists_that_go_together_must_be_equally_long() => Assert.Matches(
        "^study.toml:3: .*network.antennas.* 3 .* 2",
        Sample.Refusal("[sweep.together]\nnetwork.users = [4, 8]\nnetwork.antennas = [32, 64, 96]"));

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
