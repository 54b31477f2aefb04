using CsCheck;

namespace Hcf.Cluster.Tests;

/// <summary>The order in which one worker gets a sweep's epochs. An epoch takes 1 ms, and the first round 20 ms.</summary>
public class RoundsTests
{
    [Theory]
    [InlineData(39, new[] { 39 })]
    [InlineData(40, new[] { 20, 40 })]
    [InlineData(1000, new[] { 20, 64, 256, 1000 })]
    [InlineData(2048, new[] { 20, 64, 256, 1024, 2048 })]
    public void Every_case_gets_a_rough_result_and_then_all_go_to_the_next_power_of_four(int epochs, int[] ends) => Assert.Equal(
        ends.SelectMany(end => Enumerable.Range(0, 3).Select(part => (part, end))),
        Visits([.. Enumerable.Repeat((1e-3, epochs, 0), 3)], 0.02));

    [Fact]
    public void With_a_long_first_round_the_cases_run_one_after_another() =>
        Assert.Equal([(0, 5000), (1, 5000)], Visits([(1e-3, 5000, 0), (1e-3, 5000, 0)], 86_400));

    [Fact]
    public void A_case_that_is_new_to_a_folder_catches_up_first() =>
        Assert.Equal([(1, 256), (0, 1000), (1, 1000)], Visits([(1e-3, 1000, 500), (1e-3, 1000, 0)], 0.02));

    [Fact]
    public void In_any_sweep_the_first_visits_are_to_all_cases_and_none_is_visited_often() =>
        Gen.Select(Gen.Double[-5, 1], Gen.Int[1, 3000], (power, epochs) => (Math.Pow(10, power), epochs, 0)).Array[1, 6].Holds(cases =>
        {
            List<(int Part, int End)> visits = Visits(cases, 0.02);

            Assert.Equal(Enumerable.Range(0, cases.Length), visits.Take(cases.Length).Select(visit => visit.Part));
            Assert.All(visits.GroupBy(visit => visit.Part), @case =>
            {
                Assert.Equal(cases[@case.Key].epochs, @case.Last().End);
                Assert.InRange(@case.Count(), 1, 2 + Math.Log(cases[@case.Key].epochs, 4));
            });
        });

    /// <summary>Each unbroken series of leases of one case, and the number of epochs that the case has after it.</summary>
    private static List<(int Part, int End)> Visits((double Seconds, int Epochs, int Stored)[] cases, double firstRound)
    {
        (LeaseLedger ledger, RunLedger run) = LeaseLedgerTests.OneRun(
            [.. cases.Select((each, part) => new CaseWork(part, 1, each.Seconds, [new(0, each.Stored)]))],
            LeaseLedgerTests.Policy with { FirstRoundSeconds = firstRound, MostPerSecond = int.MaxValue });
        Enumerable.Range(0, cases.Length).ToList().ForEach(part => run.RaiseGoal(part, cases[part].Epochs));
        ledger.RecordHeartbeat("a", "node", [], 0, 0);
        List<(int Part, int End)> visits = [];
        while (ledger.Offer("a", 0) is { } grant)
        {
            run.Stored(8 * ledger.Complete(LeaseLedgerTests.Result(grant, grant.Epochs.Count * grant.Case.PredictedSeconds), 0));
            bool isSameCase = visits is [.., var last] && last.Part == grant.Case.Part;
            visits = [.. visits.SkipLast(isSameCase ? 1 : 0), (grant.Case.Part, grant.Epochs.End)];
        }

        return visits;
    }
}
