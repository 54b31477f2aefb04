namespace Hcf.Studies.Tests;

public class QuestionTests
{
    private const string Asked = """
        architectures = ["hcf"]
        report = { x = "Network.Users", y = "SE_mean" }
        [sweep.together]
        labels = [" few ", 8]
        "network.users" = [4, 8]
        "radio.pilot_length" = [2, 2]
        """;

    [Fact]
    public void The_question_and_the_labels_survive_both_forms_of_a_study_and_change_no_case()
    {
        Study study = Sample.Load(Asked);

        Assert.All([study.ToToml(), StudyText.Commented(study)], text =>
        {
            StoredStudy stored = new(Sample.Load(text).ToToml());
            Assert.Equal(["network.users", "se_mean", "few", "8"], [stored.ReportX!, .. stored.ReportY, .. stored.Labels]);
        });
        Sample.AssertSameCases(study, Sample.Load(Asked, "report.x=none", "report.y=none", "sweep.together.labels=a,b"));
    }

    [Fact]
    public void An_override_that_ends_the_sweep_takes_its_labels_and_its_axis_along()
    {
        Study study = Sample.Load(Asked, "network.users=4", "radio.pilot_length=2");

        StoredStudy stored = new(study.ToToml());
        Assert.Null(stored.ReportX);
        Assert.Empty(stored.Labels);
        Assert.Equal(["study.toml:2: report.x has no effect, because --set replaces the sweep of network.users."],
            Sample.Warnings(study).Select(warning => warning[warning.IndexOf("study.toml", StringComparison.Ordinal)..]));
    }

    [Theory]
    [InlineData("[2, 2, 4]", "step", "step 3")]
    [InlineData("[2, 3, 4]", "network.users", "4 users, radius of the area 200 m")]
    public void Steps_without_labels_are_numbered_unless_one_key_tells_them_apart(string users, string axis, string last)
    {
        Study study = Sample.Load($"[sweep.together]\n'area.radius_m' = [100, 200, 200]\n'network.users' = {users}");

        Dimension steps = Assert.Single(Steps.Join(study.SweptKeys, new StoredStudy(study.ToToml()), study.Cases));

        Assert.Equal(axis, steps.Name);
        Assert.Equal(last.Split(", ").Order(), steps.Phrase(study.Cases[^1]).Split(", ").Order());
        Assert.Equal(3, study.Cases.DistinctBy(steps.Value).Count());
    }
}
