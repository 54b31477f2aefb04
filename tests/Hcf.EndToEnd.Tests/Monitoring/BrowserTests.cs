using System.Text.RegularExpressions;
using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

public sealed class BrowserTests : IDisposable
{
    private const string Name = "<script>document.title = 1</script>=1+1";
    private const string Curves = "#figures polyline[stroke='#0072B2']";

    private static readonly string[] Coordinator =
        ["--workers", "0", "--listen", "127.0.0.1:0", "--dashboard", "0", "--set", $"name='{Name}'"];

    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [SkippableFact]
    public void The_page_shows_the_CDFs_grow_a_killed_worker_turn_lost_and_the_run_end()
    {
        using Browser page = new();
        using var run = HcfProcess.Start(
            _study.Command("run", [.. Coordinator, .. Lab.QuickLoss(_study.Scratch), "--epochs", "100000000"]));
        page.Open(run.Dashboard(), width: 1400);
        page.WaitFor("#banner", "Waiting for workers");
        Assert.Empty(page.Read(Curves));

        using var worker = HcfProcess.Start("worker", "--join", run.WordAfter("Workers can join at "), "--workers", "1");
        page.WaitFor("#nodes .active", "active");
        page.WaitFor("#figures svg", "Per-user SE, uplink/mr");
        worker.LowerWorkerPriority();
        (double epochs, string[] curves) = (StoredEpochs(page), page.Read(Curves, "points"));
        page.WaitUntil(() => StoredEpochs(page) > epochs && !page.Read(Curves, "points").SequenceEqual(curves));
        page.WaitFor("#fronthaul tr", "CFcentral2.564");
        page.WaitUntil(() => char.IsDigit(page.Read("#left")[0][0]));
        page.WaitUntil(() => Regex.IsMatch(string.Join('|', page.Read("#nodes td")), @"\|active\|1\|[01]\|[\d.]+ s\|\d\.\d\d\|\d+ MB\|"));
        page.Choose("axis", "log");
        page.WaitUntil(() => page.Read("#figures text[font-size='10']").Length > 0);

        worker.Kill();
        page.WaitFor("#nodes .lost", "lost");
        page.WaitUntil(() => page.Read("#reissued")[0] != "0");
        page.WaitFor("#log .WRN", "is lost");
        page.WaitFor("#banner.warn", "1 node is lost");
        page.WaitFor("#timeline .mark.lost", $":{worker.Id} lost");
        page.WaitFor("#timeline .mark.joined", $":{worker.Id} joined");
        page.WaitFor("#timeline .mark.reissued", "reissued");
        Assert.Contains($":{worker.Id}: ", Assert.Single(page.Read("#timeline polygon")), StringComparison.Ordinal);

        run.Signal("TERM");
        Assert.Equal(130, run.WaitForExit().ExitCode);
        page.WaitFor("#banner", "The run has ended: it was interrupted");
        page.WaitFor("#nodes .lost", "was lost");
        Assert.Equal([$"hcf view {_study.Scratch.PathOf("run")}"], page.Read("#banner code"));
        Assert.Contains(page.Read("#banner code")[0], run.Error, StringComparison.Ordinal);
        Assert.Equal([Name], page.Read("h1"));
        Assert.Empty(page.Read("main script"));
        Assert.Empty(page.Complaints);
    }

    [SkippableFact]
    public void A_narrow_page_behind_a_token_filters_the_log_of_all_nodes_and_says_when_the_connection_is_lost()
    {
        const string Token = "a-token-of-some-length";
        const long Memory = 100_000_000;
        string[] large = ["network.antennas=4096", "network.users=1024", "radio.pilot_length=8"];
        Assert.Contains(StudyLoader.Load(_study.File, large).Cases, @case => CaseCost.Of(@case).WorkerBytes > Memory);
        using Browser page = new();
        using var run = HcfProcess.Start(
            _study.Command("run", [.. Coordinator, .. large.SelectMany(set => new[] { "--set", set })]),
            environment: new() { ["HCF_DASHBOARD_TOKEN"] = Token });

        // With so little memory it takes no work, and warns of that.
        using var worker = HcfProcess.Start(
            ["worker", "--join", run.WordAfter("Workers can join at ")], environment: new() { ["DOTNET_GCHeapHardLimit"] = $"{Memory:x}" });
        page.Open($"{run.Dashboard()}?token={Token}", width: 360);
        page.WaitFor("#log .WRN", "workers fit in memory");
        page.WaitFor("#log .INF", $"Running {Name} into");

        page.Choose("level", "3");
        Assert.Empty(page.Read("#log .INF"));
        page.Choose("level", "0");
        page.Choose("node", page.Read("#node option").Single(node => node.EndsWith($":{worker.Id}", StringComparison.Ordinal)));
        Assert.Collection(
            page.Read("#log li"), line => Assert.Matches("workers fit in memory", line), line => Assert.Matches("joined", line));
        Assert.False(page.Overflows);
        Assert.DoesNotContain(Token, page.Address + run.Error, StringComparison.Ordinal);
        Assert.Empty(page.Complaints);

        run.Kill();
        page.WaitFor("#banner", "The connection is lost");
    }

