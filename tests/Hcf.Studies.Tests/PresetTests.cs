using Hcf.Radio;

namespace Hcf.Studies.Tests;

public class PresetTests
{
    [Fact]
    public void The_paper_is_two_cells_with_four_architectures_each()
    {
        Study paper = StudyLoader.Load("paper", []);

        Assert.Equal(["preset"], paper.SweptKeys);
        Assert.Equal(
            [
                ("micro", "cellular", 128, 0), ("micro", "cf", 0, 32), ("micro", "hcf", 32, 24), ("micro", "hcf-half", 64, 16),
                ("macro", "cellular", 384, 0), ("macro", "cf", 0, 96), ("macro", "hcf", 96, 72), ("macro", "hcf-half", 192, 48),
            ],
            paper.Cases.Select(c => (c.Swept["preset"], c.Architecture, c.Scenario.CentralAntennas, c.Deployment.Sites.Edges)));
        Assert.All(paper.Cases, c => Assert.Equal((1, Prelog.Paper, 6), (c.Blocks, c.Scenario.Prelog, c.Schemes.Count)));
    }

    [Fact]
    public void The_halves_of_the_paper_have_its_physics() => Assert.Equal(
        StudyLoader.Load("paper", []).Cases.Select(c => c.Settings()),
        StudyLoader.Load("Paper-Micro", []).Cases.Concat(StudyLoader.Load("paper-macro", []).Cases).Select(c => c.Settings()));

    [Theory]
    [InlineData("micro", 500, 8, 4, PathLoss.Umi, 4, 30)]
    [InlineData("macro", 2000, 16, 8, PathLoss.CostHata, 8, 10)]
    public void The_cells_have_the_values_of_the_paper(
        string name, double radius, int users, int pilots, PathLoss model, double shadowing, double spread)
    {
        Scenario s = StudyLoader.Load(name, []).Cases[0].Scenario;

        Assert.Equal(
            (radius, users, pilots, model, shadowing, spread),
            (s.RadiusM, s.Users, s.PilotLength, s.PathLoss, s.ShadowingDb, s.AngularSpreadDeg));
        Assert.Equal(
            (200.0, 50.0, 5.0, 9.0, 200, 2.0),
            (s.UserPowerMw, s.AntennaPowerMw, s.BandwidthMhz, s.NoiseFigureDb, s.CoherenceBlock, s.CoherenceTimeMs));
        Assert.Equal((Placement.UniformRadius, Prelog.OneWay), (s.Placement, s.Prelog));
    }

    [Fact]
    public void The_square_is_the_running_example_of_the_textbook()
    {
        Study square = StudyLoader.Load("square", []);
        Scenario s = square.Cases.Single(c => c.Architecture == "cf").Scenario;

        Assert.Equal(4, square.Cases.Count);
        Assert.Equal(
            (AreaShape.Square, 1000.0, 100, 4, 40, 10, 10.0),
            (s.Shape, s.SideM, ScenarioReader.Read(s).Sites.Edges, s.ApAntennas, s.Users, s.PilotLength, s.HeightGapM));
        Assert.Equal((20.0, 7.0, 100.0, 200.0), (s.BandwidthMhz, s.NoiseFigureDb, s.UserPowerMw, s.ApAntennas * s.AntennaPowerMw));
        Assert.Equal((15.0, 4.0, 9.0), (s.AngularSpreadDeg, s.ShadowingDb, s.ShadowingDecorrelationM));
    }

    [Fact]
    public void An_empty_file_is_the_microcell_under_the_name_of_the_file()
    {
        Study study = Sample.Load("");

        Assert.Equal(("study", 2000, 1L, (double?)null), (study.Name, study.Epochs, study.Seed, study.Precision));
        Assert.Equal(
            ["downlink/mr/equal", "downlink/mr/max-min", "uplink/mr/full", "uplink/mr/max-min"],
            study.Cases[0].Schemes.Select(s => s.Name));
        Sample.AssertSameCases(StudyLoader.Load("micro", []), study);
    }

    [Theory]
    [InlineData("micro", 1, 1)]
    [InlineData("micro", 7, 4)]
    [InlineData("macro", 40, 20)]
    [InlineData("square", 7, 10)]
    public void The_pilot_length_follows_the_users_except_in_the_square(string preset, int users, int pilots) =>
        Assert.Equal(pilots, StudyLoader.Load(preset, [$"network.users={users}"]).Cases[0].Scenario.PilotLength);

    [Theory]
    [InlineData("area.radius_m", "2")]
    [InlineData("area.radius_m", "50000")]
    [InlineData("channel.shadowing_db", "20")]
    [InlineData("channel.angular_spread_deg", "0")]
    [InlineData("channel.correlation", "none")]
    [InlineData("network.users", "1")]
    [InlineData("network.users", "200")]
    [InlineData("network.ap_antennas", "1")]
    [InlineData("network.antennas", "4096")]
    [InlineData("network.central_share", "0")]
    [InlineData("network.central_share", "1")]
    [InlineData("radio.pilot_length", "1")]
    [InlineData("radio.pilot_length", "199")]
    [InlineData("fronthaul.loss", "1")]
    [InlineData("fronthaul.mtu", "20")]
    [InlineData("seed", "9223372036854775807")]
    public void Unusual_but_meaningful_values_are_accepted(string key, string value) =>
        Assert.All(StudyLoader.Load("micro", [$"{key}={value}"]).Cases, @case => Assert.Equal(value, @case.ValueOf(key)));

    [Fact]
    public void A_third_needs_only_a_few_digits() =>
        Assert.Equal(128, StudyLoader.Load("macro", ["network.central_share=0.333333"]).Cases[2].Scenario.CentralAntennas);
}
