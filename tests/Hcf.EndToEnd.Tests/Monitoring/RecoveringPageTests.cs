namespace Hcf.EndToEnd.Tests;

/// <summary>An open page whose run stops, starts again, or cannot be read any more.</summary>
public sealed class RecoveringPageTests : IDisposable
{
    private const string Token = "the-first-token-of-the-run";

    private readonly SmallStudy _study = new();
    private readonly string _address = Loopback.FreeAddress();

    private string Folder => _study.Scratch.PathOf("run");

    public void Dispose() => _study.Dispose();

    [SkippableFact]
    public void The_live_page_recovers_with_its_whole_log_and_its_selection_and_names_a_changed_token()
    {
        using Browser page = new();
        using HcfProcess first = Start(Token);
        page.Open($"{first.Dashboard()}?token={Token}", width: 390, height: 844);
        page.WaitFor("#log li", "Running small into");
        page.Run("getSelection().selectAllChildren([...document.querySelectorAll('#log li')].at(-1).lastChild)");
        first.Signal("TERM");
        first.WaitForExit();
        page.WaitFor("#banner", "it was interrupted");

        using HcfProcess second = Start(Token);
        page.WaitFor("#banner", "Waiting for workers");
        page.WaitUntil(() => page.Read("#log li").Count(line => line.Contains("Running small into", StringComparison.Ordinal)) == 2);
        page.WaitFor("#log li", "Stored 0 of 600 epochs");
        Assert.StartsWith("Running small into", (string)page.Run("return getSelection().toString()")!, StringComparison.Ordinal);
        Assert.Equal(["Active nodes"], page.Read("#active-title"));

        second.Kill();
        using HcfProcess third = Start("another-token-for-the-run");
        page.WaitFor("#banner", "token has changed");
        page.Run("scrollTo(0, 1e6)");
        Assert.True(page.IsInView("#banner"));
    }

    [SkippableFact]
    public void A_viewed_plan_keeps_its_progress_after_a_crash_recovers_and_names_a_moved_folder()
    {
        using Browser page = new();
        string[] plan = ["plan", _study.File, "--target-se", "0.001", "--epochs", "100000", "--out", Folder];
        using (var crashing = HcfProcess.Start([.. plan, "--workers", "0", "--listen", "127.0.0.1:0", "--dashboard", "0"]))
        {
            page.Open(crashing.Dashboard(), width: 1400);
            page.WaitFor("#run", "200 epochs in all");
            crashing.WaitUntil(() => File.Exists(Path.Combine(Folder, "history.json")));
            crashing.Kill();
        }

        using ViewedRun view = new(Folder);
        page.Open(view.Url, width: 1400);
        page.WaitFor("#banner", "it crashed");
        page.WaitFor("#run", "200 epochs in all");
        page.WaitFor("#plan", "The plan is unfinished");

        HcfProcess.Run(plan).Succeeded();
        page.WaitUntil(() => page.Read("#banner")[0].StartsWith("The run has ended. Open", StringComparison.Ordinal));

        Directory.Move(Folder, Folder + "-moved");
        page.WaitFor("#banner", "run.db does not exist");
    }

    [SkippableFact]
    public void The_live_page_says_that_its_folder_was_moved()
    {
        using Browser page = new();
        using var run = HcfProcess.Start(_study.Command("run", "--epochs", "100000000", "--workers", "1", "--dashboard", "0"));
        page.Open(run.Dashboard(), width: 1400);
        page.WaitFor("#banner", "Running");

        Directory.Move(Folder, Folder + "-moved");

        page.WaitFor("#banner.bad", "moved");
    }

    private HcfProcess Start(string token) => HcfProcess.Start(
        _study.Command("run", "--workers", "0", "--listen", "127.0.0.1:0", "--dashboard", _address),
        environment: new() { ["HCF_DASHBOARD_TOKEN"] = token });
}
