namespace Hcf.EndToEnd.Tests;

/// <summary>
/// Each folder in tests/fixtures holds a run.db of one released format, and what that build made of it. None is ever rewritten.
/// </summary>
public class OldRunTests
{
    /// <summary>The export of the fixtures' study, as this build computes it.</summary>
    private static readonly Lazy<string> PresentSamples = new(() =>
    {
        using SmallStudy work = new();
        HcfProcess.Run("run", Checkout.PathOf("tests", "fixtures", "study.toml"), "--out", work.Scratch.PathOf("run")).Succeeded();
        return work.Export("run");
    });

    public static TheoryData<string> Formats =>
        [.. Directory.GetDirectories(Checkout.PathOf("tests", "fixtures")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_released_run_opens_reports_exports_and_extends(string format)
    {
        using SmallStudy work = new();
        string Then(string file) => File.ReadAllText(Checkout.PathOf("tests", "fixtures", format, file));
        string folder = Directory.CreateDirectory(work.Scratch.PathOf("run")).FullName;
        File.Copy(Checkout.PathOf("tests", "fixtures", format, "run.db"), Path.Combine(folder, "run.db"));

        HcfProcess.Run("report", folder).Succeeded();
        HcfProcess.Run("inspect", folder, "--case", "1", "--epoch", "2").Succeeded();
        Assert.Contains("fixture", work.Read("run/report.html"), StringComparison.Ordinal);
        Assert.Equal(Then("samples.csv"), work.Export("run"));
        foreach (string file in (string[])["summary.csv", "fronthaul.csv", "signal.csv"])
        {
            // Later builds may add columns.
            (Dictionary<string, string>[] then, Dictionary<string, string>[] now) =
                (SmallStudy.Table(Then(file)), SmallStudy.Table(work.Read($"run/{file}")));
            Assert.Equal(then.Length, now.Length);
            Assert.All(then.Zip(now), rows => Assert.All(rows.First, cell => AssertSameCell(cell.Value, rows.Second[cell.Key])));
        }

        HcfProcess.Run("run", Checkout.PathOf("tests", "fixtures", "study.toml"), "--out", folder, "--epochs", "8").Succeeded();
        string[] old = Then("samples.csv").TrimEnd().Split('\n'), extended = work.Export("run").TrimEnd().Split('\n');
        Assert.Empty(old.Except(extended));
        Assert.Equal((old.Length - 1) * 8 / 5, extended.Length - 1);

        // Each epoch has the same load, so a mean that moved would show epochs of another kind.
        static string[] Wire(string csv) => [.. SmallStudy.Table(csv).Select(row => row["wire_gbps"])];
        Assert.All(Wire(Then("fronthaul.csv")).Zip(Wire(work.Read("run/fronthaul.csv"))), pair => AssertSameCell(pair.First, pair.Second));
    }

    /// <summary>Guards the random streams: epochs that a later build adds must come from the same experiment as the stored ones.</summary>
    [Theory]
    [MemberData(nameof(Formats))]
    public void This_build_computes_a_released_runs_samples_again_to_the_solvers_gap(string format)
    {
        static double[] Se(string csv) => [.. SmallStudy.Table(csv).Select(row => SmallStudy.Number(row["se"]))];
        Near.Equal(Se(File.ReadAllText(Checkout.PathOf("tests", "fixtures", format, "samples.csv"))), Se(PresentSamples.Value), 2e-4);
    }

    [Fact]
    public void A_released_plan_gives_its_answer_again_without_computing()
    {
        using SmallStudy work = new();
        static string Then(string file) => Checkout.PathOf("tests", "fixtures", "format-2", "plan", file);
        File.Copy(Then("run.db"), work.Scratch.PathOf("run.db"));

        HcfProcess.Run("report", work.Scratch.Folder).Succeeded();
        Assert.Equal(File.ReadAllText(Then("plan.csv")), work.Read("plan.csv"));

        Finished again = HcfProcess.Run("plan", Then("study.toml"), "--target-se", "0.5", "--out", work.Scratch.Folder).Succeeded();
        Assert.Contains("is case 1 ", again.Output.ReplaceLineEndings(" "), StringComparison.Ordinal);
        Assert.Contains("epochs, 0 of them", again.Error, StringComparison.Ordinal);
    }

    private static void AssertSameCell(string then, string now)
    {
        if (then != now)
        {
            Near.Equal(SmallStudy.Number(then), SmallStudy.Number(now), 1e-12);
        }
    }
}
