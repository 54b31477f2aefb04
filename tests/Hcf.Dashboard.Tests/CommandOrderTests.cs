using CsCheck;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Results.Tests;
using Hcf.Studies;

namespace Hcf.Dashboard.Tests;

/// <summary>Runs, plans, reports and removals in one folder. Each made-up sample encodes its case, scheme, epoch and user.</summary>
public sealed class CommandOrderTests : IDisposable
{
    private static readonly int[] Antennas = [16, 32, 48];
    private static readonly string[] Schemes = ["downlink/mr/equal", "uplink/mr/max-min", "downlink/mr/max-min"];

    private readonly MadeUpRun _run = new();

    public void Dispose() => _run.Dispose();

    [Fact]
    public void After_any_order_of_commands_the_export_holds_every_epoch_that_a_run_asked_for_and_that_was_not_forgotten() => Gen.Int.Holds(
        seed =>
        {
            using MadeUpRun run = new();
            Random random = new(seed);
            Dictionary<(int Antennas, string Scheme), int> asked = [];
            for (int step = 0; step < 8; step++)
            {
                Act(run, random, random.Next(step == 0 ? 2 : 5), asked);

                HashSet<string> exported = [.. run.Export().Select(line => line[(line.IndexOf(",hcf,", StringComparison.Ordinal) + 5)..])];
                Assert.Empty(asked.SelectMany(each => Lines(each.Key.Antennas, each.Key.Scheme, each.Value)).Except(exported));
            }
        },
        30);

    [Fact]
    public void A_superseded_report_replaces_no_file_and_starts_again()
    {
        Simulate(_run, [16], Schemes, "epochs=10", target: null);
        string summary = Path.Combine(_run.Folder, "summary.csv");
        List<int> seen = [];

        ResultDraft.Write(_run.Folder, "results", ownsStore: false, WriteSlowly, default);

        Assert.Equal([10, 30], seen);
        Assert.Equal("30", File.ReadAllText(summary));
        Assert.Empty(Directory.GetDirectories(_run.Folder, ".hcf-*"));

        int WriteSlowly(ResultDraft draft)
        {
            using var stored = RunReader.Open(_run.Folder);
            seen.Add(stored.Cases[0].CountedEpochs);
            if (seen.Count == 1)
            {
                Simulate(_run, [16], Schemes, "epochs=30", target: null, writesFiles: true);
            }
            else
            {
                Assert.Contains(",30,", File.ReadAllText(summary), StringComparison.Ordinal);
            }

            // This creates the draft's folder again, as writing a figure does.
            File.WriteAllText(Path.Combine(Directory.CreateDirectory(draft.Folder).FullName, "summary.csv"), $"{seen[^1]}");
            draft.Publish(["fronthaul.csv"]);
            return 0;
        }
    }

    [Fact]
    public void A_plan_after_other_plans_and_a_removal_has_the_results_of_a_new_folder()
    {
        using MadeUpRun fresh = new();
        Simulate(_run, Antennas, Schemes, "epochs=300", target: 40);
        Simulate(_run, Antennas, Schemes, "epochs=300", target: 20, writesFiles: true);
        Assert.True(ChosenStudy.IsIn(_run.Folder));
        Forget(_run, each => each.Part.Number == 0 && each.Scheme.Name == Schemes[1]);
        Assert.False(RunFiles.WriteAsReader(_run.Folder, default).Plan!.IsFinished || ChosenStudy.IsIn(_run.Folder));

        Array.ForEach([_run, fresh], run => Simulate(run, Antennas, Schemes, "epochs=300", target: 20, writesFiles: true));

        Assert.Equal(fresh.Export(), _run.Export());
        Assert.All(
            ["plan.csv", "summary.csv", "fronthaul.csv"],
            file => Assert.Equal(File.ReadAllText(Path.Combine(fresh.Folder, file)), File.ReadAllText(Path.Combine(_run.Folder, file))));
    }

    [Fact]
    public void A_reader_beside_a_removal_does_not_call_the_store_damaged()
    {
        Simulate(_run, [16], Schemes, "epochs=10", target: null);
        using var reader = RunReader.Open(_run.Folder);

        Forget(_run, each => each.Scheme.Name == Schemes[0]);

        Assert.StartsWith(
            "hcf forget changed", Assert.Throws<BadInputException>(() => reader.Verify(default)).Message, StringComparison.Ordinal);
    }

