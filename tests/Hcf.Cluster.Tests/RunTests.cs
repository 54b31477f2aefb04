using System.Collections.Concurrent;
using Akka.Actor;
using Hcf.Results;

namespace Hcf.Cluster.Tests;

public sealed class RunTests : IDisposable
{
    private static readonly IEnumerable<int> AllEpochs = Enumerable.Range(0, 500);
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Each_worker_computes_on_one_thread_of_its_own()
    {
        using RunRig rig = new(_scratch, []);
        ConcurrentDictionary<Thread, bool> threads = [];

        rig.StartWorkers(3, (epoch, slot) =>
        {
            threads[Thread.CurrentThread] = true;
            SpinWait.SpinUntil(() => threads.Count >= 3, TimeSpan.FromMinutes(1));
            return FakeStation.Even(epoch, slot);
        });
        await rig.EndAsync();

        rig.AssertStored(AllEpochs);
        Assert.Equal([false, false, false], threads.Keys.Select(thread => thread.IsThreadPoolThread));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Dropped_doubled_and_reordered_messages_change_no_result(int seed)
    {
        using RunRig rig = new(_scratch, []);

        rig.StartWorkers(3, FakeStation.Even, index => rig.System.ActorOf(
            Props.Create<UnreliableLink>(rig.Run.Coordinator, new Random((10 * seed) + index))));

        Assert.Empty((await rig.EndAsync()).Failures);
        rig.AssertStored(AllEpochs);
        Assert.InRange(rig.Log.Count("and reissued"), 1, int.MaxValue);
        Assert.Equal(rig.Log.Count("and reissued"), rig.Run.Status.Read().Leasing.ReissuedLeases);
    }

    [Fact]
    public async Task The_leases_of_a_worker_that_dies_or_freezes_go_to_others()
    {
        using RunRig rig = new(_scratch, [], "hcf.leases.overdue-after = 200ms");
        IActorRef[] idle = [.. Enumerable.Range(0, 2).Select(_ => rig.System.ActorOf(Props.Empty))];
        rig.Run.Coordinator.Tell(new WorkWanted("dies", "elsewhere", "", [], 0), idle[0]);
        rig.Run.Coordinator.Tell(new WorkWanted("freezes", "elsewhere", "", [], 0), idle[1]);
        rig.System.Stop(idle[0]);
        await rig.UntilAsync(status => status.Leasing.ReissuedLeases > 0);

        rig.StartWorkers(1, FakeStation.Even);
        await rig.EndAsync();

        rig.AssertStored(AllEpochs);
        Assert.Equal((1, 1), (rig.Log.Count("\"dies\" and reissued: \"the worker is gone"), rig.Log.Count("worker \"freezes")));
    }

    [Fact]
    public async Task A_result_of_another_run_is_not_stored()
    {
        using RunRig rig = new(_scratch, []);

        rig.Run.Coordinator.Tell(new LeaseComputed("earlier", "stranger", 1, 0, 0, new double[12], 1), rig.System.ActorOf(Props.Empty));
        rig.StartWorkers(1, FakeStation.Even);
        await rig.EndAsync();

        rig.AssertStored(AllEpochs);
    }

    [Theory]
    [InlineData("reports", "no convergence")]
    [InlineData("crashes", "out of bounds")]
    [InlineData("NaN", "downlink/mr/equal gave user 0 an SE of NaN")]
    [InlineData("Infinity", "downlink/mr/equal gave user 0 an SE of Infinity")]
    public async Task An_epoch_that_fails_every_time_is_reported_and_all_others_finish(string how, string reason)
    {
        using RunRig rig = new(_scratch, []);

        rig.StartWorkers(2, (epoch, slot) => epoch != 123 ? FakeStation.Even(epoch, slot) : how switch
        {
            "reports" => throw new ArithmeticException(reason),
            "crashes" => throw new InvalidOperationException(reason),
            "NaN" => double.NaN,
            _ => double.PositiveInfinity,
        });

        Assert.Equal([new FailedEpoch(0, 123, reason), new FailedEpoch(1, 123, reason)], (await rig.EndAsync()).Failures);
        rig.AssertStored(AllEpochs.Where(epoch => epoch != 123));
    }

    [Fact]
    public async Task A_case_in_which_everything_fails_is_given_up_early()
    {
        using RunRig rig = new(_scratch, ["epochs=1000000"]);

        rig.StartWorkers(2, (_, _) => double.NaN);

        Assert.Equal([0, 1], (await rig.EndAsync()).AbandonedCases);
    }

    [Fact]
    public async Task A_resumed_run_computes_only_what_is_missing_and_its_CDFs_hold_all_epochs()
    {
        using (RunRig first = new(_scratch, ["epochs=200"]))
        {
            first.StartWorkers(1, (_, _) => 7);
            await first.EndAsync();
        }

        using RunRig rig = new(_scratch, []);
        rig.StartWorkers(2, (epoch, _) => epoch < 200 ? double.NaN : 3);

        Assert.Empty((await rig.EndAsync()).Failures);
        RunStatus status = rig.Run.Status.Read();
        Assert.Equal((400, 1000, 1000), (status.ResumedEpochs, status.StoredEpochs, status.TotalEpochs));
        Assert.All(status.Cases, @case => Assert.Equal(3, @case.Percentiles[0][59], 0.03));
        Assert.All(status.Cases, @case => Assert.Equal(7, @case.Percentiles[0][61], 0.07));
        Assert.All(status.Cases, @case => Assert.Equal(((200 * 7) + (300 * 3)) / 500.0, @case.Fronthaul.Single()[Metrics.Links]));
    }

    [Fact]
    public async Task In_a_sweep_too_large_to_keep_every_CDF_each_case_is_logged_once_with_the_metrics_of_all_its_epochs()
    {
        using RunRig rig = new(
            _scratch, ["epochs=40", "architectures=hcf", "sweep.area.radius_m={from=101,to=400,step=1}"],
            "hcf.leases.first-round = 1ms");

        // The first two epochs are the lowest 5%, and the 5th percentile lies 0.95 of the way from them to the third.
        rig.StartWorkers(2, (epoch, _) => epoch < 2 ? 1 : 3);
        await rig.EndAsync();

        Assert.All(rig.Run.Status.Read().Cases, @case => Assert.Equal(2.9, @case.Percentiles[0][5], 0.029));
        Assert.Equal((300, 300), (rig.Log.Count("Started "), rig.Log.Count("with \"40 epochs\": \"95%-likely SE about 2.9")));
        Assert.Equal(2, rig.Log.Count("case 299 (hcf, area.radius_m = 400)"));
    }

    [Fact]
    public async Task An_interrupt_ends_the_run_while_a_worker_is_still_computing()
    {
        using RunRig rig = new(_scratch, []);
        TaskCompletionSource never = new();
        rig.StartWorkers(1, (epoch, _) => epoch < 100 || never.Task.Wait(TimeSpan.FromMinutes(5)) ? 1 : 0);
        await rig.UntilAsync(status => status.StoredEpochs > 0);

        rig.Interrupt();

        Assert.True((await rig.EndAsync()).WasInterrupted);
        never.SetResult();
    }

    [Fact]
    public async Task A_store_that_fails_ends_the_run_with_its_message()
    {
        using RunRig rig = new(_scratch, [], wrapSink: sink => new InterceptedSink(sink, () => throw new IOException("the disk is full")));

        rig.StartWorkers(2, FakeStation.Even);

        Assert.Equal("the disk is full", (await Assert.ThrowsAsync<IOException>(rig.EndAsync)).Message);
    }

    [Fact]
    public async Task A_slow_disk_holds_the_workers_back()
    {
        using ManualResetEventSlim disk = new();
        const string Tight = "hcf.leases { unstored-bytes = 4000, lost-after = 1h, overdue-after = 1h }";
        using RunRig rig = new(_scratch, [], Tight, sink => new InterceptedSink(sink, () => disk.Wait()));

        rig.StartWorkers(1, FakeStation.Even);
        await rig.UntilAsync(status => status.Leasing.Nodes is [{ Epochs: > 0, Lease: null }]);
        long computed = rig.Run.Status.Read().Leasing.Nodes[0].Epochs;
        disk.Set();
        await rig.EndAsync();

        // Two leases of at most 2000 bytes may have been out when the limit of 4000 bytes was reached.
        int rowBytes = sizeof(double) * (2 + Metrics.OfFronthaul.Count());
        Assert.InRange(computed * rowBytes, 4000, 4000 + rowBytes + 2 * 2000);
        rig.AssertStored(AllEpochs);
    }

    [Fact]
    public async Task A_precision_ends_each_case_at_a_check_and_computes_nothing_beyond()
    {
        using RunRig rig = new(_scratch, ["precision=0.0165", "epochs=100000"]);

        rig.StartWorkers(3, FakeStation.Even);
        await rig.EndAsync();

        // With independent users the interval reaches about 1.96 √(0.05 · 0.95 / 2n) / 1.05: 1.7% at 300 epochs, and 1.5% at 400.
        rig.AssertStored(Enumerable.Range(0, 400));
    }
}
