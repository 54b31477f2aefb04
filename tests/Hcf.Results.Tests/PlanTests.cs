using Hcf.Studies;

namespace Hcf.Results.Tests;

public sealed class PlanTests : IDisposable
{
    /// <summary>Five designs, of which the last is the cheapest.</summary>
    private const string Designs = "sweep.network.antennas=[80, 64, 48, 32, 16]";

    private readonly MadeUpRun _run = new();

    public void Dispose() => _run.Dispose();

    /// <summary>Once in each period, an epoch has a share of users below the target. The answers come from a NumPy version.</summary>
    [Theory]
    [InlineData(1, 0, 0.05, true, 107)]
    [InlineData(1, 1, 0.05, false, 2)]
    [InlineData(40, 1, 0.05, true, 553)]
    [InlineData(10, 1, 0.001, false, 430)]
    [InlineData(4, 0.125, 0.000625, true, 575)]
    [InlineData(2, 0.125, 0.05, false, 234)]
    [InlineData(20, 1, 0.05, null, 20_000)]
    public void A_sequential_test_ends_at_the_known_epoch(int period, double share, double risk, bool? answer, int epochs)
    {
        (SequentialTest test, int seen) = (new(risk, risk), 0);

        while (test.Answer is null && seen < 20_000)
        {
            test.Add(++seen % period == 0 ? share : 0);
        }

        Assert.Equal((answer, epochs), (test.Answer, seen));
    }

    /// <summary>A design exactly on the boundary is the hardest case, and both answers count as wrong.</summary>
    [Theory]
    [InlineData(1, 0.05)]
    [InlineData(8, 0.05)]
    [InlineData(1, 0.3)]
    public void A_sequential_test_on_the_boundary_errs_less_often_than_its_risk(int independentUsers, double risk)
    {
        const int Trials = 1000;
        Random random = new(independentUsers);

        bool?[] answers = [.. Enumerable.Range(0, Trials).Select(_ =>
        {
            SequentialTest test = new(risk, risk);
            for (int epoch = 0; epoch < 4000 && test.Answer is null; epoch++)
            {
                test.Add((double)Enumerable.Range(0, independentUsers).Count(_ => random.NextDouble() < 0.05) / independentUsers);
            }

            return test.Answer;
        })];

        Assert.All([true, false], wrong => Assert.InRange(answers.Count(answer => answer == wrong), 1, risk * Trials));
    }

    /// <summary>Two designs narrowly miss the target, two narrowly meet it, and the most expensive one clearly meets it.</summary>
    [Fact]
    public void A_whole_plan_says_something_wrong_less_often_than_its_risk()
    {
        const int Trials = 100;
        const double Risk = 0.5;
        double[] outage = [0.001, 0.0499, 0.0499, 0.0501, 0.0501];
        Random random = new(1);

        int wrong = Enumerable.Range(0, Trials).Count(_ =>
        {
            using MadeUpRun run = new();
            using RunStore store = Open(run, Risk, "epochs=1200");
            PlanAnswer answer = Answer(store, ahead: 0, (part, _, _) => random.NextDouble() < outage[part.Number] ? 0 : 2);
            Assert.NotNull(answer.Chosen);
            return answer.Designs.Any(each => each.Verdict == (outage[each.Case.Number] < 0.05 ? Verdict.Misses : Verdict.Chosen));
        });

        Assert.InRange(wrong, 1, Risk * Trials);
    }

