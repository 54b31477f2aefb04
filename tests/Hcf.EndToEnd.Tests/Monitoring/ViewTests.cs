using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

public sealed class ViewTests : IDisposable
{
    private readonly SmallStudy _study = new();

    private string Folder => _study.Scratch.PathOf("run");

    public void Dispose() => _study.Dispose();

    [SkippableFact]
    public void It_serves_a_finished_runs_own_report_and_figures_behind_the_token_and_no_other_file()
    {
        const string Token = "a-token-of-some-length", Key = $"?token={Token}";
        Skip.If(OperatingSystem.IsWindows(), "It makes a link.");
        Assert.Contains($"hcf view {Folder}\n", _study.Run("run").Succeeded().Error, StringComparison.Ordinal);
        string history = _study.Read("run/history.json");
        _study.Run("run").Succeeded();
        Assert.Equal(history, _study.Read("run/history.json"));
        File.Delete(Path.Combine(Folder, "figures", "map-cf.svg"));
        File.CreateSymbolicLink(Path.Combine(Folder, "figures", "map-cf.svg"), _study.File);
        _study.Scratch.Write("run/figures/mine.svg", "<svg/>");
        File.AppendAllText(Path.Combine(Folder, "report.html"), "<!-- this very file -->");

        using ViewedRun view = new(Folder, new() { ["HCF_DASHBOARD_TOKEN"] = Token });

        Assert.All(
            ["", "report.html", "figures/map-hcf.svg", "metrics"], path => Assert.Equal(HttpStatusCode.Unauthorized, view.Get(path).Code));
        Assert.All(["report.html", "figures/map-hcf.svg"], path => Assert.Equal(_study.Read($"run/{path}"), view.Get(path + Key).Text));
        Assert.All(
            [
                "run.db", "log.clef", "history.json", "summary.csv", "figures/", "figures/mine.svg", "figures/map-cf.svg",
                "figures/../run.db", "figures/..%2F..%2Fsmall.toml", "../small.toml", "figures/..%5Crun.db",
            ],
            path => Assert.Equal(HttpStatusCode.NotFound, view.Get(path + Key).Code));
        Assert.Contains("hcf_epochs_stored 600", view.Get("metrics" + Key).Text, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void It_follows_a_run_to_its_crash_and_then_has_its_history_its_log_and_a_report_without_changing_the_folder()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such signals.");
        string temporary = Directory.CreateDirectory(_study.Scratch.PathOf("tmp")).FullName;
        using HcfProcess run = _study.StartEndless("run");
        using (ViewedRun beside = new(Folder))
        {
            Assert.Equal("running", (string?)beside.Status["state"]);
            run.WaitUntil(() => (long?)beside.Status["nodes"]!.AsArray().FirstOrDefault()?["epochs"] > 0, pauseMs: 500);
            run.Kill();
            beside.Process.WaitUntil(() => (string?)beside.Status["state"] == "crashed", pauseMs: 500);
        }

        File.AppendAllText(Path.Combine(Folder, "log.clef"), "{\"@t\":\"20");
        string[] before = ViewedRun.Listing(Folder);
        using ViewedRun view = new(Folder, new() { ["TMPDIR"] = temporary });
        (JsonNode frame, string report) = (view.Frame, view.Get("report.html").Text);

        Assert.Equal((HttpStatusCode.ServiceUnavailable, "crashed\n"), view.Get("healthz"));
        Assert.Equal("1 line of log.clef cannot be read.", (string?)frame["status"]!["warnings"]!.AsArray().Single());
        Assert.EndsWith($":{run.Id}", (string)frame["timeline"]!["tracks"]![0]!["node"]!, StringComparison.Ordinal);
        Assert.StartsWith("Running small into", (string)frame["log"]![0]![4]!, StringComparison.Ordinal);
        Assert.Contains($"{frame["status"]!["stored_epochs"]} epochs in all", report, StringComparison.Ordinal);
        Assert.Contains("<svg", view.Get(Regex.Match(report, "figures/[^\"]+").Value).Text, StringComparison.Ordinal);
        view.Process.Signal("TERM");
        view.Process.WaitForExit().Succeeded();
        Assert.Equal(before, ViewedRun.Listing(Folder));
        Assert.Empty(Directory.GetDirectories(temporary));

        // The copy is marked as having a log, and lacks it. A kill while the log was being moved would leave such a copy half written.
        using (var store = RunDatabase.OpenToWrite(Path.Combine(Folder, "run.db"), isolated: false))
        {
            store.Checkpoint();
            File.Copy(store.FilePath, Path.Combine(temporary, "run.db"));
        }

        using ViewedRun copy = new(temporary);
        Assert.Equal([Path.Combine(temporary, "run.db")], Directory.GetFiles(temporary, "run.*"));
    }

    [Theory]
    [MemberData(nameof(OldRunTests.Formats), MemberType = typeof(OldRunTests))]
    public void It_opens_a_released_run_and_leaves_it_as_it_is(string format)
    {
        Directory.CreateDirectory(Folder);
        foreach (string file in Directory.GetFiles(Checkout.PathOf("tests", "fixtures", format)))
        {
            File.Copy(file, Path.Combine(Folder, Path.GetFileName(file)));
        }

        string[] before = ViewedRun.Listing(Folder);
        using ViewedRun view = new(Folder);

        JsonNode status = view.Status;
        Assert.Equal(("finished", File.Exists(Path.Combine(Folder, "history.json")) ? 1 : 0),
            ((string?)status["state"], status["nodes"]!.AsArray().Count));
        Assert.DoesNotContain("history.json", status["warnings"]!.ToJsonString(), StringComparison.Ordinal);
        double[] exact = [.. SmallStudy.Table(_study.Read("run/summary.csv")).Select(row => SmallStudy.Number(row["se_p05"]))];
        IEnumerable<JsonNode?> schemes = status["cases"]!.AsArray().SelectMany(@case => @case!["schemes"]!.AsArray());
        Near.Equal(exact, [.. schemes.Select(each => (double)each!["se_p05"]!)], 0.01);
        Assert.Contains("fixture", view.Get("report.html").Text, StringComparison.Ordinal);
        Assert.Equal(before, ViewedRun.Listing(Folder));
    }

    [Fact]
    public void A_resumed_run_goes_on_with_its_timeline_and_a_damaged_one_costs_only_a_warning()
    {
        // The timeline has a track for each process.
        _study.RunInNewProcess("run", "--epochs", "100").Succeeded();
        _study.Run("run").Succeeded();
        using (ViewedRun view = new(Folder))
        {
            JsonNode timeline = view.Frame["timeline"]!;
            Assert.Equal("resumed", (string?)timeline["marks"]!.AsArray().Single()!["kind"]);
            Assert.Equal(
                [200, 400], timeline["tracks"]!.AsArray().Select(track => Math.Round(track!["epochs"]!.AsArray().Sum(n => (double)n!))));
        }

        _study.Scratch.Write("run/history.json", _study.Read("run/history.json")[..100]);
        using (ViewedRun view = new(Folder))
        {
            Assert.Equal(600, (int)view.Status["stored_epochs"]!);
            Assert.Contains("history.json is damaged", view.Process.Error, StringComparison.Ordinal);
        }

        Assert.Contains("history.json is damaged", _study.Run("run").Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_without_a_run_is_refused_and_not_made()
    {
        HcfProcess.Run("view", Folder).WasRefused("run.db does not exist");

        Assert.False(Directory.Exists(Folder));
    }
}
