namespace Hcf.EndToEnd.Tests;

public sealed class PoolRuleTests : IDisposable
{
    private readonly PoolLab _pool = new();

    public void Dispose() => _pool.Dispose();

    [SkippableFact]
    public void A_rule_that_fails_or_fails_an_epoch_or_changes_its_interpreter_leaves_the_bytes_of_another_run_unchanged()
    {
        string[] Rule(string owner, string body) =>
        [
            "--set", "schemes=uplink/mr/{full,mine}", "--set", "architectures=cf", "--set",
            "rules.mine.file="
                + _pool.Study.Scratch.Write(Interpreters.Require($"{owner}.py"), $"import numpy as np\ndef mine(gain_db, epoch):\n{body}"),
        ];
        string[] good = Rule("good", "    return np.ones(len(gain_db)) / 2");
        string[] rude = Rule("rude", "    np.ones = lambda n: np.full(n, 0.1)\n    return np.ones(len(gain_db))");
        string[] wrong = Rule("wrong", "    return np.ones(len(gain_db)) * (1 if epoch < 20 else 1 // 0)");
        string[] dying = Rule("dying", "    if epoch == 7:\n        import os; os.kill(os.getpid(), 9)\n    return np.ones(len(gain_db))");
        HcfProcess pool = _pool.Serve(workers: 1, ["--allow-code"]);
        _pool.Worker();
        pool.WaitForError(" joined from ");

        string endless = _pool.Detach([.. rude, .. PoolLab.Endless, "--owner", "rude"]);
        pool.WaitUntil(() => _pool.StoredBy("rude") > 0, pauseMs: 200);
        HcfProcess failing = _pool.Client("wrong", [.. wrong, "--owner", "wrong"]);
        HcfProcess failingOnce = _pool.Client("dying", [.. dying, "--owner", "dying"]);
        _pool.Run("good", [.. good, "--owner", "good"]).Succeeded();

        Assert.Equal((1, 1), (failing.WaitForExit().ExitCode, failing.Said("ZeroDivisionError")));
        Assert.Equal((1, 1), (failingOnce.WaitForExit().ExitCode, failingOnce.Said("--case 0 --epoch 7")));
        Assert.Equal(299, _pool.Lab.Stored("dying", part: 1).Count);
        Assert.Equal("running", _pool.StateOf(endless));
        _pool.Cancel(endless).Succeeded();
        _pool.AssertSameAsAlone("good", good);
        int[] interpreters = Interpreters.ChildrenOf(pool.Id);
        pool.Signal("TERM");
        Interpreters.AssertEnded(interpreters);
        pool.WaitForExit().Succeeded();
    }
}
