using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Cli.Running;

internal static class FailureNotices
{
    private const int MostFailuresShown = 10;

    /// <summary>Each failed epoch, with the command that shows its network.</summary>
    public static IEnumerable<string> Of(RunOutcome outcome, string folder)
    {
        foreach (FailedEpoch failed in outcome.Failures.Take(MostFailuresShown))
        {
            yield return $"Epoch {failed.Epoch} of case {failed.Case} failed: {failed.Reason}";
            yield return $"    hcf inspect {Wording.ShellWord(folder)} --case {failed.Case} --epoch {failed.Epoch}";
        }

        if (outcome.Failures.Count > MostFailuresShown)
        {
            yield return $"{Wording.Count(outcome.Failures.Count - MostFailuresShown, "more epoch")} failed; see {LogNames.Present}.";
        }

        if (outcome.AbandonedCases.Count > 0)
        {
            yield return $"So many epochs failed that the rest were not tried in case {string.Join(", ", outcome.AbandonedCases)}.";
        }
    }
}
