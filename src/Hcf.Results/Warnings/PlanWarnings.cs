using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Warnings about settings of a study that do not suit a plan.</summary>
internal static class PlanWarnings
{
    public static IEnumerable<string> Of(RunReader reader)
    {
        RunContents run = reader.Contents;
        if (run.Plan is not { } plan)
        {
            yield break;
        }

        if (run.Study.Precision is not null)
        {
            yield return $"{Keys.Precision} is set, but has no effect on a plan, which runs each design until it has a verdict.";
        }

        int cap = Plan.PartOf(run, plan.Designs[0]).Epochs;
        int fewest = SequentialTest.MinEpochsForYes(plan.RiskPerDesign);
        if (cap < fewest && !PlanAnswer.Of(reader, default)!.Designs.All(design => design.Verdict == Verdict.Misses))
        {
            yield return $"{Keys.Epochs} = {cap} is too few to prove that any design meets the target. "
                + $"At this risk, a proof needs at least {fewest} epochs, and thousands for a design near the target. "
                + "If a design stays undecided, raise --epochs.";
        }
    }
}
