using CsCheck;

namespace Hcf.Cluster.Tests;

/// <summary>The ledger with several runs, in simulated time. Every epoch is predicted at 1 ms, whatever it really takes.</summary>
public class FairShareTests
{
    private const int Endless = 100_000_000;

    [Fact]
    public void Two_owners_get_equal_CPU_time_whatever_their_epochs_cost_and_however_many_runs_they_have() =>
        Gen.Select(Gen.Int[1, 12], Gen.Double[-3, 0], Gen.Int[1, 4]).Holds(given =>
        {
            (int workers, double power, int runs) = given;
            Simulated pool = new(workers);
            RunLedger[] many = [.. Enumerable.Range(0, runs).Select(_ => pool.Add("ann", Endless, epochSeconds: 0.01))];
            RunLedger one = pool.Add("bob", Endless, Math.Pow(10, power));
            pool.RunFor(60);

            Assert.InRange(pool.SecondsOf(one) / (pool.SecondsOf(one) + many.Sum(pool.SecondsOf)), 0.47, 0.53);
        });

    [Fact]
    public void A_late_owner_starts_at_once_and_does_not_make_up_for_the_past()
    {
        Simulated pool = new(workers: 8);
        RunLedger early = pool.Add("ann", Endless, 0.01);
        pool.RunFor(500);
        double before = pool.SecondsOf(early);
        RunLedger late = pool.Add("bob", Endless, 0.01);

        pool.RunFor(0.3);
        Assert.True(pool.SecondsOf(late) > 0);
        pool.RunFor(19.7);
        Assert.Equal(80, pool.SecondsOf(early) - before, 3.0);
    }

    [Fact]
    public void An_owner_who_had_no_work_has_saved_nothing()
    {
        Simulated pool = new(workers: 8);
        (RunLedger busy, RunLedger idle) = (pool.Add("ann", Endless, 0.01), pool.Add("bob", 1, 0.01));
        pool.RunFor(500);
        double before = pool.SecondsOf(busy);
        idle.RaiseGoal(0, Endless);
        pool.RunFor(20);

        Assert.Equal(80, pool.SecondsOf(busy) - before, 3.0);
    }

    [Fact]
    public void A_higher_priority_goes_first_and_an_owners_runs_go_in_their_order()
    {
        Simulated pool = new(workers: 4);
        (RunLedger first, RunLedger second) = (pool.Add("ann", 4000, 0.01), pool.Add("ann", Endless, 0.01));
        RunLedger urgent = pool.Add("bob", 4000, 0.01, priority: 1);

        pool.RunFor(9);
        Assert.Equal([true, true, false], new[] { first, second, urgent }.Select(pool.Ledger.IsQueued));
        Assert.Equal(0, pool.SecondsOf(first) + pool.SecondsOf(second));
        pool.RunFor(10);
        Assert.Equal((true, 0), (urgent.IsDone, pool.SecondsOf(second)));
        pool.RunFor(11);
        Assert.True(first.IsDone);
        Assert.Equal(40, pool.SecondsOf(second), 1.0);
    }

    [Fact]
    public void Nothing_is_queued_behind_a_long_lease_so_a_new_run_waits_for_one_epoch_at_most()
    {
        Simulated pool = new(workers: 1);
        pool.Add("ann", Endless, epochSeconds: 100);
        pool.RunFor(350);
        RunLedger quick = pool.Add("bob", 100, 0.01);
        pool.RunFor(52);

        Assert.True(quick.IsDone);
    }

    [Fact]
    public void A_node_that_lacks_the_memory_for_one_run_works_for_the_others()
    {
        Simulated pool = new(workers: 4, nodeBytes: 1000);
        (RunLedger large, RunLedger small) = (pool.Add("ann", 10, 0.01, bytes: 1001), pool.Add("bob", Endless, 0.01, bytes: 100));
        pool.RunFor(10);

        Assert.Equal((true, false), (pool.Ledger.LacksSuitableWorkers(large), pool.Ledger.LacksSuitableWorkers(small)));
        Assert.Equal(0, pool.SecondsOf(large));
        Assert.Equal(40, pool.SecondsOf(small), 1.0);
    }

    [Fact]
    public void The_cases_on_a_node_never_exceed_its_memory_and_no_run_that_fits_is_kept_out() =>
        Gen.Int[1, 1000].Array[2, 4].Holds(sizes =>
        {
            Simulated pool = new(workers: 6, nodeBytes: 1000);
            RunLedger[] runs = [.. sizes.Select((bytes, owner) => pool.Add($"{owner}", Endless, 0.05, bytes: bytes))];
            pool.RunFor(30);

            Assert.InRange(pool.MostBytes, 1, Math.Max(800, sizes.Max()));
            Assert.All(runs, run => Assert.InRange(pool.SecondsOf(run), 3, 180));
        });