    [Theory]
    [InlineData(0, 5000)]
    [InlineData(8, 5000)]
    [InlineData(2, 7)]
    public void The_answer_is_the_same_however_the_epochs_arrive(int ahead, int step)
    {
        using RunStore store = Open(_run, 0.05, "epochs=700");

        PlanAnswer answer = Answer(store, ahead, Graded, step);

        // With no user below the target, a yes at a risk of 1% takes between 100 and 150 epochs.
        Assert.Equal(
            [(4, 100, Verdict.Misses), (3, 700, Verdict.Undecided), (2, 150, Verdict.Chosen),
                (1, 0, Verdict.NotNeeded), (0, 0, Verdict.NotNeeded)],
            answer.Designs.Select(each => (each.Case.Number, each.Epochs, each.Verdict)));
        Assert.Equal([2, 3, 4], CaseSummary.OfAll(store.Reader, default).Select(summary => summary.Case.Number));
        string text = string.Join(' ', PlanText.Paragraphs(answer, CaseSummary.OfAll(store.Reader, default)));
        Assert.Contains("is case 2 (HCF with 48 antennas).", text, StringComparison.Ordinal);
        Assert.Contains("Undecided after 700 epochs: case 3", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_design_must_meet_the_target_under_every_scheme()
    {
        using RunStore store = Open(_run, 0.05, "epochs=700", "schemes=downlink/mr/equal,uplink/mr/full");

        // The second scheme's users are in slots 2 and 3.
        PlanAnswer answer = Answer(store, ahead: 0, (part, _, slot) => part.Number < (slot < 2 ? 4 : 2) ? 2 : 0);

        Assert.Equal(1, answer.Chosen!.Case.Number);
    }

    [Fact]
    public void A_plan_that_is_under_way_names_no_design()
    {
        using RunStore store = Open(_run, 0.05, "epochs=700");
        store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 0, 700, (_, _) => 2)]);
        _ = EpochGoals.For(store, default, PlanGoals.MaxAhead);

        PlanAnswer answer = PlanAnswer.Of(store.Reader, default)!;

        Assert.Equal((null, false), (answer.Chosen, answer.IsFinished));
        Assert.StartsWith("The plan is unfinished", PlanText.Paragraphs(answer, []).Single(), StringComparison.Ordinal);
    }

    /// <summary>The first design stops at 100 epochs. The second is undecided at 150, and so needs 200. Three more need 100.</summary>
    [Fact]
    public void A_reader_of_an_unfinished_plan_expects_as_many_epochs_as_the_live_run()
    {
        using RunStore store = Open(_run, 0.05, "epochs=5000");
        IReadOnlyList<StoredPart> parts = store.Reader.Parts;
        EpochRows Rows(int part, int epochs) => MadeUpRun.Rows(parts[part], 0, epochs, (epoch, slot) => Graded(parts[part], epoch, slot));
        store.Append([Rows(4, 100), Rows(3, 160)]);
        var live = EpochGoals.For(store, default);

        using var reader = RunReader.Open(_run.Folder);

        Assert.Equal([100, 100, 100, 40, 0], parts.Select(live.Missing));
        Assert.Equal([100, 100, 100, 40, 0], reader.Parts.Select(PlanGoals.MissingIn(reader.Contents, reader.Contents.Plan!)));
    }

    [Fact]
    public void Too_low_a_cap_is_warned_of()
    {
        using RunStore store = Open(_run, 0.25, "epochs=106");

        Assert.Contains("needs at least 107 epochs", PlanWarnings.Of(store.Reader).Single(), StringComparison.Ordinal);
    }

    /// <summary>The cheapest design misses the target in every epoch, and the next design in exactly one epoch of twenty.</summary>
    private static double Graded(StoredPart part, int epoch, int slot) =>
        part.Number == 4 || (part.Number == 3 && epoch % 20 == 19) ? 0 : 2;

    private static RunStore Open(MadeUpRun run, double risk, params string[] sets)
    {
        Study study = MadeUpRun.Study([Designs, "area.site_placement=regular", .. sets]);
        return RunStore.Open(run.Folder, study, "test", default, plan: DesignCosts.PlanOf(study, 1, isMbps: false, risk, "cost"));
    }

    /// <summary>Replaces the cluster. It adds epochs to each part in steps, until no part needs more.</summary>
    private static PlanAnswer Answer(RunStore store, int ahead, Func<StoredPart, int, int, double> value, int step = 5000)
    {
        var goals = EpochGoals.For(store, default, ahead);
        while (store.Reader.Parts.FirstOrDefault(part => part.Stop is null && part.Stored.Prefix < goals[part]) is { } part)
        {
            int first = part.Stored.Prefix;
            store.Append([MadeUpRun.Rows(part, first, Math.Min(goals[part], first + step), (epoch, slot) => value(part, epoch, slot))]);
            _ = goals.Advance(store.Reader.Cases[part.Number], default);
        }

        return PlanAnswer.Of(store.Reader, default)!;
    }
}
