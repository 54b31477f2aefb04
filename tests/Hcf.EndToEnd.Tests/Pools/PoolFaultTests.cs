namespace Hcf.EndToEnd.Tests;

public sealed class PoolFaultTests : IDisposable
{
    private readonly PoolLab _pool = new();

    public void Dispose() => _pool.Dispose();

    /// <summary>The runs never end by themselves, so each fault meets them under way.</summary>
    [Fact]
    public void Runs_at_once_give_the_bytes_of_each_alone_when_a_worker_and_then_the_pool_are_killed()
    {
        _pool.Protection = ["--tls", _pool.Lab.Certificates("certs")];
        string[] quickLoss = Lab.QuickLoss(_pool.Study.Scratch);
        string[] owners = ["ann", "bob"];
        string[] StudyOf(string owner) => [.. UndisturbedRun.Study, "--seed", $"{owner[0] + 0}"];
        HcfProcess pool = _pool.Serve(workers: 0, quickLoss);
        HcfProcess worker = _pool.Worker();
        HcfProcess[] clients = Array.ConvertAll(
            owners, owner => _pool.Client(owner, [.. StudyOf(owner), .. PoolLab.Endless, "--owner", owner]));
        void WaitForHeadway()
        {
            long[] before = Array.ConvertAll(owners, _pool.StoredBy);
            pool.WaitUntil(() => owners.Zip(before).All(each => _pool.StoredBy(each.First) > each.Second), pauseMs: 300);
        }

        WaitForHeadway();
        worker.Kill();
        Array.ForEach(clients, client => client.WaitForError(" is lost"));
        _pool.Worker();
        WaitForHeadway();
        pool.Kill();
        Array.ForEach(clients, client => client.WaitForError("Lost the pool"));
        pool = _pool.Serve(workers: 1);
        Assert.Equal(1, pool.Said("with 2 unfinished runs"));
        Array.ForEach(clients, client => client.WaitForError("The pool answers again"));
        WaitForHeadway();

        Array.ForEach(clients, client => client.Signal("INT"));
        foreach ((string owner, HcfProcess client) in owners.Zip(clients))
        {
            Assert.Equal((130, 1), (client.WaitForExit().ExitCode, client.Said("Cancelled. ")));
            Assert.Equal(_pool.StoredBy(owner), _pool.Lab.Stored(owner).Count);
            string[] sofar = [.. StudyOf(owner), "--epochs", $"{_pool.Lab.Stored(owner).Ranges[^1].End}"];
            _pool.Run(owner, [.. sofar, "--owner", owner]).Succeeded();
            _pool.AssertSameAsAlone(owner, sofar);
        }
    }

    [Fact]
    public void A_stopped_pool_keeps_its_queue_also_in_another_folder_and_a_waiting_client_finishes()
    {
        HcfProcess pool = _pool.Serve(workers: 0);
        string cancelled = _pool.Detach("--seed", "2");
        _pool.Cancel(cancelled).Succeeded();
        string damaged = _pool.Detach("--seed", "3");
        HcfProcess client = _pool.Client("run", "--priority", "4");
        client.WaitForError("Waiting for workers");
        pool.Signal("TERM");
        Assert.Equal(0, pool.WaitForExit().ExitCode);

        string moved = _pool.Study.Scratch.PathOf("moved");
        Directory.Move(_pool.Folder, moved);
        File.WriteAllText(Path.Combine(moved, damaged, "pool-study.json"), "{");
        pool = _pool.Lab.Keep(HcfProcess.Start("serve", moved, "--listen", _pool.Lab.Address, "--workers", "1"));

        client.WaitForExit().Succeeded();
        _pool.AssertSameAsAlone("run");
        Assert.Equal(("cancelled", "failed"), (_pool.StateOf(cancelled), _pool.StateOf(damaged)));
        Assert.Equal(4, (int)_pool.Queue().Single(row => (string?)row["state"] == "finished")["priority"]!);
    }

    [Fact]
    public void A_node_without_the_memory_for_one_run_computes_another_and_a_deleted_folder_ends_only_its_run()
    {
        HcfProcess pool = _pool.Serve(workers: 1, environment: new() { ["DOTNET_GCHeapHardLimit"] = "0x10000000" });
        HcfProcess large = _pool.Client(
            "large", "--set", "network={antennas=4096,users=400}", "--set", "radio.pilot_length=10", "--priority", "1");
        large.WaitForError("No node has the ");

        _pool.Run("small").Succeeded();
        Assert.Equal(["waiting", "finished"], _pool.Queue().Select(row => (string?)row["state"]));
        Directory.Delete(Path.Combine(_pool.Folder, (string)_pool.Queue()[0]["run"]!), recursive: true);

        pool.WaitForError("The run cannot go on");
        Assert.Equal((1, 1), (large.WaitForExit().ExitCode, large.Said("has failed on the pool")));
        _pool.Run("after", "--seed", "2").Succeeded();
    }
}
