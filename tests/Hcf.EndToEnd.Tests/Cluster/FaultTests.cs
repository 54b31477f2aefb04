using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

public sealed class FaultTests(UndisturbedRun undisturbed) : IClassFixture<UndisturbedRun>, IDisposable
{
    private const string Killed = "its connection .* a process is killed";
    private const string Quiet = "it stopped sending without a connection error";

    private readonly Lab _lab = new();

    private string[] Impatient => ["--config", _lab.Study.Scratch.Write("impatient.conf", "hcf.nodes.grace = 1s")];

    public void Dispose() => _lab.Dispose();

    [SkippableFact]
    public void Killing_a_worker_and_then_all_workers_changes_no_sample()
    {
        HcfProcess first = _lab.Worker();
        HcfProcess run = StartRun(Lab.QuickLoss(_lab.Study.Scratch));
        first.LowerWorkerPriority();
        HcfProcess second = _lab.Worker();
        second.WaitForError("Joined run");

        first.Kill();
        run.WaitUntil(() => Regex.IsMatch(run.Error, $":{first.Id} is lost: .*\n"));
        Assert.Matches($":{first.Id} is lost: {Killed}", run.Error);
        _lab.WaitForHeadway(run, "run");
        int waits = run.Said("Waiting for workers");
        second.Kill();
        run.WaitForError("Waiting for workers", waits + 1);
        _lab.Worker();

        _lab.AssertSameSamples(run, "run", undisturbed);
    }

    [SkippableFact]
    public void A_killed_coordinator_is_started_again_and_its_old_worker_comes_back_by_itself()
    {
        HcfProcess worker = _lab.Worker();
        StartRun().Kill();

        HcfProcess again = _lab.Coordinator("run", Lab.Endless);

        _lab.AssertSameSamples(again, "run", undisturbed);
        Assert.Contains($":{worker.Id} joined", again.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_worker_says_nothing_against_a_run_that_ends_and_says_why_it_lost_a_killed_coordinator()
    {
        HcfProcess worker = _lab.Worker();
        Finished clean = _lab.Coordinator("clean").WaitForExit().Succeeded();
        worker.WaitForError("Waiting for another");
        Assert.Matches(@"run is over: it finished, and this node computed 600 epochs in \d+ leases. Waiting for another\n$", worker.Error);
        Assert.DoesNotMatch("connection|Lost|lost", clean.Error + worker.Error);

        StartRun().Kill();

        worker.WaitUntil(() => Regex.IsMatch(worker.Error, "Lost the coordinator .*\n"));
        Assert.Matches($"Lost the coordinator .*: {Killed}.* had computed [1-9]", worker.Error);
    }

    [SkippableFact]
    public void A_worker_and_then_its_coordinator_stand_still_for_longer_than_a_dead_one_gets_and_neither_is_given_up()
    {
        HcfProcess first = _lab.Worker();
        HcfProcess run = StartRun(Lab.QuickLoss(_lab.Study.Scratch));
        first.LowerWorkerPriority();
        HcfProcess worker = _lab.Worker();
        worker.WaitForError("Joined run");

        // This coordinator counts a node as alive for 4 s after its last byte, and gives a dead one 0.5 s more. A worker waits 10 s.
        foreach ((HcfProcess slow, int seconds) in new[] { (worker, 7), (run, 12) })
        {
            slow.Signal("STOP");
            Thread.Sleep(TimeSpan.FromSeconds(seconds));
            slow.Signal("CONT");
            _lab.WaitForHeadway(run, "run");
        }

        _lab.AssertSameSamples(run, "run", undisturbed);
        worker.WaitForError("The run is over: it was interrupted");
        Assert.DoesNotMatch("is lost|does not answer|Lost the coordinator", run.Error + first.Error + worker.Error);
    }

    [SkippableFact]
    public void A_frozen_worker_is_downed_comes_back_on_its_own_port_and_leaves_cleanly()
    {
        HcfProcess worker = _lab.Worker("--listen", Loopback.FreeAddress());
        HcfProcess run = StartRun(Impatient);

        worker.Signal("STOP");
        run.WaitForError($"is lost: {Quiet}");
        worker.Signal("CONT");
        worker.WaitForError("Joined run", times: 2);
        _lab.WaitForHeadway(run, "run");
        worker.Signal("TERM");
        Assert.Matches(
            "Stopped. Its last run was still in progress, and this node computed [1-9].*\n$", worker.WaitForExit().Succeeded().Error);
        run.WaitForError($":{worker.Id} left");
        _lab.Worker();

        _lab.AssertSameSamples(run, "run", undisturbed);
    }

    [SkippableFact]
    public void One_of_three_hosts_is_cut_off_and_healed_with_the_same_samples()
    {
        using var hosts = Hosts.Make("head", "left", "right");
        using Lab lab = new() { Address = $"{hosts.AddressOf("head")}:7400" };
        string[] tls = ["--tls", lab.Certificates("certs"), .. Impatient];
        HcfProcess run = lab.Keep(hosts.Start("head", lab.RunCommand("run", [.. Lab.Endless, .. tls])));
        HcfProcess left = lab.Keep(hosts.Start("left", lab.WorkerCommand(tls)));
        HcfProcess right = lab.Keep(hosts.Start("right", lab.WorkerCommand(tls)));
        run.WaitForError($"joined from {hosts.AddressOf("left")}:");
        right.WaitForError("Joined run");

        hosts.Cut("right");
        left.LowerWorkerPriority();
        run.WaitForError($":{right.Id} is lost: {Quiet}");
        right.WaitForError($"Lost the coordinator at {lab.Address}, and will join again when it answers: {Quiet}");
        hosts.Heal("right");
        run.WaitForError($"joined from {hosts.AddressOf("right")}:", times: 2);

        lab.AssertSameSamples(run, "run", undisturbed);
    }

    private HcfProcess StartRun(params string[] more)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such signals.");
        HcfProcess run = _lab.Coordinator("run", [.. Lab.Endless, .. more]);
        run.WaitUntil(() => _lab.Stored("run").Count > 0, pauseMs: 100);
        return run;
    }
}
