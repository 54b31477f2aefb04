using System.Text.Json.Nodes;
using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

/// <summary>What is stored stays in view, whatever command comes next and wherever that is stopped.</summary>
public sealed class StoredResultsTests(FinishedRun finished) : IClassFixture<FinishedRun>, IDisposable
{
    private readonly SmallStudy _study = new();

    private string Folder => _study.Scratch.PathOf("run");

    public void Dispose() => _study.Dispose();

    [Fact]
    public void A_plan_hides_no_epoch_of_a_run_and_answers_as_in_a_new_folder()
    {
        string study = Checkout.PathOf("tests", "inputs", "plan-hides.toml");
        HcfProcess.Run("run", study, "--out", Folder).Succeeded();
        (string samples, string summary) = (_study.Export("run"), _study.Read("run/summary.csv"));

        Finished plan = HcfProcess.Run("plan", study, "--target-se", "0.3", "--out", Folder).Succeeded();
        HcfProcess.Run("plan", study, "--target-se", "0.3", "--out", _study.Scratch.PathOf("fresh")).Succeeded();

        Assert.Equal((samples, summary), (_study.Export("run"), _study.Read("run/summary.csv")));
        Assert.Equal(_study.Read("fresh/plan.csv"), _study.Read("run/plan.csv"));
        HcfProcess.Run("compare", Folder, "--case", "4", "--against", "0").Succeeded();
        Assert.DoesNotContain("Finished case", plan.Error, StringComparison.Ordinal);
        Assert.Contains("CaseFinished", _study.Read("run/log.clef"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("plan", "--target-se", "0.001")]
    public void New_prices_give_the_files_of_a_fresh_run_in_place_also_without_a_named_folder(string command, params string[] target)
    {
        string[] line = [command, _study.File, .. target], prices = ["--set", "cost.site=2", "--set", "cost.fibre_km=1.5"];
        HcfProcess.Run(line, _study.Scratch.Folder).Succeeded();

        Finished repriced = HcfProcess.Run([.. line, .. prices], _study.Scratch.Folder).Succeeded();
        HcfProcess.Run([.. line, .. prices, "--out", "fresh"], _study.Scratch.Folder).Succeeded();

        Assert.Contains(", 0 of them in the last", repriced.Error, StringComparison.Ordinal);
        string folder = Assert.Single(Directory.GetDirectories(_study.Scratch.PathOf("runs")));
        Assert.All(
            Directory.GetFiles(_study.Scratch.PathOf("fresh")).Where(file => Path.GetExtension(file) is ".csv" or ".toml" or ".html"),
            file => Assert.Equal(File.ReadAllText(file), File.ReadAllText(Path.Combine(folder, Path.GetFileName(file)))));
    }

    [SkippableFact]
    public void A_report_that_is_paused_until_a_run_has_ended_does_not_bring_back_older_results()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows cannot pause a process by a signal.");
        _study.Run("run", "--epochs", "20000").Succeeded();
        using var report = HcfProcess.Start("report", Folder);
        report.WaitUntil(
            () => Directory.GetDirectories(Folder, ".hcf-*").Any(draft => File.Exists(Path.Combine(draft, "summary.csv"))), pauseMs: 1);
        report.Signal("STOP");

        _study.Run("run", "--epochs", "21000").Succeeded();
        (string summary, string page) = (_study.Read("run/summary.csv"), _study.Read("run/report.html"));
        report.Signal("CONT");

        report.WaitForExit().Succeeded();
        Assert.Equal((summary, page), (_study.Read("run/summary.csv"), _study.Read("run/report.html")));
        Assert.Contains(",21000,", summary, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void SIGHUP_ends_a_run_and_an_export_in_order_unless_it_is_ignored()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no SIGHUP.");
        string[] endless = [.. HcfProcess.Program(), .. _study.Command("run", "--epochs", "100000000")];
        using (var kept = HcfProcess.StartCommand(["nohup", .. endless], environment: StartupHook.FrequentProgress))
        {
            kept.WaitForError("Running");
            kept.Signal("HUP");
            kept.WaitForError("Progress: ", times: kept.Said("Progress: ") + 2);

            // The export below must last long enough for a signal to meet it under way.
            kept.WaitUntil(() => StoredEpochs() >= 30_000, pauseMs: 200);
        }

        // The tests themselves may have been started with the signal ignored.
        string[] heeding = ["env", "--default-signal=HUP"];
        Skip.IfNot(Hosts.Succeeds([.. heeding, "true"]), "This env cannot restore a signal.");
        using var run = HcfProcess.StartCommand([.. heeding, .. endless]);
        run.WaitForError("Progress: ");
        run.Signal("HUP");
        Assert.Equal(130, run.WaitForExit().ExitCode);
        Assert.Contains("and the same command resumes", run.Error, StringComparison.Ordinal);

        using var export =
            HcfProcess.StartCommand([.. heeding, .. HcfProcess.Program(), "export", Folder, "--to", _study.Scratch.PathOf("all.csv")]);
        export.WaitUntil(() => Directory.GetFiles(_study.Scratch.Folder, ".hcf-*").Length > 0, pauseMs: 1);
        export.Signal("HUP");
        Assert.Equal(130, export.WaitForExit().ExitCode);
        Assert.Equal([_study.File], Directory.GetFiles(_study.Scratch.Folder));
    }

    [SkippableTheory]
    [InlineData(0, "run")]
    [InlineData(8, "run")]
    [InlineData(0, "report")]
    [InlineData(0, "forget")]
    public void A_disk_that_is_full_at_the_start_is_a_failure_whose_advice_is_to_make_room(int freeKb, string command)
    {
        finished.CopyTo(Folder);
        string copy = _study.Scratch.PathOf("disk/run");

        Finished full = OnOwnDisk(
            $"head -c {freeKb}k /dev/zero >spare; cat /dev/zero >filler 2>/dev/null; rm spare",
            command switch
            {
                "run" => _study.Command("disk/run", "--epochs", "9000"),
                "report" => ["report", copy],
                _ => ["forget", copy, "--scheme", "uplink/mr/full"],
            });

        Assert.True(full.ExitCode == 1, full.Error);
        Assert.Contains("the disk is full. Make room", full.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("--out", full.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Coverage_of_a_read_only_folder_prints_its_table_and_writes_where_it_is_told()
    {
        const string ReadOnly = "mount -o remount,ro \"$0\"";
        finished.CopyTo(Folder);
        string table = HcfProcess.Run("coverage", Folder).Succeeded().Output.Split("Every grid cell")[0];

        Finished alone = OnOwnDisk(ReadOnly, "coverage", _study.Scratch.PathOf("disk/run")).Succeeded();
        OnOwnDisk(ReadOnly, "coverage", _study.Scratch.PathOf("disk/run"), "--to", _study.Scratch.PathOf("maps")).Succeeded();

        Assert.Equal(table, alone.Output);
        Assert.Contains("Give --to another folder", alone.Error, StringComparison.Ordinal);
        Assert.Equal(_study.Read("run/coverage.csv"), _study.Read("maps/coverage.csv"));
        Assert.Equal(4, Directory.GetFiles(_study.Scratch.PathOf("maps/figures"), "coverage-*.svg").Length);
    }

    [SkippableFact]
    public void A_view_that_was_paused_gives_newer_figures_or_their_age()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows cannot pause a process by a signal.");
        using HcfProcess run = _study.StartEndless("run");
        using ViewedRun view = new(Folder);
        view.Process.Signal("STOP");
        long shown = StoredEpochs();

        // A view names the age of figures that are at least 10 s old.
        Thread.Sleep(TimeSpan.FromSeconds(11));
        run.WaitUntil(() => StoredEpochs() > shown, pauseMs: 200);
        long stored = StoredEpochs();

        view.Process.Signal("CONT");

        JsonNode status = view.Status;
        Assert.True(
            (long)status["stored_epochs"]! >= stored || status["warnings"]!.ToJsonString().Contains(" s old", StringComparison.Ordinal),
            status.ToJsonString());
    }

    [SkippableTheory]
    [InlineData("site layouts are placed", "run", "slow-k-means.toml")]
    [InlineData("design costs are computed", "plan", "slow-plan-start.toml", "--target-se", "1")]
    public void A_slow_start_shows_progress_stops_on_the_first_signal_and_keeps_its_work(
        string what, string command, string study, params string[] target)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows cannot send this signal.");
        string cache = Path.Combine(Folder, "prepared.cache");
        using var slow = HcfProcess.Start(
            [command, Checkout.PathOf("tests", "inputs", study), .. target, "--out", Folder],
            environment: new() { ["DOTNET_PROCESSOR_COUNT"] = "1" });
        slow.WaitUntil(() => slow.Said(what) > 0 && File.Exists(cache));

        slow.Signal("TERM");

        Assert.Equal(130, slow.WaitForExit().ExitCode);
        Assert.Equal([cache], Directory.GetFiles(Folder));
    }

    private long StoredEpochs()
    {
        using var reader = RunReader.Open(Folder);
        return reader.Cases.Sum(@case => (long)@case.CountedEpochs);
    }

    /// <summary>Runs a command beside a copy of the run on a small disk that only it sees.</summary>
    /// <param name="preparation">A shell command in that disk's folder.</param>
    private Finished OnOwnDisk(string preparation, params string[] command) =>
        SmallDisk.Run(_study.Scratch, sizeKb: 4096, command, before: $"cp -r ../run .; {preparation}");
}
