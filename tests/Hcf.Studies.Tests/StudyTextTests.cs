using CsCheck;

namespace Hcf.Studies.Tests;

public class StudyTextTests
{
    public static TheoryData<string> BuiltIn => [.. BuiltInStudies.Names];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Both_forms_of_a_built_in_study_load_to_its_cases(string name)
    {
        Study study = StudyLoader.Load(name, []);
        foreach (string text in new[] { study.ToToml(), StudyText.Commented(study) })
        {
            Study again = Sample.Load(text);
            Sample.AssertSameCases(study, again);
            Assert.Equal((name, name switch { "book" => 200, "city" => 300, _ => 2000 }), (again.Name, again.Epochs));
        }

        Assert.All(study.Cases, @case => Assert.Equal(@case.Settings(), CaseText.Read(CaseText.Write(@case)).Settings()));
    }

    [Theory]
    [InlineData("micro")]
    [InlineData("macro")]
    [InlineData("square")]
    public void The_defaults_that_the_comments_show_are_the_real_ones(string name)
    {
        Study study = StudyLoader.Load(name, []);
        IEnumerable<string> lines = StudyText.Commented(study).Split('\n')
            .Select(line => line.Split(' ') is ["#", string key, "=", ..]
                && key[0] != '"' && !key.EndsWith("_file", StringComparison.Ordinal)
                ? line[2..]
                : line);

        Study live = Sample.Load(string.Join('\n', lines));

        Assert.Equal(Keys.All.Count - Keys.Files.Count, live.Draft.Given.Count);
        Sample.AssertSameCases(study, live);
    }

    [Fact]
    public void The_resolved_study_fills_in_defaults_but_not_those_that_follow_from_the_sweep()
    {
        Study study = Sample.Load("preset = 'macro'\nprecision = 0.02\n[sweep]\n'network.users' = [4, 10]\n'fronthaul.bits' = [4, 'none']");

        string text = study.ToToml();

        Assert.Contains("\nradius_m = 2000\n", text, StringComparison.Ordinal);
        Assert.Contains("\n# pilot_length follows from the sweep\n", text, StringComparison.Ordinal);
        Assert.Equal(0.02, Sample.Load(text).Precision);
        Sample.AssertSameCases(study, Sample.Load(text));
    }

    [Fact]
    public void Any_name_stays_text()
    {
        Gen<string> piece = Gen.OneOf(
            "\"", "\\", "'", "\n", "\r", "\t", "\0", "\u001b[31m", "\u007f", "\u202e", "\ufffd",
            "#", "=", "[", "é", "📡", "<script>", "\\u0041", " ");
        Study study = StudyLoader.Load("micro", []);
        piece.Array[0, 8].Select(pieces => "x" + string.Concat(pieces))
            .Holds(name => Assert.Equal(name, Sample.Load((study with { Name = name }).ToToml()).Name));
    }
}
