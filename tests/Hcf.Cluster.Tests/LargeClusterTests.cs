namespace Hcf.Cluster.Tests;

/// <summary>The ledger and 2,000 workers on 32 nodes, in simulated time. An epoch takes 100 ms, and messages take no time.</summary>
public class LargeClusterTests
{
    private const int Workers = 2000, Nodes = 32, Epochs = 150_000, Cases = 4;
    private const double EpochSeconds = 0.1, Death = 12;

    [Fact]
    public void They_stay_busy_on_a_thousand_leases_a_second_and_each_epoch_counts_once_when_a_quarter_die()
    {
        (LeaseLedger ledger, RunLedger run) = LeaseLedgerTests.OneRun(
            [.. Enumerable.Range(0, Cases).Select(part => new CaseWork(part, 1, predictedSeconds: 1e-3, []))],
            LeaseLedgerTests.Policy with { FirstRoundSeconds = 0.02 });
        PriorityQueue<Grant, double> results = new();
        Dictionary<string, double> freeAt = [];
        int[] counted = new int[Cases];
        List<double> leases = [];
        (double now, bool haveDied) = (0, false);
        Enumerable.Range(0, Cases).ToList().ForEach(part => run.RaiseGoal(part, Epochs));
        for (int worker = 0; worker < Workers; worker++)
        {
            ledger.RecordHeartbeat($"{worker}", $"{worker % Nodes}", [], 0, now);
            Send(ledger.Offer($"{worker}", now)!);
        }

        while (!run.IsDone && results.TryDequeue(out Grant? done, out now))
        {
            if (now >= Death && !haveDied)
            {
                haveDied = true;
                Assert.NotEmpty(Enumerable.Range(0, Nodes / 4).SelectMany(node => ledger.SuspendNode($"{node}")).ToList());
                Enumerable.Range(0, Nodes / 4).ToList().ForEach(node => ledger.RemoveNode($"{node}"));
            }

            if (ledger.NodeOf(done.Worker) is not null)
            {
                counted[done.Case.Part] += ledger.Complete(LeaseLedgerTests.Result(done, done.Epochs.Count * EpochSeconds), now);
                run.Stored(8 * done.Epochs.Count);
                Array.ForEach([.. ledger.OfferToIdle(now), ledger.Offer(done.Worker, now), ledger.Offer(done.Worker, now)], Send);
            }
        }

        Assert.Equal(Enumerable.Repeat(Epochs, Cases), counted);
        Assert.InRange(Cases * Epochs * EpochSeconds / ((Workers * Death) + (0.75 * Workers * (now - Death))), 0.95, 1);
        Assert.InRange(leases.Count(time => time is > 4 and <= 10) / 6.0, 900, 1100);

        void Send(Grant? grant)
        {
            if (grant is not null)
            {
                leases.Add(now);
                freeAt[grant.Worker] = Math.Max(now, freeAt.GetValueOrDefault(grant.Worker)) + (grant.Epochs.Count * EpochSeconds);
                results.Enqueue(grant, freeAt[grant.Worker]);
            }
        }
    }
}
