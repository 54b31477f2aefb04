using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

/// <summary>The script behind what docs/paper.md says about the uplink.</summary>
public class SharedFadingTests
{
    [SkippableFact]
    public void Reusing_one_fading_vector_takes_the_microcells_uplink_from_our_figure_towards_the_papers()
    {
        const double Papers = 0.70;
        Skip.IfNot(Hosts.Succeeds("/usr/bin/python3", "-c", "import scipy"), "Debian's python3-scipy is not installed.");
        Dictionary<string, string> ours = SmallStudy.Table(File.ReadAllText(Checkout.PathOf("tests", "vectors", "paper-figures.csv")))
            .Single(row => (row["preset"], row["architecture"], row["scheme"]) == ("micro", "hcf", "uplink/mr/max-min"));

        string printed = ExternalTool.Output(
            "/usr/bin/python3", ["-B", Checkout.PathOf("tests", "baseline", "shared_fading.py"), "micro", "hcf", "500"]);

        double Likely(string name) => SmallStudy.Number(Regex.Match(printed, $@"{name} +95%-likely (\S+)").Groups[1].Value);

        // The range is four standard errors of 2000 epochs, and so two of these 500.
        Assert.InRange(Likely("independent max-min"), SmallStudy.Number(ours["low"]), SmallStudy.Number(ours["high"]));
        Assert.InRange(Likely("reused max-min"), 0.8 * Papers, 1.2 * Papers);
        Assert.InRange(Likely("reused full"), 0, Likely("independent full") / 2);
    }
}
