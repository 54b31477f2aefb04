using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

/// <summary>Each example of an own rule runs with few epochs, and shows what its page says it shows.</summary>
public sealed class RuleExampleTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public void The_python_power_rule_is_fractional_power_at_the_exponent_one_half()
    {
        Interpreters.Require("power.py");
        double[] se = Run(Example("power.toml"), 10);
        Near.Equal(se[7], se[8], 1e-9);
        Assert.NotEqual(se[1], se[2], 1e-3);
    }

    [SkippableFact]
    public void The_python_pilot_rule_beats_round_robin()
    {
        Interpreters.Require("pilots.py");
        double[] se = Run(Example("pilots.toml"), 200, column: "se_p05");
        Assert.True(se[2] > se[0]);
    }

    [SkippableFact]
    public void The_octave_clusters_gain_from_more_sites()
    {
        Interpreters.Require("strongest.m");
        double[] se = Run(Example("clusters.toml"), 5);
        Assert.Equal(se.Order(), se.Distinct());
    }

    [Fact]
    public void The_csharp_power_rule_is_equal_power_at_the_exponent_zero()
    {
        double[] se = Run(Example("csharp/study.toml"), 5, ["--set", $"rules.proportional.file={Interpreters.Restated("dll")}"]);
        Near.Equal(se[3], se[5], 1e-9);
    }

    [SkippableFact]
    public void The_learned_rule_lies_between_fractional_and_max_min_power_on_another_seed()
    {
        string python = Interpreters.Python;
        foreach (string name in (string[])["labels.toml", "score.toml", "train.py", "learned.py"])
        {
            File.Copy(Example($"learned/{name}"), _scratch.PathOf(name));
        }

        HcfProcess.Run("run", _scratch.PathOf("labels.toml"), "--epochs", "1200", "--out", _scratch.PathOf("labels")).Succeeded();
        HcfProcess.Run("export", _scratch.PathOf("labels"), "--drops", "--to", _scratch.PathOf("drops.npz")).Succeeded();
        using (var training = HcfProcess.StartCommand(
            [python, "-B", "train.py", "drops.npz"], _scratch.Folder, new() { ["OPENBLAS_NUM_THREADS"] = "1" }))
        {
            training.WaitForExit().Succeeded();
        }

        double[] likely = Run(_scratch.PathOf("score.toml"), 200, column: "se_p05");
        Assert.InRange(likely[3], likely[1], likely[2]);
    }

    [SkippableTheory]
    [InlineData("README.md")]
    [InlineData("docs/rules.md")]
    public void The_first_rule_of_a_page_runs_as_it_is_printed(string page)
    {
        string text = File.ReadAllText(Checkout.PathOf(page));
        string Block(string language) => Regex.Match(text, $"(?s)```{language}\n(.*?)```").Groups[1].Value;
        _scratch.Write(Interpreters.Require("mine.py"), Block("python"));
        Assert.NotEmpty(Run(_scratch.Write("study.toml", Block("toml")), 2));
    }

    private static string Example(string name) => Checkout.PathOf("examples", "rules", name);

    private double[] Run(string study, int epochs, string[]? more = null, string column = "se_mean")
    {
        HcfProcess.Run(["run", study, "--epochs", $"{epochs}", "--out", _scratch.PathOf("run"), .. more ?? []]).Succeeded();
        return [.. SmallStudy.Table(File.ReadAllText(_scratch.PathOf("run/summary.csv"))).Select(row => SmallStudy.Number(row[column]))];
    }
}
