namespace Hcf.Cluster.Tests;

/// <summary>Leases of a part with own rules, whose time is not predicted and which some workers cannot compute.</summary>
public class RuleLeaseTests
{
    private readonly LeaseLedger _ledger;
    private readonly RunLedger _run;

    public RuleLeaseTests() => (_ledger, _run) = LeaseLedgerTests.OneRun(
        [new(0, width: 1, predictedSeconds: 1e-4, []) { RuleTimeoutS = 60 }, new(1, width: 1, predictedSeconds: 1e-4, [])],
        LeaseLedgerTests.Policy);

    [Fact]
    public void A_fast_baseline_does_not_give_a_slow_rule_a_long_lease()
    {
        Join("a");
        _run.RaiseGoal(1, 1);
        Complete(_ledger.Offer("a", 0)!, epochSeconds: 1e-4);
        _run.RaiseGoal(0, 100_000);

        Grant first = _ledger.Offer("a", 0)!;
        Assert.Equal(1, first.Epochs.Count);
        Assert.Empty(_ledger.ReclaimOverdue(60));
        Complete(first, epochSeconds: 1.0 / 64);

        Assert.Equal(6, _ledger.Offer("a", 0)!.Epochs.Count);
    }

    [Fact]
    public void A_worker_that_declines_code_gets_the_other_parts_and_then_nothing()
    {
        Join("a");
        _run.RaiseGoal(0, 1);
        _run.RaiseGoal(1, 1);

        _ledger.Decline("a", _ledger.Offer("a", 0)!.Id, 0);

        Assert.False(_ledger.LacksSuitableWorkers(_run));
        Grant other = _ledger.Offer("a", 0)!;
        Assert.Equal(1, other.Case.Part);
        Complete(other, epochSeconds: 1e-4);
        Assert.Null(_ledger.Offer("a", 0));
        Assert.True(_ledger.LacksSuitableWorkers(_run));
        Join("b");
        Assert.Equal(0, _ledger.Offer("b", 0)!.Case.Part);
    }

    [Fact]
    public void A_failed_epoch_does_not_wait_for_a_node_that_declines_code()
    {
        Join("a");
        Join("b");
        _run.RaiseGoal(0, 1);
        _ledger.Decline("b", _ledger.Offer("b", 0)!.Id, 0);

        _ledger.Fail(new LeaseFailed("run", "a", _ledger.Offer("a", 0)!.Id, 0, "killed"), 0);

        Assert.NotNull(_ledger.Offer("a", 0));
    }

    private void Join(string worker) => _ledger.RecordHeartbeat(worker, $"node of {worker}", [], long.MaxValue, 0);

    private void Complete(Grant grant, double epochSeconds) =>
        _ledger.Complete(LeaseLedgerTests.Result(grant, grant.Epochs.Count * epochSeconds), 0);
}
