using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

public class InitTests
{
    [Theory]
    [InlineData("micro", "init")]
    [InlineData("paper", "init", "paper")]
    public void What_it_prints_is_the_study_that_it_started_from(string study, params string[] arguments)
    {
        using Scratch scratch = new();

        string file = scratch.Write("mine.toml", HcfProcess.Run(arguments).Succeeded().Output);

        Assert.Equal(
            StudyLoader.Load(study, []).Cases.Select(each => CaseText.Write(each)),
            StudyLoader.Load(file, []).Cases.Select(each => CaseText.Write(each)));
    }

    [Fact]
    public void An_unknown_study_gets_the_near_one() => HcfProcess.Run("init", "sqare").WasRefused("sqare", "Did you mean \"square\"?");
}
