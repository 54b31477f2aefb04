namespace Hcf.EndToEnd.Tests;

public class PaperTests
{
    /// <summary>The ranges are four standard errors around what the NumPy baseline gives.</summary>
    [Fact]
    public void The_papers_study_lands_within_the_baselines_ranges_and_saves_a_quarter_and_a_half_of_the_fronthaul()
    {
        using Scratch scratch = new();
        (_, string output, string error) = HcfProcess.RunInNewProcess(["run", "paper", "--out", scratch.Folder]).Succeeded();

        Assert.DoesNotContain("WRN", error, StringComparison.Ordinal);
        Assert.DoesNotContain("Warning", File.ReadAllText(scratch.PathOf("report.html")), StringComparison.Ordinal);

        Dictionary<string, string>[] rows = SmallStudy.Table(File.ReadAllText(scratch.PathOf("summary.csv")));
        Dictionary<string, string>[] ranges = SmallStudy.Table(File.ReadAllText(Checkout.PathOf("tests", "vectors", "paper-figures.csv")));
        Assert.Equal(48, ranges.Length);
        foreach (Dictionary<string, string> range in ranges)
        {
            Dictionary<string, string> row =
                rows.Single(row => ((string[])["preset", "architecture", "scheme"]).All(key => row[key] == range[key]));
            Assert.InRange(SmallStudy.Number(row["se_p05"]), SmallStudy.Number(range["low"]), SmallStudy.Number(range["high"]));
        }

        Assert.Matches(@"(?s)micro .*load \(Gb/s\) +0 +20\.5 +15\.4 +10\.2.*macro .*load \(Gb/s\) +0 +61\.4 +46\.1 +30\.7", output);
    }
}
