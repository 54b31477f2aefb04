using System.Text.RegularExpressions;
using Hcf.Results;

namespace Hcf.EndToEnd.Tests;

/// <summary>cluster-config/sweep.slurm under Slurm. Its time limit is hours, so a job that waits it out fails its test.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Cancelled = "cancelled or ran out of time";
    private const string EndsEarly = "srun failed or all workers have ended";

    private readonly Lab _lab = new();
    private SlurmCluster? _slurm;

    private SlurmCluster Slurm => _slurm ??= SlurmCluster.Start(Scratch);

    private Scratch Scratch => _lab.Study.Scratch;

    private string[] Small => [_lab.Study.File, "--out", "run"];

    public void Dispose()
    {
        _slurm?.Dispose();
        _lab.Dispose();
    }

    [SkippableFact]
    public void A_job_on_nodes_whose_names_do_not_resolve_ends_without_a_complaint_and_so_does_one_with_nothing_left_to_do()
    {
        string first = Ended(Submit(Small), "COMPLETED 0"), second = Ended(Submit(Small), "COMPLETED 0");

        _lab.AssertSameAsAlone("run");
        Assert.Contains(" with 1 worker\n", first, StringComparison.Ordinal);
        Assert.All([first, second], log => Assert.DoesNotMatch("Killed|Terminated|error|ERR|CANCELLED", log));
    }

    [SkippableFact]
    public void The_workers_of_a_job_run_the_own_rules_of_its_study()
    {
        string[] rule =
        [
            "--set", $"rules.mine.file={Interpreters.Restated("dll")}", "--set", "rules.mine.function=RoundRobin",
            "--set", "radio.pilot_assignment=mine",
        ];

        Ended(Submit([.. Small, .. rule]), "COMPLETED 0");

        _lab.AssertSameAsAlone("run");
    }

    [SkippableFact]
    public void A_cancelled_job_says_that_it_was_interrupted_and_resumes_when_it_is_submitted_again()
    {
        EpochSet kept = CutShort("scancel JOB", "CANCELLED 130", Cancelled);
        int epochs = kept.Ranges[^1].End + 10;
        string[] shorter = [.. UndisturbedRun.Study, "--epochs", $"{epochs}"];

        string resumed = Ended(Submit([.. Small, .. shorter]), "COMPLETED 0");

        Assert.Contains($"Stored {epochs} of {epochs} epochs, {epochs - kept.Count} of them", resumed, StringComparison.Ordinal);
        _lab.AssertSameAsAlone("run", shorter);
    }

    [SkippableTheory]
    [InlineData("scontrol update JobId=JOB EndTime=now+1", "TIMEOUT 130", Cancelled)]
    [InlineData("scancel --batch --signal=TERM JOB", "FAILED 130", Cancelled)]
    [InlineData("scancel --signal=KILL JOB.0", "FAILED 1", EndsEarly)]
    public void The_time_limit_a_signal_to_the_script_and_the_loss_of_all_workers_keep_the_epochs(string command, string end, string why) =>
        Assert.InRange(CutShort(command, end, why).Count, 1, int.MaxValue);

    [SkippableFact]
    public void A_job_whose_srun_fails_ends_with_the_cause()
    {
        string log = Ended(Submit(Small, "SLURM_MPI_TYPE=none-such"), "FAILED 1");

        Assert.Matches($"(?s)srun: error: .*none-such.*{EndsEarly}", log);
    }

    [SkippableFact]
    public void A_job_whose_workers_cannot_reach_the_coordinator_ends_with_the_cause()
    {
        string walledIn = $"[ \"$1\" != worker ] || exec unshare --net '{string.Join("' '", HcfProcess.Program())}' \"$@\"";

        string log = Ended(Slurm.Submit(Small, $"PATH={Launcher.Install(Scratch, walledIn)}", "HCF_JOIN_WITHIN=10"), "FAILED 1");

        Assert.Matches($"(?s)Joined no run at 127.0.0.1:.* cannot be reached .*{EndsEarly}", log);
    }

    [SkippableFact]
    public void A_bad_study_and_a_folder_in_use_end_the_job_with_the_coordinators_exit_code()
    {
        Assert.Contains("network.user", Ended(Submit([.. Small, "--set", "network.user=3"]), "FAILED 2"), StringComparison.Ordinal);

        _lab.Coordinator("run").WaitForError("Waiting for workers");

        Assert.DoesNotContain("Workers can join", Ended(Submit(Small), "FAILED 2"), StringComparison.Ordinal);
    }

    /// <summary>Gives Slurm a command about a job that is under way, and returns the epochs that the coordinator said it kept.</summary>
    private EpochSet CutShort(string command, string end, string why)
    {
        string job = Submit([.. Small, .. Lab.Endless]);
        Slurm.WaitUntil(() => _lab.Stored("run").Count > 0);
        Slurm.Command(command.Replace("JOB", job, StringComparison.Ordinal).Split(' '));

        // Slurm looks at time limits only every 30 s.
        Slurm.LowerWorkerPriority();
        string log = Ended(job, end);
        EpochSet kept = _lab.Stored("run");
        Assert.True(Regex.IsMatch(log, $@"(?s)Interrupted\. {kept.Count} epoch.*{why}"), log);
        return kept;
    }

    private string Submit(string[] arguments, params string[] variables) =>
        Slurm.Submit(arguments, [$"PATH={Launcher.Install(Scratch)}", .. variables]);

    /// <summary>Waits for a job, asserts how it ended and that it left no key behind, and returns its log.</summary>
    private string Ended(string job, string expected)
    {
        (string end, string log) = Slurm.WaitFor(job);
        Assert.True(end == expected, $"The job ended as {end}:\n{log}");
        Assert.Empty(Directory.GetDirectories(Scratch.Folder, ".hcf-certs*"));
        Assert.Empty(Directory.GetFiles(Scratch.Folder, "*.key", SearchOption.AllDirectories));
        return log;
    }
}
