namespace Hcf.EndToEnd.Tests;

public sealed class ViewedPageTests : IDisposable
{
    private const string Shown = "#grid button:not([hidden])";

    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [SkippableFact]
    public void The_grid_and_the_log_of_a_large_sweep_can_be_searched_and_nothing_is_cut_off_on_a_narrow_screen()
    {
        using Browser page = new();

        // An eAP's 4 antennas need about 0.33 Gb/s, so the 60 cases with slow links are overloaded.
        string[] sets = ["sweep.area.radius_m={from=100,to=1550,step=50}", "sweep.fronthaul.link_gbps=[0.1, 10]", "epochs=3"];
        _study.Run("run", [.. sets.SelectMany(set => new[] { "--set", set })]).Succeeded();
        File.AppendAllText(
            _study.Scratch.PathOf("run/log.clef"), """{"@t":"2026-01-01T00:00:00Z","@mt":"Progress: <b>none</b>","Event":"Progress"}""");
        using ViewedRun view = new(_study.Scratch.PathOf("run"));
        page.Open(view.Url, width: 400);

        page.WaitFor("#tally", "120 cases: 120 finished");
        page.WaitFor("#banner.warn", "The run has ended. Fronthaul links are overloaded in cases 0, 1 and 58 more.");
        Assert.Equal((120, 60), (page.Read("#grid.squares .finished").Length, page.Read("#grid .overloaded").Length));
        Assert.Single(page.Read("#timeline polygon"));
        Assert.Empty(page.CutOff);

        page.Type("find", "cf, radius_m=150");
        Assert.Equal(["4", "6"], page.Read(Shown, "data-case"));
        page.Choose("which", "overloaded");
        page.Choose("scheme", "1");
        string exact = SmallStudy.Table(_study.Read("run/summary.csv")).Last(row => row["case"] == "4")["se_p05"];
        Assert.Equal(
            SmallStudy.Number(exact), SmallStudy.Number(page.Read($"{Shown} b").Single().TrimStart('~')), 0.015 * SmallStudy.Number(exact));

        page.Choose("which", "all");
        page.Click("#grid [data-case='6']");
        page.WaitFor("#figures svg", "case 6 · area.radius_m = 150");
        Assert.StartsWith("CFcentral2.56", Assert.Single(page.Read("#fronthaul tr")), StringComparison.Ordinal);
        page.Click("#beside");
        page.WaitFor("#fronthaul tr", "HCF");

        page.Type("search", "CASE 117 (");
        Assert.Collection(page.Read("#log li"), line => Assert.Matches("Finished case 117", line), line => Assert.Matches("Started", line));
        page.Type("search", "<b>none");
        Assert.Empty(page.Read("#log li"));
        page.Click("#progress");
        Assert.Single(page.Read("#log li"));
        Assert.Empty(page.CutOff);

        page.Click("#banner a");
        page.WaitFor("h2", "Results");
        Assert.Empty(page.Complaints);
    }
}
