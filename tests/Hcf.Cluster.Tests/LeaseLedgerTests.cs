using CsCheck;
using Hcf.Results;

namespace Hcf.Cluster.Tests;

public class LeaseLedgerTests
{
    private static readonly LeasePolicy Policy = new(
        LeaseSeconds: 0.1, LeaseBytes: 8000, UnstoredBytes: 1 << 20, LostSeconds: 2, OverdueSeconds: 10, StragglingSeconds: 1, Attempts: 3);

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
            ledger.Complete(Result(grant, grant.Epochs.Count * epochSeconds));
        }

        Assert.Equal(epochs, ledger.Offer("a", 0)!.Epochs.Count);
    }

    [Fact]
    public void A_worker_that_has_proved_itself_holds_one_lease_in_reserve()
    {
        LeaseLedger ledger = Ledger(10_000, "a");
        Grant first = ledger.Offer("a", 0)!;
        Assert.Null(ledger.Offer("a", 0));

        ledger.Complete(Result(first));

        Assert.Equal([true, true, false], Enumerable.Range(0, 3).Select(_ => ledger.Offer("a", 0) is not null));
    }

    [Fact]
    public void A_lease_that_its_worker_does_not_hold_goes_out_again_once_it_cannot_be_on_its_way()
    {
        LeaseLedger ledger = Ledger(10_000, "a");
        Grant lost = ledger.Offer("a", 0)!;

        Assert.Empty(ledger.Hear("a", "node", [], 1));
        Assert.Empty(ledger.Hear("a", "node", [lost.Id], 3));
        Assert.Equal([lost], ledger.Hear("a", "node", [], 3));
        Assert.Equal(lost.Epochs, ledger.Offer("a", 3)!.Epochs);
    }

    [Fact]
    public void An_overdue_lease_goes_to_another_worker_and_the_first_result_counts()
    {
        LeaseLedger ledger = Ledger(10_000, "a", "b");
        Grant late = ledger.Offer("a", 0)!;

        Assert.Empty(ledger.Expire(10));
        Assert.Equal([late], ledger.Expire(11));
        Assert.Null(ledger.Offer("a", 11));
        Grant again = ledger.Offer("b", 11)!;

        Assert.Equal(late.Epochs, again.Epochs);
        Assert.Equal((true, false), (ledger.Complete(Result(late)), ledger.Complete(Result(again))));
    }

    [Theory]
    [InlineData("node", false)]
    [InlineData("another node", true)]
    public void A_straggling_lease_goes_to_an_idle_worker_but_only_of_another_node(string idleOn, bool goes)
    {
        LeaseLedger ledger = Ledger(1, "slow");
        Grant late = ledger.Offer("slow", 0)!;
        Assert.Empty(ledger.Overtake(5));
        ledger.Hear("idle", idleOn, [], 0);

        Assert.Empty(ledger.Overtake(1));
        Assert.Equal(goes ? [late] : [], ledger.Overtake(1.1));
        Assert.Equal(goes ? late.Epochs : null, ledger.Offer("idle", 1.1)?.Epochs);
    }

    [Fact]
    public void A_node_on_which_everything_fails_uses_up_no_epochs_attempts()
    {
        LeaseLedger ledger = Ledger(1, "broken", "broken too");
        ledger.Hear("sound", "another node", [], 0);

        ledger.Fail(new LeaseFailed("run", "broken", ledger.Offer("broken", 0)!.Id, 0, "out of memory"));

        Assert.Equal([false, false, true], ((string[])["broken", "broken too", "sound"]).Select(name => ledger.Offer(name, 0) is not null));
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(-1, 0, 1)]
    [InlineData(0, -1, 2)]
    [InlineData(0, 9, 2)]
    [InlineData(0, int.MaxValue, 2)]
    [InlineData(0, 0, 0)]
    public void Rows_that_nobody_asked_for_are_not_taken(int number, int first, int doubles) =>
        Assert.False(Ledger(10, "a").Complete(new LeaseComputed("run", "a", 1, number, first, new double[doubles], 1)));

    [Fact]
    public void An_epoch_that_fails_only_twice_is_not_given_up()
    {
        LeaseLedger ledger = Ledger(1, "a");
        for (int attempt = 0; attempt < 2; attempt++)
        {
            LeaseFailed failure = new("run", "a", ledger.Offer("a", 0)!.Id, 0, "bad memory");
            Assert.Null(ledger.Fail(failure));
            Assert.Null(ledger.Fail(failure));
        }

        Assert.True(ledger.Complete(Result(ledger.Offer("a", 0)!)));
        Assert.False(ledger.IsDone);
        ledger.Stored(8);
        Assert.True(ledger.IsDone);
    }

    [Fact]
    public void Whatever_befalls_the_leases_the_run_ends_with_each_missing_epoch_and_no_other() => AnyEvents.Holds(events =>
    {
        LeaseLedger ledger = new([new CaseWork(0, 1, 1e-3, [new EpochRange(50, 120)])], Policy);
        ledger.Raise(0, 300);
        List<Grant> issued = [];
        SortedSet<int> stored = [];
        double now = 0;

        foreach ((int kind, int pick) in events)
        {
            string worker = $"worker {pick % 3}";
            string node = $"node {pick % 3 % 2}";
            ledger.Hear(worker, node, [], now += 0.3);
            issued.AddRange(ledger.Offer(worker, now) is { } grant ? [grant] : []);
            _ = kind switch
            {
                0 => ledger.Reclaim(worker),
                1 => ledger.Expire(now += 6),
                2 => ledger.Overtake(now += 2),
                3 => Part(node),
                _ => Deliver(issued[pick % issued.Count]),
            };
        }

        ledger.Expire(now += 1e6);
        ledger.Hear("last", "node", [], now);
        while (!ledger.IsDone)
        {
            Deliver(ledger.Offer("last", now)!);
        }

        Assert.Equal(Enumerable.Range(0, 300).Where(epoch => epoch is < 50 or >= 120), stored);

        List<Grant> Part(string node)
        {
            List<Grant> left = ledger.Silence(node);
            ledger.Forget(node);
            return left;
        }

        List<Grant> Deliver(Grant grant)
        {
            if (ledger.Complete(Result(grant)))
            {
                stored.UnionWith(Enumerable.Range(grant.Epochs.First, grant.Epochs.Count));
                ledger.Stored(8 * grant.Epochs.Count);
            }

            return [grant];
        }
    });

    private static LeaseLedger Ledger(int epochs, params string[] workers)
    {
        LeaseLedger ledger = new([new CaseWork(0, width: 1, predictedSeconds: 1e-3, [])], Policy);
        ledger.Raise(0, epochs);
        Array.ForEach(workers, worker => ledger.Hear(worker, "node", [], 0));
        return ledger;
    }

    private static LeaseComputed Result(Grant grant, double seconds = 0.1) =>
        new("run", grant.Worker, grant.Id, 0, grant.Epochs.First, new double[grant.Epochs.Count], seconds);
}
