using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Running;

/// <summary>Says where a run's results are not simply those of the study that was asked for.</summary>
internal static class RunNotices
{
    private const int MostFailuresShown = 10;

    /// <summary>About a folder that held something before.</summary>
    public static IEnumerable<string> OnOpening(RunPlan plan)
    {
        if (plan.EarlierBuild is { } build)
        {
            yield return $"This run was last written by hcf {build}, and this is {plan.Contents.Build}. "
                + "If the model changed between them, give another folder with --out.";
        }

        int cases = plan.Contents.Cases.Count - plan.Asked.Count;
        long epochs = plan.Precision is null ? plan.Asked.Sum(@case => Beyond(@case, @case.Epochs)) : 0;
        if (cases > 0 || epochs > 0)
        {
            (string moreCases, string moreEpochs) = (Wording.Count(cases, "case"), Wording.Count(epochs, "epoch"));
            string surplus = epochs == 0 ? moreCases : cases == 0 ? moreEpochs : $"{moreCases} and {moreEpochs}";
            yield return $"The folder holds {surplus} more than this study asks for. The results include them. "
                + "For this study alone, give another folder with --out.";
        }
    }

    /// <summary>About what the result files lack.</summary>
    public static IEnumerable<string> OnResults(RunContents run)
    {
        if (run.Cases.Sum(@case => (long)@case.MissingEpochs) is > 0 and long missing)
        {
            yield return $"The run is unfinished: it lacks {Wording.Count(missing, "epoch")}.";
        }

        if (run.Cases.Sum(@case => @case.Stop is { } stop ? Beyond(@case, stop) : 0) is > 0 and long uncounted)
        {
            yield return $"The results leave out {Wording.Count(uncounted, "stored epoch")} beyond where precision stops the cases. "
                + "They are kept, and count again in a run without precision.";
        }
    }

    /// <summary>Each failed epoch, with the command that shows its network.</summary>
    public static IEnumerable<string> OnFailures(RunOutcome outcome, string folder)
    {
        foreach (FailedEpoch failed in outcome.Failures.Take(MostFailuresShown))
        {
            yield return $"Epoch {failed.Epoch} of case {failed.Case} failed: {failed.Reason}";
            yield return $"    hcf inspect {ShellWord(folder)} --case {failed.Case} --epoch {failed.Epoch}";
        }

        if (outcome.Failures.Count > MostFailuresShown)
        {
            yield return $"{Wording.Count(outcome.Failures.Count - MostFailuresShown, "more epoch")} failed; see log.clef.";
        }

        if (outcome.AbandonedCases.Count > 0)
        {
            yield return $"So many epochs failed that the rest were not tried in case {string.Join(", ", outcome.AbandonedCases)}.";
        }
    }

    private static long Beyond(StoredCase @case, int end) =>
        @case.Stored.Within(new EpochRange(end, int.MaxValue)).Sum(range => range.Count);

    private static string ShellWord(string text) =>
        text.All(c => char.IsAsciiLetterOrDigit(c) || "/._-:".Contains(c, StringComparison.Ordinal))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
