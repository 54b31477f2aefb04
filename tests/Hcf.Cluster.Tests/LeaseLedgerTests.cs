using CsCheck;
using Hcf.Results;

namespace Hcf.Cluster.Tests;

public class LeaseLedgerTests
{
    internal static readonly LeasePolicy Policy = new(
        LeaseSeconds: 0.1, LeaseBytes: 8000, UnstoredBytes: 1 << 20, LostSeconds: 2, OverdueSeconds: 10, StragglingSeconds: 1, Attempts: 3,
        MostPerSecond: 1000, FirstRoundSeconds: 1e5);

    private static readonly Gen<(int, int)[]> AnyEvents = Gen.Select(Gen.Int[0, 7], Gen.Int[0, 99]).Array[0, 80];

    [Theory]
    [InlineData(1.0, 1)]
    [InlineData(1.0 / 128, 12)]
    [InlineData(1.0 / 1024, 102)]
    [InlineData(1e-6, 1000)]
    public void Leases_grow_to_a_tenth_of_a_second_within_their_bytes(double epochSeconds, int epochs)
    {
        LeaseLedger ledger = Ledger(1_000_000, "a");
        for (int i = 0; i < 10; i++)
        {
            Grant grant = ledger.Offer("a", 0)!;
            ledger.Complete(Result(grant, grant.Epochs.Count * epochSeconds), 0);
        }

        Assert.Equal(epochs, ledger.Offer("a", 0)!.Epochs.Count);
    }

    [Fact]
    public void A_worker_that_has_delivered_a_result_holds_one_lease_in_reserve()
    {
        LeaseLedger ledger = Ledger(10_000, "a");
        Grant first = ledger.Offer("a", 0)!;
        Assert.Null(ledger.Offer("a", 0));

        ledger.Complete(Result(first), 0);

        Assert.Equal([true, true, false], Enumerable.Range(0, 3).Select(_ => ledger.Offer("a", 0) is not null));
    }

    [Fact]
    public void A_lease_that_its_worker_does_not_hold_is_reissued_once_it_cannot_be_in_transit()
    {
        LeaseLedger ledger = Ledger(10_000, "a");
        Grant lost = ledger.Offer("a", 0)!;

        Assert.Empty(ledger.RecordHeartbeat("a", "node", [], long.MaxValue, 1));
        Assert.Empty(ledger.RecordHeartbeat("a", "node", [lost.Id], lost.Id, 3));
        Assert.Null(ledger.Unseen("a", 3));
        Assert.Empty(ledger.RecordHeartbeat("a", "node", [], lost.Id - 1, 9));
        Assert.Equal(lost, ledger.Unseen("a", 9));
        Assert.Equal([lost], ledger.RecordHeartbeat("a", "node", [], lost.Id, 9));
        Assert.Equal(lost.Epochs, ledger.Offer("a", 9)!.Epochs);
    }

    [Fact]
    public void An_overdue_lease_goes_to_another_worker_and_the_first_result_counts()
    {
        LeaseLedger ledger = Ledger(10_000, "a", "b");
        Grant late = ledger.Offer("a", 0)!;

        Assert.Empty(ledger.ReclaimOverdue(30));
        Assert.Equal([late], ledger.ReclaimOverdue(31));
        Assert.Null(ledger.Offer("a", 31));
        Grant again = ledger.Offer("b", 31)!;

        Assert.Equal(late.Epochs, again.Epochs);
        Assert.Equal((1, 0), (ledger.Complete(Result(late), 32), ledger.Complete(Result(again), 32)));
    }

    // A lease of 0.1 s is overdue 10 s after three times the sum of its duration and its worker's last delay.
    [Theory]
    [InlineData(0, 10.3)]
    [InlineData(8, 34.3)]
    public void A_worker_whose_messages_are_held_up_gets_more_time(double delay, double allowed)
    {
        LeaseLedger ledger = Ledger(10_000, "a");
        double now = 0.1 + delay;
        ledger.Complete(Result(ledger.Offer("a", 0)!), now);
        Grant next = ledger.Offer("a", now)!;

        Assert.Empty(ledger.ReclaimOverdue(now + allowed - 0.01));
        Assert.Equal(0.5, ledger.LeaseOf("node", now + 0.5)!.Seconds, 1e-9);
        Assert.Equal((false, true), (ledger.LeaseOf("node", now + 0.5)!.IsLate, ledger.LeaseOf("node", now + allowed)!.IsLate));
        Assert.Equal([next], ledger.ReclaimOverdue(now + allowed + 0.01));
    }

    [Fact]
    public void Workers_that_got_nothing_get_leases_in_their_order_when_there_is_work()
    {
        LeaseLedger ledger = Ledger(0, out RunLedger run, "a", "b", "c");
        Assert.All(["c", "a", "b"], name => Assert.Null(ledger.Offer(name, 0)));

        run.RaiseGoal(0, 2);

        Assert.Equal(["c", "a"], ledger.OfferToIdle(1).Select(grant => grant.Worker));
        run.RaiseGoal(0, 9);
        Assert.Equal(["b"], ledger.OfferToIdle(2).Select(grant => grant.Worker));
    }