    [SkippableFact]
    public void A_page_hears_that_a_run_has_finished_and_its_report_fits_any_screen()
    {
        using Browser page = new();
        using var run = HcfProcess.Start(_study.Command("run", [.. Coordinator, "--set", "sweep.network.users=[2, 4]"]));
        page.Open(run.Dashboard(), width: 1400);
        page.WaitFor("#shown", "network.users = 2");
        page.WaitFor("#tally", "4 cases: 0 finished, 0 begun, 4 without results");
        page.Click("#grid [data-case='3']");
        page.WaitFor("#shown", "case 3 · network.users = 4");

        using var worker = HcfProcess.Start("worker", "--join", run.WordAfter("Workers can join at "), "--workers", "1");
        run.WaitForExit().Succeeded();

        page.WaitFor("#banner", "The run has ended. To see this page again");
        Assert.Equal(1200, StoredEpochs(page));
        Assert.Equal(4, page.Read("#grid .finished").Length);
        Assert.StartsWith("HCF", Assert.Single(page.Read("#fronthaul tr")), StringComparison.Ordinal);
        foreach (int width in new[] { 1400, 360 })
        {
            page.Open(new Uri(_study.Scratch.PathOf("run/report.html")).AbsoluteUri, width);
            Assert.InRange(page.Read("figure svg").Length, 2, 12);
            Assert.Equal(
                Directory.GetFiles(_study.Scratch.PathOf("run/figures")).Select(path => $"figures/{Path.GetFileName(path)}").Order(),
                page.Read("a[href^='figures/']", "href").Distinct().Order());
            Assert.Equal([Name], page.Read("h1"));
            Assert.False(page.Overflows);
        }

        Assert.Empty(page.Complaints);
    }

    [SkippableFact]
    public void A_plans_page_has_its_target_and_the_design_on_trial()
    {
        using Browser page = new();
        using var run = HcfProcess.Start(
            ["plan", _study.File, "--target-se", "50", "--out", _study.Scratch.PathOf("plan"), .. Coordinator]);
        page.Open(run.Dashboard(), width: 1400);

        page.WaitFor("#plan", "the cheapest design that gives a 95%-likely SE of 50 bit/s/Hz");
        page.WaitFor("#plan", "Trying design 1 of 2: case 1 (HCF).");

        using var worker = HcfProcess.Start("worker", "--join", run.WordAfter("Workers can join at "), "--workers", "1");
        run.WaitForExit().Succeeded();
        page.WaitFor("#banner", "The run has ended. To see this page again");
        page.WaitFor("#plan", "No design gives a 95%-likely SE of 50 bit/s/Hz");
        page.WaitFor("#tally", "2 cases: 2 below the target.");
    }

    [SkippableFact]
    public void No_figure_clips_a_label()
    {
        using Browser page = new();
        string folder = _study.Scratch.PathOf("run");
        _study.Scratch.Write("sites.csv", $"name,x_m,y_m\n{new string('W', 60)},-490,0\nthe gate in the east,490,5\nnorth,0,495\n");
        string[] sets =
        [
            $"name={string.Join(' ', Enumerable.Repeat("A Very Wide Name", 6))}", "blocks=10", "architectures=custom,hcf-half,cellular",
            "schemes=downlink/mr-published/max-min,downlink/local-mmse/equal", $"area.sites_file='{_study.Scratch.PathOf("sites.csv")}'",
            "sweep.fronthaul.link_gbps=[0.5, 0.6144, 12345.678]", "sweep.radio.pilot_assignment=['greedy', 'random']",
        ];
        _study.Run("run", ["--epochs", "3", .. sets.SelectMany(set => new[] { "--set", set })]).Succeeded();
        HcfProcess.Run("coverage", folder, "--cell-m", "250").Succeeded();
        HcfProcess.Run("links", folder, "--case", "0").Succeeded();
        HcfProcess.Run("plot", folder, "--to", Path.Combine(folder, "figures", "plot.svg"), "--x", "fronthaul.link_gbps").Succeeded();
        string[] figures = [.. Directory.GetFiles(Path.Combine(folder, "figures"), "*.svg").Select(File.ReadAllText)];

        page.Open(new Uri(_study.Scratch.Write("all.html", "<meta charset=utf-8>" + string.Concat(figures))).AbsoluteUri, 1400);

        Assert.Equal(figures.Length, page.Read("svg").Length);
        Assert.Empty(page.ClippedLabels);
    }

    private static double StoredEpochs(Browser page) => SmallStudy.Number(page.Read("#stored")[0]);
}