    private static void Act(MadeUpRun run, Random random, int command, Dictionary<(int Antennas, string Scheme), int> asked)
    {
        T[] Some<T>(T[] all) => [.. all.OrderBy(_ => random.Next()).Take(random.Next(1, all.Length + 1))];
        (int[] cases, string[] schemes) = (Some(Antennas), Some(Schemes));
        (int, string)[] named = [.. cases.SelectMany(_ => schemes, ValueTuple.Create)];
        int epochs = Some([3, 60, 220])[0];
        switch (command)
        {
            case 0:
                // Any made-up case is precise enough at the first check.
                bool isPrecise = random.Next(3) == 0;
                Simulate(run, cases, schemes, $"epochs={epochs}", target: null, more: isPrecise ? "precision=0.5" : "seed=1");
                Array.ForEach(
                    named, each => asked[each] = Math.Max(asked.GetValueOrDefault(each), Math.Min(epochs, isPrecise ? 100 : epochs)));
                break;
            case 1 or 2:
                Simulate(run, cases, schemes, "epochs=200", Some([1, 20, 40, 99])[0]);
                break;
            case 3:
                RunFiles.WriteAsReader(run.Folder, default);
                break;
            default:
                Forget(run, each => named.Contains((each.Part.Case.Scenario.Antennas, each.Scheme.Name)));
                Array.ForEach(named, each => asked.Remove(each));
                Assert.DoesNotContain(
                    run.Export(), line => named.Any(each => line.Contains($",{each.Item1},{each.Item2},", StringComparison.Ordinal)));
                break;
        }
    }

    private static double Se(int antennas, string scheme, int epoch, int user) =>
        antennas + (Array.IndexOf(Schemes, scheme) / 4.0) + (user / 8.0) + (epoch / 4096.0);

    private static IEnumerable<string> Lines(int antennas, string scheme, int epochs) => Enumerable.Range(0, 2 * epochs)
        .Select(at => $"{antennas},{scheme},{at / 2},{at % 2},{ValueText.Plain(Se(antennas, scheme, at / 2, at % 2))}");

    private static void Forget(MadeUpRun run, Func<StoredScheme, bool> isChosen)
    {
        using var eraser = RunEraser.Open(run.Folder, _ => { }, default);
        eraser.Forget([.. eraser.Contents.Cases.SelectMany(@case => @case.Schemes).Where(isChosen)], default);
    }

    /// <summary>Replaces the cluster. With a target, it runs a plan, and computes the more expensive designs in advance.</summary>
    private static void Simulate(
        MadeUpRun run, int[] antennas, string[] schemes, string epochs, double? target, bool writesFiles = false, string more = "seed=1")
    {
        Study study = MadeUpRun.Study(
            $"sweep.network.antennas=[{string.Join(',', antennas)}]", $"schemes={string.Join(',', schemes)}", "area.site_placement=regular",
            epochs, more);
        Plan? plan = target is { } se ? DesignCosts.PlanOf(study, se, isMbps: false, 0.05, "cost") : null;
        using var store = RunStore.Open(run.Folder, study, "test", default, plan: plan);
        var goals = EpochGoals.For(store, default, PlanGoals.MaxAhead);
        while (store.Reader.Parts.LastOrDefault(part => part.Stop is null && part.Stored.Prefix < goals[part]) is { } part)
        {
            double Value(int epoch, int slot) => part.Schemes.FirstOrDefault(each => slot - each.Slots.Se is 0 or 1) is { } own
                ? Se(part.Case.Scenario.Antennas, own.Scheme.Name, epoch, slot - own.Slots.Se)
                : 0.5;
            store.Append([MadeUpRun.Rows(part, part.Stored.Prefix, goals[part], Value)]);
            _ = goals.Advance(store.Reader.Cases[part.Number], default);
        }

        if (writesFiles)
        {
            RunFiles.WriteAsOwner(run.Folder, store.Reader, default);
        }
    }
}
