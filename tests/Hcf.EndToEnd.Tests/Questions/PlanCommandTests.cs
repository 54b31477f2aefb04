using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

public sealed class PlanCommandTests : IDisposable
{
    private static readonly string Grid = Checkout.PathOf("examples", "plan.toml");

    private readonly Lab _lab = new();

    private SmallStudy Study => _lab.Study;

    public void Dispose() => _lab.Dispose();

    /// <summary>The answers and costs are from running all 80 designs for 4000 epochs each, with two seeds.</summary>
    [Theory]
    [InlineData("0.9", "3", 16.4)]
    [InlineData("1.4", "24", 22.8)]
    [InlineData("2.1", "44", 34.2)]
    [InlineData("2.5", "64", 45.6)]
    [InlineData("2.85", "63", 65.6)]
    [InlineData("3.1", "62", 105.6)]
    public void The_known_answer_is_found_with_a_tenth_of_the_epochs(string target, string @case, double cost)
    {
        Finished plan = Plan(Grid, "plan", "--target-se", target);

        Dictionary<string, string>[] designs = SmallStudy.Table(Study.Read("plan/plan.csv"));
        Dictionary<string, string> chosen = Assert.Single(designs, row => row["verdict"] == "chosen");
        Assert.Equal(@case, chosen["case"]);
        Assert.Equal(cost, SmallStudy.Number(chosen["cost"]), 0.06);
        Assert.Matches("^(misses )+chosen( not-needed)+$", string.Join(' ', designs.Select(row => row["verdict"])));
        Assert.InRange(SmallStudy.Number(Regex.Match(plan.Error, @"(\d+) of them in").Groups[1].Value), 1, 80 * 4000 / 10);
        Assert.Contains("With a probability of at least 95%, this design meets the target", Prose(plan), StringComparison.Ordinal);
        Assert.DoesNotContain("WRN", plan.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_killed_plan_resumes_on_a_cluster_to_the_answer_of_one_worker()
    {
        string[] Command(params string[] more) => ["plan", Grid, "--target-se", "3.1", "--out", Study.Scratch.PathOf("killed"), .. more];
        Finished alone = Plan(Grid, "alone", "--target-se", "3.1", "--workers", "1");

        // Case 19 is the cheapest, and so the first to be stored.
        HcfProcess first = _lab.Keep(HcfProcess.Start(Command("--listen", _lab.Address, "--workers", "0")));
        HcfProcess worker = _lab.Worker();
        first.WaitUntil(() => _lab.Stored("killed", part: 19).Count > 0, pauseMs: 50);
        worker.Kill();
        first.Kill();
        Assert.Contains("The plan is unfinished", Report("killed"), StringComparison.Ordinal);
        Assert.False(File.Exists(Study.Scratch.PathOf("killed/chosen.toml")));

        HcfProcess second = _lab.Keep(HcfProcess.Start(Command("--listen", _lab.Address, "--workers", "0")));
        _lab.Keep(HcfProcess.Start("worker", "--join", _lab.Address, "--workers", "3"));
        Finished resumed = second.WaitForExit().Succeeded();

        Assert.Equal(alone.Output.Split("Run it")[0], resumed.Output.Split("Run it")[0]);
        Assert.All(
            (string[])["plan.csv", "summary.csv", "fronthaul.csv", "chosen.toml"],
            file => Assert.Equal(Study.Read($"alone/{file}"), Study.Read($"killed/{file}")));
    }

    [Fact]
    public void The_chosen_study_runs_anywhere_and_gives_the_plans_samples()
    {
        string sites = Study.Scratch.Write("sites.csv", "name,lat,lon\na,49.424,7.753\nb,49.425,7.755\nc,49.423,7.756\n");
        string[] sets = ["--set", $"area.sites_file='{sites}'", "--set", "architectures=custom", "--set", "sweep.area.radius_m=[100, 150]"];
        Plan(Study.File, "plan", [.. sets, "--target-mbps", "0.01", "--scheme", "downlink/mr/max-min"]);
        File.Delete(sites);
        Dictionary<string, string> chosen = SmallStudy.Table(Study.Read("plan/plan.csv")).Single(row => row["verdict"] == "chosen");

        Finished run = HcfProcess.Run(
            "run", Study.Scratch.PathOf("plan/chosen.toml"), "--epochs", chosen["epochs"], "--out", Study.Scratch.PathOf("chosen"));

        Assert.DoesNotContain("WRN", run.Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(
            SmallStudy.Table(Study.Export("plan")).Where(row => row["case"] == chosen["case"]).Select(row => row["se"]),
            SmallStudy.Table(Study.Export("chosen")).Select(row => row["se"]));
    }

    [Fact]
    public void Uneven_designs_are_skipped_aloud_and_a_target_that_none_meets_is_an_answer()
    {
        string[] sets = ["--set", "architectures=cf", "--set", "sweep.network.ap_antennas=[2, 3, 4]", "--minimise", "payload_gbps"];
        Plan(Study.File, "plan", [.. sets, "--target-se", "1e-9"]);
        Assert.True(File.Exists(Study.Scratch.PathOf("plan/chosen.toml")));

        Finished plan = Plan(Study.File, "plan", [.. sets, "--target-se", "50"]);

        Assert.Contains("No design gives a 95%-likely SE of 50 bit/s/Hz", Prose(plan), StringComparison.Ordinal);
        Assert.Matches("WRN .*skip.*network.ap_antennas = 3", plan.Error);
        Assert.Equal(
            ["2 misses 2.56", "4 misses 2.56"],
            SmallStudy.Table(Study.Read("plan/plan.csv"))
                .Select(row => FormattableString.Invariant(
                    $"{row["network.ap_antennas"]} {row["verdict"]} {SmallStudy.Number(row["payload_gbps"]):f2}"))
                .Order());
        Assert.False(File.Exists(Study.Scratch.PathOf("plan/chosen.toml")));
    }

    [Theory]
    [InlineData("give either --target-se or --target-mbps")]
    [InlineData("give either --target-se or --target-mbps", "--target-se", "1", "--target-mbps", "5")]
    [InlineData("--target-se must be a positive number, not \"0\"", "--target-se", "0")]
    [InlineData("--target-mbps must be a positive number, not \"-5\"", "--target-mbps", "-5")]
    [InlineData("--target-se must be a positive number, not \"NaN\"", "--target-se", "NaN")]
    [InlineData("Use a decimal point", "--target-se", "2,1")]
    [InlineData("--risk must be a positive number below 1", "--target-se", "1", "--risk", "5")]
    [InlineData("Did you mean \"payload_gbps\"?", "--target-se", "1", "--minimise", "payload_gbs")]
    [InlineData("the study does not have uplink/zf/full", "--target-se", "1", "--scheme", "uplink/zf/full")]
    [InlineData("is empty", "--target-se", "1", "--set", "sweep.network.users={from=4,to=2,step=1}")]
    public void A_bad_question_is_refused_before_anything_is_written(string message, params string[] more)
    {
        HcfProcess.Run(["plan", Study.File, "--out", Study.Scratch.PathOf("plan"), .. more]).WasRefused(message);

        Assert.False(Directory.Exists(Study.Scratch.PathOf("plan")));
    }

    private static string Prose(Finished finished) => finished.Output.ReplaceLineEndings(" ");

    private Finished Plan(string study, string folder, params string[] more) =>
        HcfProcess.Run(["plan", study, "--out", Study.Scratch.PathOf(folder), .. more]).Succeeded();

    private string Report(string folder) =>
        File.ReadAllText(HcfProcess.Run("report", Study.Scratch.PathOf(folder)).Succeeded().Output.TrimEnd());
}