    [Fact]
    public void A_worker_that_declines_the_rules_of_one_run_still_gets_those_of_another()
    {
        LeaseLedger ledger = new(LeaseLedgerTests.Policy);
        foreach (int number in (int[])[0, 1])
        {
            RunLedger run = new(number, [new(0, 1, 1e-3, []) { RuleTimeoutS = 1 }], LeaseLedgerTests.Policy);
            run.RaiseGoal(0, 10);
            ledger.Put(run, new QueuePlace("ann", Order: number));
        }

        ledger.RecordHeartbeat("a", "node", [], 0, 0);
        ledger.Decline("a", ledger.Offer("a", 0)!.Id, 0);

        Assert.Equal(1, ledger.Offer("a", 0)!.Run.Number);
    }

    [Fact]
    public void A_sweep_with_rules_takes_one_worker_until_a_rule_has_answered_and_then_its_full_share()
    {
        Simulated pool = new(workers: 16);
        pool.Add("ann", Endless, 0.01);
        pool.RunFor(5);
        RunLedger sweep = new(
            1,
            [.. Enumerable.Range(0, 2000).Select(part => new CaseWork(part, 1, 1e-3, []) { RuleTimeoutS = 60 })],
            LeaseLedgerTests.Policy);
        Enumerable.Range(0, 2000).ToList().ForEach(part => sweep.RaiseGoal(part, 1));
        pool.Add(sweep, new QueuePlace("bob"), epochSeconds: 1);

        pool.RunFor(0.9);
        Assert.Equal(1, sweep.Leases);
        pool.RunFor(59.1);
        Assert.InRange(pool.SecondsOf(sweep) / (16 * 60), 0.47, 0.53);
    }

    /// <summary>Workers on one node. Messages take no time.</summary>
    private sealed class Simulated
    {
        private readonly PriorityQueue<Grant, double> _results = new();
        private readonly Dictionary<string, double> _freeAt = [];
        private readonly Dictionary<RunLedger, (double Epoch, double Used)> _seconds = [];
        private double _now;

        public Simulated(int workers, long nodeBytes = long.MaxValue)
        {
            foreach (string worker in Enumerable.Range(0, workers).Select(index => $"{index}"))
            {
                Ledger.RecordHeartbeat(worker, "node", [], 0, 0, nodeBytes);
                Ledger.Offer(worker, 0);
            }
        }

        public LeaseLedger Ledger { get; } = new(LeaseLedgerTests.Policy);

        /// <summary>The most memory that the leased cases needed at one time.</summary>
        public double MostBytes { get; private set; }

        public double SecondsOf(RunLedger run) => _seconds[run].Used;

        public RunLedger Add(string owner, int epochs, double epochSeconds, int priority = 0, double bytes = 0)
        {
            RunLedger run = new(_seconds.Count, [new(0, 1, 1e-3, []) { WorkerBytes = bytes }], LeaseLedgerTests.Policy);
            run.RaiseGoal(0, epochs);
            Add(run, new QueuePlace(owner, priority, run.Number), epochSeconds);
            return run;
        }

        public void Add(RunLedger run, QueuePlace place, double epochSeconds)
        {
            Ledger.Put(run, place);
            _seconds[run] = (epochSeconds, 0);
        }

        public void RunFor(double seconds)
        {
            double end = _now + seconds;
            Ledger.OfferToIdle(_now).ToList().ForEach(Send);
            while (_results.TryPeek(out Grant? done, out double at) && at <= end)
            {
                (_now, double taken) = (at, SecondsOf(_results.Dequeue()));
                _seconds[done.Run] = (_seconds[done.Run].Epoch, SecondsOf(done.Run) + taken);
                done.Run.Stored(8 * Ledger.Complete(LeaseLedgerTests.Result(done, taken), _now));
                Array.ForEach([Ledger.Offer(done.Worker, _now), Ledger.Offer(done.Worker, _now), .. Ledger.OfferToIdle(_now)], Send);
            }

            _now = end;
        }

        private double SecondsOf(Grant grant) => grant.Epochs.Count * _seconds[grant.Run].Epoch;

        private void Send(Grant? grant)
        {
            if (grant is not null)
            {
                _freeAt[grant.Worker] = Math.Max(_now, _freeAt.GetValueOrDefault(grant.Worker)) + SecondsOf(grant);
                _results.Enqueue(grant, _freeAt[grant.Worker]);
                MostBytes = Math.Max(MostBytes, _results.UnorderedItems
                    .GroupBy(each => each.Element.Worker, each => each.Element.Case.WorkerBytes).Sum(worker => worker.Max()));
            }
        }
    }
}