    [Theory]
    [InlineData("node", false)]
    [InlineData("another node", true)]
    public void A_straggling_lease_goes_to_an_idle_worker_but_only_of_another_node(string idleOn, bool goes)
    {
        LeaseLedger ledger = Ledger(1, "slow");
        Grant late = ledger.Offer("slow", 0)!;
        Assert.Empty(ledger.ReclaimStragglers(5));
        ledger.RecordHeartbeat("idle", idleOn, [], long.MaxValue, 0);

        Assert.Empty(ledger.ReclaimStragglers(1));
        Assert.Equal(goes ? [late] : [], ledger.ReclaimStragglers(1.1));
        Assert.Equal(goes ? late.Epochs : null, ledger.Offer("idle", 1.1)?.Epochs);
    }

    [Fact]
    public void A_node_on_which_everything_fails_uses_up_no_epochs_attempts()
    {
        LeaseLedger ledger = Ledger(1, "broken", "broken too");
        ledger.RecordHeartbeat("healthy", "another node", [], long.MaxValue, 0);

        ledger.Fail(new LeaseFailed("run", "broken", ledger.Offer("broken", 0)!.Id, 0, "out of memory"), 0);

        Assert.Equal(
            [false, false, true], ((string[])["broken", "broken too", "healthy"]).Select(name => ledger.Offer(name, 0) is not null));
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(-1, 0, 1)]
    [InlineData(0, -1, 2)]
    [InlineData(0, 9, 2)]
    [InlineData(0, int.MaxValue, 2)]
    [InlineData(0, 0, 0)]
    public void Rows_that_nobody_asked_for_are_not_taken(int number, int first, int doubles) =>
        Assert.Equal(0, Ledger(10, "a").Complete(new LeaseComputed("run", "a", 1, number, first, new double[doubles], 1), 0));

    [Fact]
    public void An_epoch_that_fails_only_twice_is_not_given_up()
    {
        LeaseLedger ledger = Ledger(1, out RunLedger run, "a");
        for (int attempt = 0; attempt < 2; attempt++)
        {
            LeaseFailed failure = new("run", "a", ledger.Offer("a", 0)!.Id, 0, "bad memory");
            Assert.Null(ledger.Fail(failure, 0));
            Assert.Null(ledger.Fail(failure, 0));
        }

        Assert.Equal(1, ledger.Complete(Result(ledger.Offer("a", 0)!), 0));
        Assert.False(run.IsDone);
        run.Stored(8);
        Assert.True(run.IsDone);
    }

    [Fact]
    public void Whatever_happens_to_the_leases_the_run_ends_with_each_missing_epoch_and_no_other() => AnyEvents.Holds(events =>
    {
        (LeaseLedger ledger, RunLedger run) =
            OneRun([new CaseWork(0, 1, 1e-3, [new EpochRange(50, 120)])], Policy with { FirstRoundSeconds = 0.002 });
        run.RaiseGoal(0, 300);
        List<Grant> issued = [];
        SortedSet<int> stored = [];
        double now = 0;

        foreach ((int kind, int pick) in events)
        {
            string worker = $"worker {pick % 3}";
            string node = $"node {pick % 3 % 2}";
            ledger.RecordHeartbeat(worker, node, [], long.MaxValue, now += 0.3);
            issued.AddRange(ledger.Offer(worker, now) is { } grant ? [grant] : []);
            _ = kind switch
            {
                0 => ledger.Reclaim(worker),
                1 => ledger.ReclaimOverdue(now += 6),
                2 => ledger.ReclaimStragglers(now += 2),
                3 => Remove(node),
                _ => Deliver(issued[pick % issued.Count]),
            };
        }

        ledger.ReclaimOverdue(now += 1e9);
        ledger.RecordHeartbeat("last", "node", [], long.MaxValue, now);
        while (!run.IsDone)
        {
            Deliver(ledger.Offer("last", now)!);
        }

        Assert.Equal(Enumerable.Range(0, 300).Where(epoch => epoch is < 50 or >= 120), stored);

        List<Grant> Remove(string node)
        {
            List<Grant> left = ledger.SuspendNode(node);
            ledger.RemoveNode(node);
            return left;
        }

        List<Grant> Deliver(Grant grant)
        {
            if (ledger.Complete(Result(grant), now) > 0)
            {
                stored.UnionWith(Enumerable.Range(grant.Epochs.First, grant.Epochs.Count));
                run.Stored(8 * grant.Epochs.Count);
            }

            return [grant];
        }
    });

    internal static (LeaseLedger Ledger, RunLedger Run) OneRun(CaseWork[] cases, LeasePolicy policy)
    {
        (LeaseLedger ledger, RunLedger run) = (new(policy), new(0, cases, policy));
        ledger.Put(run, new QueuePlace());
        return (ledger, run);
    }

    private static LeaseLedger Ledger(int epochs, params string[] workers) => Ledger(epochs, out _, workers);

    private static LeaseLedger Ledger(int epochs, out RunLedger run, params string[] workers)
    {
        (LeaseLedger ledger, run) = OneRun([new CaseWork(0, width: 1, predictedSeconds: 1e-3, [])], Policy);
        run.RaiseGoal(0, epochs);
        Array.ForEach(workers, worker => ledger.RecordHeartbeat(worker, "node", [], long.MaxValue, 0));
        return ledger;
    }

    internal static LeaseComputed Result(Grant grant, double seconds = 0.1) =>
        new("run", grant.Worker, grant.Id, grant.Case.Part, grant.Epochs.First, new double[grant.Epochs.Count], seconds)
        {
            Run = grant.Run.Number,
        };
}
