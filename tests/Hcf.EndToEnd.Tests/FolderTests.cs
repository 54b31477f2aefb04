using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

/// <summary>What happens to a run's folder while the run lasts.</summary>
public sealed class FolderTests : IDisposable
{
    private static readonly string[] Endless = ["--epochs", "100000000", "--workers", "1", "--set", "architectures=cf"];

    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_whose_folder_is_deleted_stops_by_itself_and_calls_nothing_saved(bool isInterrupted)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows does not delete open files.");
        using HcfProcess run = _study.StartEndless("run");
        Directory.Delete(_study.Scratch.PathOf("run"), recursive: true);
        if (isInterrupted)
        {
            run.Signal("INT");
        }

        Finished end = run.WaitForExit();

        Assert.Equal((1, ""), (end.ExitCode, end.Output));
        Assert.Contains("its epochs are lost", end.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("are saved", end.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_study.Scratch.PathOf("run")));
    }

    [SkippableFact]
    public void A_run_that_only_waits_for_workers_notices_a_move_and_names_the_new_place()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux tells where an open file has gone.");
        using var run = HcfProcess.Start(_study.Command("run", "--listen", Loopback.FreeAddress(), "--workers", "0"));
        run.WaitForError("Waiting for workers");
        Directory.Move(_study.Scratch.PathOf("run"), _study.Scratch.PathOf("kept"));

        Finished end = run.WaitForExit();

        Assert.Equal(1, end.ExitCode);
        Assert.Contains($"was moved to {_study.Scratch.PathOf("kept")}", end.Error, StringComparison.Ordinal);
        _study.Run("kept").Succeeded();
    }

    [SkippableFact]
    public void Another_host_is_refused_beside_a_live_run_exports_with_a_warning_and_takes_over_from_a_frozen_one()
    {
        using var shared = SharedFolder.Mount(_study.Scratch);
        static Finished OnLab2(params string[] arguments)
        {
            using HcfProcess process = SharedFolder.Start("lab2", arguments);
            return process.WaitForExit();
        }

        using HcfProcess first = SharedFolder.Start("lab1", _study.Command("lab1/run", Endless));
        first.WaitUntil(() => Stored() > 0, pauseMs: 200);
        first.LowerWorkerPriority();
        OnLab2(_study.Command("lab2/run", Endless)).WasRefused("Another run is using", "on lab1");
        int before = Stored();
        Finished export = OnLab2("export", _study.Scratch.PathOf("lab2/run"), "--to", _study.Scratch.PathOf("early.csv")).Succeeded();
        Assert.Matches("on lab1.*the run may have stored more", export.Error);
        Assert.InRange(File.ReadLines(_study.Scratch.PathOf("early.csv")).Count(), 1 + (before * 2 * 4), int.MaxValue);
        Assert.False(File.Exists(_study.Scratch.PathOf("disk/run/run.db-shm")));

        first.Signal("STOP");
        before = Stored();
        using HcfProcess second = SharedFolder.Start("lab2", _study.Command("lab2/run", Endless), StartupHook.QuickTakeover);
        second.WaitForError("Progress: ");
        first.Signal("CONT");
        Finished woken = first.WaitForExit();
        second.WaitUntil(() => Stored() > before, pauseMs: 200);
        second.Signal("TERM");

        Assert.Equal((1, 130), (woken.ExitCode, second.WaitForExit().ExitCode));
        Assert.Matches("now belongs to another run, process [0-9]+ on lab2", woken.Error);
        Assert.Equal(
            ["history.json", "log.clef", "run.db"],
            Directory.GetFiles(_study.Scratch.PathOf("disk/run")).Select(Path.GetFileName).Order());
        using var run = RunReader.Open(_study.Scratch.PathOf("disk/run"));
        run.Verify(default);
    }

    [SkippableFact]
    public void A_run_that_was_killed_on_a_shared_disk_keeps_its_epochs_and_resumes_to_the_same_samples()
    {
        using var shared = SharedFolder.Mount(_study.Scratch);
        using (var killed = HcfProcess.Start(_study.Command("lab1/run", Endless)))
        {
            killed.WaitUntil(() => Stored() > 0, pauseMs: 50);
            killed.Kill();
        }

        int kept = Stored();
        string[] enough = ["--epochs", $"{kept + 2000}", "--set", "architectures=cf"];
        Finished resumed = _study.Run("lab2/run", enough).Succeeded();
        _study.Run("alone", enough).Succeeded();

        Assert.Contains("2000 of them in the last", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(_study.Export("alone"), _study.Export("lab1/run"));
    }

    private int Stored()
    {
        if (!File.Exists(_study.Scratch.PathOf("disk/run/run.db")))
        {
            return 0;
        }

        using var run = RunReader.Open(_study.Scratch.PathOf("disk/run"));
        return run.Parts[0].Stored.Count;
    }
}
