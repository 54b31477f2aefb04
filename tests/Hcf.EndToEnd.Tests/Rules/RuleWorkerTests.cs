namespace Hcf.EndToEnd.Tests;

/// <summary>Own rules on worker nodes, which have none of the study's files.</summary>
public sealed class RuleWorkerTests : IDisposable
{
    private readonly Lab _lab = new();

    private Scratch Scratch => _lab.Study.Scratch;

    public void Dispose() => _lab.Dispose();

    [SkippableFact]
    public void A_cluster_with_a_killed_worker_gives_the_bytes_of_one_worker_and_leaves_no_interpreter()
    {
        // The first worker that reaches epoch 100 stays in an endless loop there, until it is killed.
        string trap = Scratch.Write("trap", "");
        string[] study = Study($"""
            import os, numpy as np
            def mine(epoch, rng):
                if epoch == 100 and os.path.exists(r'{trap}'):
                    os.remove(r'{trap}')
                    while True: pass
                return rng.uniform(float(open('least.txt').read()), 1, 4)
            """);
        Scratch.Write("least.txt", "0.1");
        study = [.. study, "--set", "rules.mine.files=least.txt"];
        HcfProcess run = _lab.Coordinator("run", [.. study, .. Lab.QuickLoss(Scratch)]);
        run.WaitForError("--allow-code");
        File.Move(Scratch.PathOf("least.txt"), Scratch.PathOf("hidden.txt"));
        HcfProcess first = _lab.Worker("--allow-code");
        run.WaitUntil(() => !File.Exists(trap));
        int[] children = Interpreters.ChildrenOf(first.Id);
        string folder = File.ReadAllText($"/proc/{children.Max()}/cmdline").Split('\0')
            .Single(word => word.Contains("hcf-rules-", StringComparison.Ordinal));

        first.Kill();

        Assert.Equal(2, children.Length);
        Interpreters.AssertEnded(children);
        Assert.False(Path.Exists(folder));
        HcfProcess second = _lab.Worker("--allow-code");
        run.WaitForExit().Succeeded();
        second.WaitUntil(() => Interpreters.ChildrenOf(second.Id).Length == 0);
        File.Move(Scratch.PathOf("hidden.txt"), Scratch.PathOf("least.txt"));
        _lab.Study.Run("alone", [.. study, "--workers", "1"]).Succeeded();
        Assert.Equal(_lab.Study.Export("alone"), _lab.Study.Export("run"));
        Assert.Equal(_lab.Study.Read("alone/summary.csv"), _lab.Study.Read("run/summary.csv"));
    }

    [SkippableFact]
    public void A_worker_that_may_not_or_cannot_run_code_says_so_to_both_sides_and_computes_the_baselines()
    {
        string marker = Scratch.PathOf("code-ran");
        string[] study = Study($"open(r'{marker}', 'w').close()\ndef mine(): return [0.5] * 4");
        HcfProcess run = _lab.Coordinator("run", study);
        run.WaitForError("Waiting for workers");
        File.Delete(marker);

        HcfProcess forbidden = _lab.Worker();
        HcfProcess unable =
            _lab.Keep(HcfProcess.Start(_lab.WorkerCommand("--allow-code"), environment: new() { ["HCF_PYTHON"] = "no-such" }));

        run.WaitUntil(() => _lab.Stored("run", part: 0).Count == 300 && _lab.Stored("run", part: 2).Count == 300, pauseMs: 100);
        run.WaitForError("computes only the schemes that need no own rule", times: 2);
        run.WaitUntil(() => run.Error.Split("need no own rule")[^1].Contains("Waiting for workers", StringComparison.Ordinal));
        Assert.Equal(1, forbidden.Said("add --allow-code"));
        Assert.Equal(1, unable.Said("Set HCF_PYTHON"));
        Assert.Empty(Interpreters.ChildrenOf(forbidden.Id));
        Assert.False(File.Exists(marker));
        _lab.Worker("--allow-code");
        run.WaitForExit().Succeeded();
        _lab.AssertSameAsAlone("run", study);
    }

    [SkippableTheory]
    [InlineData(0)]
    [InlineData(100)]
    public void Ctrl_c_ends_a_run_whose_rule_is_in_an_endless_loop(int epoch)
    {
        string marker = Scratch.PathOf("looping");
        string[] study = Study($"def mine(epoch):\n    while epoch == {epoch}: open(r'{marker}', 'w').close()\n    return [1] * 4");
        HcfProcess run = _lab.Keep(HcfProcess.Start(_lab.Study.Command("run", study)));
        run.WaitUntil(() => File.Exists(marker));
        int[] children = Interpreters.ChildrenOf(run.Id);

        run.Signal("INT");

        Assert.Equal(130, run.WaitForExit().ExitCode);
        Assert.DoesNotContain("failed", run.Error, StringComparison.Ordinal);
        Assert.NotEmpty(children);
        Interpreters.AssertEnded(children);
    }

    [SkippableFact]
    public void An_interpreter_that_is_killed_once_is_replaced()
    {
        string trap = Scratch.Write("trap", "");
        string[] study = Study($"""
            import os
            def mine(epoch):
                if epoch == 100 and os.path.exists(r'{trap}'):
                    os.remove(r'{trap}')
                    os.kill(os.getpid(), 9)
                return [0.5] * 4
            """);

        _lab.Study.Run("run", [.. study, "--workers", "1"]).Succeeded();

        Assert.False(File.Exists(trap));
        _lab.AssertSameAsAlone("run", study);
    }

    private string[] Study(string code) =>
        ["--set", "schemes=uplink/mr/{full,mine}", "--set", $"rules.mine.file={Scratch.Write(Interpreters.Require("mine.py"), code)}"];
}
