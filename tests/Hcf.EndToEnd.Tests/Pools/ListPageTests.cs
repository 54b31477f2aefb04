using System.Net;

namespace Hcf.EndToEnd.Tests;

public sealed class ListPageTests : IDisposable
{
    private const string Token = "a-token-of-some-length";

    private readonly PoolLab _pool = new();

    public void Dispose() => _pool.Dispose();

    [SkippableFact]
    public void The_page_of_a_pool_lists_runs_and_nodes_opens_each_run_and_fits_a_narrow_screen()
    {
        using Browser page = new();
        HcfProcess pool = _pool.Serve(workers: 1, ["--dashboard", "0"], new() { ["HCF_DASHBOARD_TOKEN"] = Token });
        page.Open($"{pool.Dashboard()}?token={Token}", width: 1200);
        page.WaitFor("#none", "To send a study");
        Assert.Equal(pool.Dashboard(), page.Address);
        _pool.Run("done", "--owner", "cy", "--epochs", "5").Succeeded();
        string running = _pool.Detach([.. PoolLab.Endless, .. UndisturbedRun.Study, "--owner", "ann", "--set", "name=<b>bold</b>"]);
        pool.LowerWorkerPriority();
        _pool.Detach("--owner", "ann", "--priority", "-1");

        page.WaitFor("#owners", "ann 100%");
        page.WaitUntil(() => page.Read("#runs .state").SequenceEqual(["running", "queued", "finished"]));
        Assert.Equal(["<b>bold</b>", "small", "small"], page.Read("#runs a"));
        Assert.Equal(["active"], page.Read("#nodes td:nth-child(2)"));
        page.Run("window.link = document.querySelector('#runs a')");
        string stored = page.Read("#runs .progress")[0];
        page.WaitUntil(() => page.Read("#runs .progress")[0] != stored);
        Assert.True((bool)page.Run("return window.link.isConnected")!);

        page.Click("#runs a");
        page.WaitFor("#banner", "Running.");
        _pool.Cancel(running).Succeeded();
        page.WaitFor("#banner a", "Open the report");
        page.WaitFor("#banner", "it was cancelled");
        page.Click("#list a");
        page.WaitFor("#runs .state", "cancelled");

        page.Open(pool.Dashboard(), width: 360);
        page.WaitFor("#runs .state", "cancelled");
        Assert.Empty(page.CutOff);
        page.Type("find", "CY fin");
        Assert.Equal(["cy"], page.Read("#runs td:nth-child(2)"));
        Assert.Empty(page.Complaints);
        pool.Kill();
        page.WaitFor("#banner.bad", "The connection is lost");
    }

    [SkippableFact]
    public void A_folder_of_runs_is_listed_and_each_opens_with_its_report_and_nothing_changes()
    {
        using Browser page = new();
        Scratch scratch = _pool.Study.Scratch;
        _pool.Study.Run("all/a #1?", "--epochs", "3").Succeeded();
        _pool.Study.Run("outside", "--epochs", "3").Succeeded();
        Array.ForEach(["all/old", "all/broken", "all/notes"], name => Directory.CreateDirectory(scratch.PathOf(name)));
        File.Copy(Checkout.PathOf("tests", "fixtures", "format-1", "run.db"), scratch.PathOf("all/old/run.db"));
        scratch.Write("all/broken/run.db", "not a database");
        Directory.CreateSymbolicLink(scratch.PathOf("all/link"), scratch.PathOf("outside"));
        string[] before = ViewedRun.Listing(scratch.Folder);
        using ViewedRun view = new(scratch.PathOf("all"));

        page.Open(view.Url, width: 360);
        page.WaitFor("#banner.warn", "2 runs.");
        Assert.All(["broken is not listed", "link is not listed"], text => Assert.Contains(
            text, page.Read("#banner")[0], StringComparison.Ordinal));
        Assert.Equal(["fixture", "small"], page.Read("#runs a").Order());
        Assert.Empty(page.CutOff);
        page.Click("#runs a[href^='runs/a']");
        page.WaitFor("#tally", "2 cases: 2 finished");
        page.Click("#banner a");
        page.WaitFor("h2", "Results");

        Assert.Empty(page.Complaints);
        Assert.Equal(HttpStatusCode.OK, view.Get("runs/old/report.html").Code);
        Assert.All(
            ["runs/link/api/status", "runs/..%2Foutside/api/status", "runs/notes/", "runs/old/run.db", "runs/%2E%2E/outside/report.html"],
            path => Assert.Equal(HttpStatusCode.NotFound, view.Get(path).Code));
        Assert.Equal(before, ViewedRun.Listing(scratch.Folder));
    }
}
